"""How much Actby will read, and the refusal of one file."""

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
    """One file cannot be read. The message gives the cause and the mend, without the file's name."""


def why_unreadable(error: Exception) -> str:
    """The cause and the mend, for whatever a parser raised."""
    if isinstance(error, UnreadableError):
        return str(error)
    if isinstance(error, MemoryError):
        return OUT_OF_MEMORY
    if isinstance(error, RecursionError):
        return "its parts are nested too deeply; open it and save it as PDF"
    return f"it seems to be damaged ({type(error).__name__}); save it again, or as PDF"


def check_bytes(size: int) -> None:
    _check(size / 1_000_000, MAX_FILE_BYTES // 1_000_000, "MB")


def check_pages(pages: int) -> None:
    _check(pages, MAX_PAGES, "pages")


def check_characters(characters: int) -> None:
    _check(characters, MAX_CHARACTERS, "characters")


def check_cells(cells: int) -> None:
    _check(cells, MAX_CELLS, "table cells")


def _check(amount: float, limit: int, unit: str) -> None:
    if amount > limit:
        raise UnreadableError(f"it is over the limit of {limit:,} {unit}; split it into smaller files")
