"""Whose papers these are: parties, references, and one strand for each matter."""
