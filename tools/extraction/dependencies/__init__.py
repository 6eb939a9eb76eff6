"""Find periods, and the links by which one event is counted from another."""
