"""Plain-text helpers that every layer shares: patterns, names, quotations and dates in words."""
