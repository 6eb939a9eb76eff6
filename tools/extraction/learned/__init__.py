"""A small trained classifier, for dates that the patterns do not label."""
