"""Whose papers these are: parties, references, and one bundle for each matter."""
