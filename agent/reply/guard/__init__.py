"""The reply guard: no date, count, verdict or quotation reaches a user unless a tool gave it."""
