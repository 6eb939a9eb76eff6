"""One chronology across a matter's documents, and where they disagree."""
