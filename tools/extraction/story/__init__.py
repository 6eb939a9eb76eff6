"""Passes that revise each draft fact in the light of the whole document."""
