"""A small trained classifier, for dates in wording that no pattern foresees."""
