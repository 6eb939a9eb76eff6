"""Keep each date with its label, however a page sets them out."""
