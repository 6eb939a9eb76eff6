"""How a Word 97-2003 file stores its text, formatting and pictures, as Microsoft's [MS-DOC] describes."""

import re
import struct
import zlib
from bisect import bisect_right
from collections.abc import Iterator
from contextlib import suppress
from itertools import pairwise
from typing import NamedTuple

from ..limits import DAMAGED, MAX_SCANNED_PAGES, UnreadableError, check_characters
from .package import LOCKED

# The value of each formatting code that applies.
Formatting = dict[int, bytes]

_WORD_97 = 0xC0
_ENCRYPTED, _SECOND_TABLE = 0x0100, 0x0200
_CHARACTER_PAGES, _PARAGRAPH_PAGES, _PIECES = 12, 13, 33
_PAGE = 512
_TABLE_DEFINITION = 0xD608
_OPERAND_SIZES = (1, 1, 2, 4, 2, 2, 0, 3)
# The header of an Office Art picture: its instance, then EMF, WMF, PICT, JPEG, PNG, DIB, TIFF or CMYK JPEG.
_PICTURE = re.compile(
    rb"[\x40\x50]\x3d\x1a\xf0|[\x60\x70]\x21\x1b\xf0|[\x20\x30]\x54\x1c\xf0|[\x00\x10]\x6e\x1e\xf0"
    rb"|(?:[\xa0\xb0]\x46|[\x20\x30]\x6e)[\x1d\x2a]\xf0|[\x80\x90]\x7a\x1f\xf0|[\x40\x50]\x6e\x29\xf0"
)
_DRAWING_START = 100_000


class Run(NamedTuple):
    """Characters that are formatted alike."""

    text: str
    character: Formatting
    paragraph: Formatting


def table_stream(word: bytes) -> str:
    """Name the stream that indexes the text. Raises UnreadableError if the file is locked or too old."""
    version, flags = struct.unpack_from("<2xH6xH", word)
    if flags & _ENCRYPTED:
        raise UnreadableError(LOCKED)
    if version < _WORD_97:
        raise UnreadableError("it is from Word 95 or earlier; open it and save it as .docx or PDF")
    return "1Table" if flags & _SECOND_TABLE else "0Table"


def story_lengths(word: bytes) -> tuple[int, ...]:
    """The lengths of the body, footnotes, headers, macros, comments, endnotes and two kinds of text box."""
    return struct.unpack_from("<8I", word, 0x4C)


def read_runs(word: bytes, table: bytes) -> Iterator[Run]:
    """Yield the whole text in order. A quick save leaves it in pieces, scattered among discarded text."""
    characters, paragraphs = (_Spans(word, table, kind) for kind in (_CHARACTER_PAGES, _PARAGRAPH_PAGES))
    index, changes = _section(word, table, _PIECES), list[Formatting]()
    at = 0
    while index[at] == 1:
        (size,) = struct.unpack_from("<H", index, at + 1)
        changes.append(_formatting(index[at + 3 : at + 3 + size]))
        at += 3 + size
    count = (struct.unpack_from("<I", index, at + 1)[0] - 4) // 12
    places = struct.unpack_from(f"<{count + 1}I", index, at + 5)
    check_characters(places[-1])
    for number, (first, last) in enumerate(pairwise(places)):
        start, change = struct.unpack_from("<2xIH", index, at + 9 + 4 * count + 8 * number)
        width, start = (1, (start & 0x3FFFFFFF) // 2) if start & 0x40000000 else (2, start)
        end = start + width * (last - first)
        if last < first or end > len(word):
            raise UnreadableError(DAMAGED)
        later = changes[change >> 1] if change & 1 else _short_change(change)
        while start < end:
            (character, stop), (paragraph, other_stop) = characters.at(start), paragraphs.at(start)
            stop = max(start + width, min(stop, other_stop, end))
            text = word[start:stop].decode("cp1252" if width == 1 else "utf-16-le", "replace")
            # A character beyond the basic plane counts as two.
            yield Run(text.ljust((stop - start) // width, "\0"), character | later, paragraph | later)
            start = stop


def _short_change(change: int) -> Formatting:
    codes = {0x41: 0x0800, 0x57: 0x0837, 0x5C: 0x083C, 0x68: 0x2A48, 0x18: 0x2416, 0x19: 0x2417}
    code = codes.get(change >> 1 & 0x7F)
    return {code: bytes([change >> 8])} if code else {}


def _section(word: bytes, table: bytes, number: int) -> bytes:
    start, size = struct.unpack_from("<II", word, 0x9A + 8 * number)
    return table[start : start + size]


class _Spans:
    """The formatting of each stretch of the file."""

    def __init__(self, word: bytes, table: bytes, kind: int) -> None:
        index = _section(word, table, kind)
        count = max(0, len(index) - 4) // 8
        ends: dict[int, bytes] = {}
        for number in set(struct.unpack_from(f"<{count}I", index, 4 * count + 4) if count else ()):
            page = word[number * _PAGE : (number + 1) * _PAGE]
            runs = page[_PAGE - 1]
            for run, end in enumerate(struct.unpack_from(f"<{runs}I", page, 4)):
                at = 2 * page[4 * runs + 4 + run * (1 if kind == _CHARACTER_PAGES else 13)]
                if not at:
                    ends[end] = b""
                elif kind == _CHARACTER_PAGES:
                    ends[end] = page[at + 1 : at + 1 + page[at]]
                elif page[at]:
                    ends[end] = page[at + 3 : at + 2 * page[at]]
                else:
                    ends[end] = page[at + 4 : at + 2 + 2 * page[at + 1]]
        self._ends = sorted(ends)
        known = {codes: _formatting(codes) for codes in set(ends.values())}
        self._formats = [known[ends[end]] for end in self._ends]

    def at(self, position: int) -> tuple[Formatting, int]:
        """The formatting at a position, and where it ends."""
        index = bisect_right(self._ends, position)
        return (self._formats[index], self._ends[index]) if index < len(self._ends) else ({}, 1 << 32)


def _formatting(codes: bytes) -> Formatting:
    found: Formatting = {}
    at = 0
    while at + 2 < len(codes):
        code = int.from_bytes(codes[at : at + 2], "little")
        size = _OPERAND_SIZES[code >> 13] or 1 + codes[at + 2]
        if code == _TABLE_DEFINITION:
            size = 1 + int.from_bytes(codes[at + 2 : at + 4], "little")
        found[code] = codes[at + 2 : at + 2 + size]
        at += 2 + size
    return found


def find_pictures(stream: bytes) -> Iterator[bytes]:
    """Yield the pictures that a stream holds, and at most one more than will be read."""
    position = 0
    for _ in range(MAX_SCANNED_PAGES + 1):
        if not (match := _PICTURE.search(stream, position)):
            return
        size = int.from_bytes(stream[match.end() : match.end() + 4], "little")
        position = match.end()
        if position + 4 + size > len(stream):
            continue
        # One or two checksums come first.
        body = stream[position + 4 + (32 if match[0][0] & 0x10 else 16) : position + 4 + size]
        position += 4 + size
        if match[0][2] == 0x1F:
            yield b"BM" + struct.pack("<III", len(body) + 13, 0, 0) + body[1:]
        elif match[0][2] > 0x1C:
            yield body[1:]
        else:
            with suppress(zlib.error):
                body = zlib.decompressobj().decompress(body[34:], _DRAWING_START)
            yield body
