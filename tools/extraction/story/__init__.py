"""Passes that weigh each fact against the rest of its document."""
