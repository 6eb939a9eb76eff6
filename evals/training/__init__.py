"""Training for the reader. It is not installed."""
