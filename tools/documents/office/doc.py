"""A Word 97-2003 document as it reads with its tracked changes accepted."""

import io
import re
import struct
from collections.abc import Iterator
from itertools import accumulate

from ..document import Papers
from ..limits import DAMAGED, UnreadableError
from .doc_storage import Formatting, Run, find_pictures, read_runs, story_lengths, table_stream
from .text_builder import EMBEDDED_FILE, TextBuilder, is_automatic_date, without_mark

# Deleted, struck out once or twice, and hidden.
_HIDING = (0x0800, 0x0837, 0x2A53, 0x083C)
_SCRIPT, _LIFT, _IN_TABLE, _ENDS_ROW = 0x2A48, 0x4845, 0x2416, 0x2417
# Headers and their boxes, the body and its boxes, then the notes. Comments and macros are left out.
_STORIES = (2, 7, 0, 6, 1, 5)
_CHARACTERS = {"\t": "\t", "\x0b": "\n", "\x0c": "\n\n", "\x0e": "\n\n", "\x1e": "-"}
_PIECE = re.compile(r"[^\x00-\x1f]+|.", re.DOTALL)


def read_doc(name: str, data: bytes) -> Papers:
    """Read an old Word document's headers, body, text boxes, notes and pictures."""
    import olefile

    builder = TextBuilder()
    try:
        with olefile.OleFileIO(io.BytesIO(data)) as file:
            word = file.openstream("WordDocument").read()
            table = file.openstream(table_stream(word)).read()
            extra = file.openstream("Data").read() if file.exists("Data") else b""
            if any(path[0] == "ObjectPool" for path in file.listdir()):
                builder.problems.append(EMBEDDED_FILE)
        stories = _stories(read_runs(word, table), story_lengths(word))
    except (OSError, IndexError, struct.error) as error:
        raise UnreadableError(DAMAGED) from error
    for story in _STORIES:
        _Writer(builder).write(stories[story])
    builder.pictures = [picture for stream in (extra, word, table) for picture in find_pictures(stream)]
    return builder.papers(name)


def _stories(runs: Iterator[Run], lengths: tuple[int, ...]) -> list[list[Run]]:
    """Split the text into the body, the footnotes and so on, which are stored end to end."""
    stories: list[list[Run]] = [[] for _ in lengths]
    ends, position = list(accumulate(lengths)), 0
    for run in runs:
        for story, end, length in zip(stories, ends, lengths, strict=True):
            if text := run.text[max(0, end - length - position) : max(0, end - position)]:
                story.append(run._replace(text=text))
        position += len(run.text)
    if position < ends[-1]:
        raise UnreadableError(DAMAGED)
    return stories


def _is_on(formatting: Formatting, code: int) -> bool:
    return formatting.get(code) in (b"\x01", b"\x81")


class _Writer:
    def __init__(self, builder: TextBuilder) -> None:
        self._builder = builder
        # The instruction of each open field, and whether its result has begun.
        self._fields: list[tuple[str, bool]] = []
        self._paragraph: list[str] = []
        self._in_table = self._in_row = self._in_cell = False

    def write(self, runs: list[Run]) -> None:
        for run in runs:
            is_hidden = any(_is_on(run.character, code) for code in _HIDING)
            lift = int.from_bytes(run.character.get(_LIFT, b""), "little", signed=True)
            is_raised = _is_on(run.character, _SCRIPT) or lift >= 4
            for piece in _PIECE.findall(run.text):
                if piece in "\x13\x14\x15":
                    self._field_mark(piece)
                elif piece == "\x07" or (piece == "\r" and not is_hidden):
                    self._end_paragraph(run.paragraph, ends_cell=piece == "\x07")
                elif not is_hidden and (text := piece if piece >= " " else _CHARACTERS.get(piece)):
                    self._add(without_mark(text) if is_raised else text)
        self._end_paragraph({}, ends_cell=False)

    def _field_mark(self, mark: str) -> None:
        if mark == "\x13":
            self._fields = [*self._fields[-20:], ("", False)]
        elif mark == "\x14" and self._fields:
            self._fields[-1] = self._fields[-1][0], True
        else:
            del self._fields[-1:]

    def _add(self, text: str) -> None:
        if self._fields and not self._fields[-1][1]:
            self._fields[-1] = (self._fields[-1][0] + text)[:200], False
        elif any(is_automatic_date(instruction) for instruction, _ in self._fields):
            self._builder.has_automatic_date = True
        elif all(has_result for _, has_result in self._fields):
            self._paragraph.append(text)

    def _end_paragraph(self, formatting: Formatting, *, ends_cell: bool) -> None:
        """Only the mark at a paragraph's end says whether it is in a table."""
        builder, in_table = self._builder, ends_cell or _is_on(formatting, _IN_TABLE)
        if in_table != self._in_table:
            (builder.start_table if in_table else builder.end_table)()
            self._in_table, self._in_row, self._in_cell = in_table, False, False
        if ends_cell and _is_on(formatting, _ENDS_ROW):
            self._in_row = self._in_cell = False
            return
        if in_table and not self._in_row:
            builder.start_row()
        if in_table and not self._in_cell:
            builder.start_cell()
        self._in_row, self._in_cell = in_table, in_table and not ends_cell
        builder.write("".join(self._paragraph))
        builder.end_paragraph()
        self._paragraph = []
