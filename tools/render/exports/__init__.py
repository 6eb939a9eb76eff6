"""A matter as a calendar, a chronology or a report. `formats.export_case` is the way in."""
