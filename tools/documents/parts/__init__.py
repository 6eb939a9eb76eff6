"""The dated parts of one text: its letters, emails, chat messages and diary entries."""
