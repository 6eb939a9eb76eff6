"""The check on what a model writes outside its slots."""
