"""Which event each date in a sentence belongs to."""
