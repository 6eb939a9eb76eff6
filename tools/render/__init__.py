"""An answer in plain text, worded once for every face."""
