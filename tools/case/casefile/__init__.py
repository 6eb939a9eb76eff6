"""A matter as one portable JSON file, and other programs' graphs."""
