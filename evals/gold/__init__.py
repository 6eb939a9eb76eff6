"""The gold evaluation: answers against what a court held, or against a user's labels."""
