"""Find the dates and durations in a text, and resolve them to ISO values."""
