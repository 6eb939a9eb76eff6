"""A stored matter as the browser shows and changes it."""
