"""A matter as a calendar, a chronology or a report. Use `contents.gather`, then `formats.render`."""
