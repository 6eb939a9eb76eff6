"""What moves when a date moves, how far apart two events are, and which dates went unread."""
