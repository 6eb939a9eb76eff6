"""Rich text as it reads with its tracked changes accepted."""

import codecs
import re
from dataclasses import dataclass, replace

from ..document import Papers
from ..layout.tables import table_text
from ..limits import DAMAGED, UnreadableError
from .text_builder import EMBEDDED_FILE, TextBuilder, is_automatic_date, without_mark

_TOKEN = re.compile(
    rb"\\(?P<word>[a-zA-Z]{1,32})(?P<number>-?\d{1,10})? ?|(?P<hex>(?:\\'[0-9a-fA-F]{2}){1,999})"
    rb"|\\(?P<symbol>.)|(?P<brace>[{}])|(?P<text>[^\\{}\r\n]+)",
    re.DOTALL,
)
_SKIPPED = re.compile(
    r"fonttbl|colortbl|stylesheet|info|objdata|listtable|listoverridetable|revtbl|annotation|"
    r"nonshppict|shprslt|nonesttables|xe|tc"
)
# Groups marked optional that still hold text.
_OPTIONAL_TEXT = {"shppict", "shpinst", "fldinst", "footnote", "nesttableprops", "do"}
_CHARACTERS = {
    "par": "\n\n", "sect": "\n\n", "page": "\n\n", "line": "\n", "\n": "\n", "\r": "\n", "tab": "\t",
    "emdash": "—", "endash": "–", "lquote": "‘", "rquote": "’", "ldblquote": "“", "rdblquote": "”",
    "bullet": "•", "emspace": " ", "enspace": " ", "~": " ", "_": "-", "\\": "\\", "{": "{", "}": "}",
    "nestcell": " - ", "nestrow": "\n\n",
}  # fmt: skip
_HIDING = {"deleted", "v", "strike", "striked"}
_DEEPEST = 1000


@dataclass
class _Group:
    # Where its text goes: "body", "header", "aside", "instruction", "picture", "property" or "nowhere".
    place: str = "body"
    hiding: frozenset[str] = frozenset()
    # How many characters follow each Unicode one, for programs that cannot show it.
    fallback: int = 1
    in_table: bool = False
    is_optional: bool = False
    is_raised: bool = False


def read_rtf(name: str, data: bytes) -> Papers:
    """Read the visible text of an RTF file."""
    return _Reader().read(data).papers(name)


class _Reader:
    def __init__(self) -> None:
        self._groups = [_Group()]
        self._text: dict[str, list[str]] = {"header": [], "body": [], "aside": [], "instruction": []}
        self._encoding = "cp1252"
        self._to_skip = 0
        self._builder = TextBuilder()
        self._rows: list[list[str]] = []
        self._row: list[str] = []
        self._cell: list[str] = []
        self._pictures: list[list[bytes]] = []

    def read(self, data: bytes) -> TextBuilder:
        position = data.find(b"{")
        while token := _TOKEN.search(data, position):
            position = token.end()
            if token["brace"] == b"{":
                self._groups.append(replace(self._groups[-1]))
                if len(self._groups) > _DEEPEST:
                    break
            elif token["brace"]:
                self._groups.pop()
                self._to_skip = 0
                if len(self._groups) == 1:
                    return self._finished()
            elif token["word"] == b"bin":
                start, position = position, position + max(0, int(token["number"] or 0))
                if self._groups[-1].place == "picture":
                    self._pictures[-1].append(data[start:position].hex().encode())
            elif word := token["word"] or token["symbol"]:
                self._control(word.decode("latin-1"), int(token["number"] or 1))
            elif self._groups[-1].place == "picture":
                self._pictures[-1].append(token["text"] or b"")
            else:
                raw = token["text"] or bytes.fromhex(token["hex"].replace(b"\\'", b"").decode())
                raw, self._to_skip = raw[self._to_skip :], max(0, self._to_skip - len(raw))
                self._write(raw.decode(self._encoding, errors="replace"))
        raise UnreadableError(DAMAGED)

    def _finished(self) -> TextBuilder:
        self._end_table()
        for pieces in self._pictures:
            digits = re.sub(rb"[^0-9a-fA-F]", b"", b"".join(pieces)).decode()
            self._builder.pictures.append(bytes.fromhex(digits[: len(digits) // 2 * 2]))
        text = "\n\n".join("".join(self._text[place]) for place in ("header", "body", "aside"))
        # Characters beyond the basic plane arrive as two halves.
        self._builder.write(text.encode("utf-16", "surrogatepass").decode("utf-16", "replace"))
        return self._builder

    def _control(self, word: str, number: int) -> None:
        group = self._groups[-1]
        was_optional, group.is_optional = group.is_optional, word == "*"
        if word == "objdata" and group.place != "nowhere":
            self._builder.problems.append(EMBEDDED_FILE)
        if word == "shptxt":
            group.place = "aside" if group.place != "nowhere" else "nowhere"
        elif (
            group.place == "nowhere"
            or _SKIPPED.fullmatch(word)
            or (was_optional and word not in _OPTIONAL_TEXT)
        ):
            group.place = "nowhere"
        elif word == "pict":
            group.place = "nowhere" if group.hiding else "picture"
            self._pictures.append([])
        elif word == "sp":
            # A shape's properties are not text, but one of them may be its picture.
            group.place = "property"
        elif word in _CHARACTERS:
            self._write(_CHARACTERS[word])
        elif word == "u":
            self._write(chr(number % 65536))
            self._to_skip = group.fallback
        elif word in _HIDING:
            group.hiding = group.hiding | {word} if number else group.hiding - {word}
        elif word in ("cell", "row"):
            self._end_cell(word)
        else:
            self._setting(group, word, number)

    def _setting(self, group: _Group, word: str, number: int) -> None:
        if word == "plain":
            group.hiding, group.is_raised = frozenset(), False
        elif word in ("super", "up", "sub", "nosupersub"):
            group.is_raised = word in ("super", "up") and number > 0
        elif word in ("pard", "intbl"):
            group.in_table = word == "intbl"
        elif word == "uc":
            group.fallback = max(0, number)
        elif word in ("ansicpg", "mac", "pc", "pca"):
            self._encoding = _known(
                {"mac": "mac_roman", "pc": "cp437", "pca": "cp850"}.get(word, f"cp{number}")
            )
        elif re.fullmatch("header[lrf]?", word):
            group.place = "header"
        elif re.fullmatch("footer[lrf]?|footnote|dptxbxtext", word):
            group.place = "aside"
            self._write("\n\n")
        elif word == "fldinst":
            group.place = "instruction"
            self._text["instruction"].clear()
        elif word == "fldrslt" and is_automatic_date("".join(self._text["instruction"])):
            group.place = "nowhere"
            self._builder.has_automatic_date = True

    def _write(self, text: str) -> None:
        group = self._groups[-1]
        if group.place not in self._text or group.hiding:
            return
        text = without_mark(text) if group.is_raised else text
        if group.place != "body":
            self._text[group.place].append(text)
        elif group.in_table:
            self._cell.append(text)
        else:
            self._end_table()
            self._text["body"].append(text)

    def _end_cell(self, word: str) -> None:
        if self._groups[-1].place != "body":
            self._write("\n\n")
        elif word == "cell":
            self._row.append("".join(self._cell))
            self._cell = []
        else:
            self._rows.append(self._row)
            self._row = []

    def _end_table(self) -> None:
        if self._rows or self._row or self._cell:
            rows = [*self._rows, [*self._row, "".join(self._cell)]]
            self._text["body"].append(f"\n\n{table_text(rows)}\n\n")
            self._rows, self._row, self._cell = [], [], []


def _known(encoding: str) -> str:
    try:
        return codecs.lookup(encoding).name
    except LookupError:
        return "cp1252"
