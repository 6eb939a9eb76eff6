"""The rule reader: dates, the events they belong to, and who says so."""
