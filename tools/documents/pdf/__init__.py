"""PDFs: their text layer and their pictures."""
