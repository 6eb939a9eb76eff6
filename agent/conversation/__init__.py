"""Conversations: taking a turn, and saving it so that it can be resumed."""
