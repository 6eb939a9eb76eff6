"""How much Actby will read, and the error for a file that it cannot."""

from ..errors import ActbyError

MAX_FILE_BYTES = 200_000_000
MAX_PAGES = 5_000
MAX_CHARACTERS = 20_000_000
MAX_FILES = 10_000
MAX_UNPACKED_BYTES = 500_000_000
MAX_NESTING = 5
MAX_SCANNED_PAGES = 300
MAX_CELLS = 1_000_000
MAX_PIXELS = 120_000_000

DAMAGED = "it is damaged or cut short; download or save it again"
EMPTY = "it is empty; check that it was saved"
OUT_OF_MEMORY = "there is not enough memory to read it; split it into smaller files"


class UnreadableError(ActbyError):
    """One file cannot be read. The message gives the cause and what to do, without the file's name."""


def why_unreadable(error: Exception) -> str:
    """Explain to the user an error that a parser raised, and what to do about it."""
    if isinstance(error, UnreadableError):
        return str(error)
    if isinstance(error, MemoryError):
        return OUT_OF_MEMORY
    if isinstance(error, RecursionError):
        return "its parts are nested too deeply; open it and save it as PDF"
    return f"it seems to be damaged ({type(error).__name__}); save it again, or as PDF"


def check_bytes(size: int) -> None:
    """Raise UnreadableError if a file is too large."""
    _check(size / 1_000_000, MAX_FILE_BYTES // 1_000_000, "MB")


def check_pages(pages: int) -> None:
    """Raise UnreadableError if a file has too many pages."""
    _check(pages, MAX_PAGES, "pages")


def check_characters(characters: int) -> None:
    """Raise UnreadableError if a text is too long."""
    _check(characters, MAX_CHARACTERS, "characters")


def check_cells(cells: int) -> None:
    """Raise UnreadableError if a document's tables have too many cells."""
    _check(cells, MAX_CELLS, "table cells")


def _check(amount: float, limit: int, unit: str) -> None:
    if amount > limit:
        raise UnreadableError(f"it is over the limit of {limit:,} {unit}; split it into smaller files")
