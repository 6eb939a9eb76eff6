"""The graph's nodes. Each reads the state, and returns the fields that it changes."""
