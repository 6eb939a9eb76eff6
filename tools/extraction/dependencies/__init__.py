"""What a text counts from what: periods, and the links between the events that it names."""
