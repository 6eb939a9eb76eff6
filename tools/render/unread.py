"""What was left out of a reading."""

from ..documents.unread import Unread
from ..text.quoting import one_line

INCOMPLETE = "Some of the papers were not read, and could change this."


def unread_line(unread: Unread) -> str:
    """Name an unread file or page, with the reason."""
    page = f", page {unread.page}" if unread.page else ""
    return one_line(f"{unread.document}{page}: {unread.reason}")


def unread_note(unread: Unread) -> str:
    """Return `unread_line` as a sentence that can stand alone."""
    return f"Not read: {unread_line(unread)}."
