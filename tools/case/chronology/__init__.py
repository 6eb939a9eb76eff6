"""The chronology of a case: its events in order, and where the papers disagree."""
