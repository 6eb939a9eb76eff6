"""The typed text of a PDF page, without footnote marks and with each date beside its label."""

import math
import re
from contextlib import closing
from statistics import mode

from pypdfium2 import PdfPage, PdfTextPage, raw

from ..encoding import normalise_newlines
from ..layout.cells import Cell, join_words
from ..layout.geometry import Rect
from ..layout.labels import attach_labels
from ..patterns import MONTH, RAISED_FIGURES

_BROKEN_WORD = re.compile(r"(\w{0,12})[\ufffe\x02]\n?(?=(\w?))")
_KEEPS_HYPHEN = {"twenty", "thirty", "mid", "self", "non", "ex", "part", "full", "fixed", "three", "six"}
_LIGATURES = str.maketrans({"ﬀ": "ff", "ﬁ": "fi", "ﬂ": "fl", "ﬃ": "ffi", "ﬄ": "ffl"})
_MAY_HAVE_DATE = re.compile(rf"\b{MONTH}|\d[\s/.-]+\d\d?[\s/.-]+\d", re.IGNORECASE)
_WORD = re.compile(r"[^\s\ufffe\x02]+[\ufffe\x02]?")
_MOST_CHARACTERS = 20_000
# Stands in for a character that is left out, so that the rest keep their places until the end.
_GONE = "\uffff"


def page_text(page: PdfPage) -> str:
    """Return the text that is typed on a page, in reading order."""
    # PDFium reverses the lines of text that lies on its side, so the page is turned to suit its text.
    with closing(page.get_textpage()) as layer:
        size = layer.count_chars()
        angles = [raw.FPDFText_GetCharAngle(layer, at) for at in range(0, size, max(1, size // 25))]
        shown = page.get_rotation()
        upright = mode(-round(math.degrees(angle) / 90) % 4 * 90 for angle in angles) if angles else shown
        if upright == shown:
            return _Layer(layer, upright).read()
    page.set_rotation(upright)
    try:
        with closing(page.get_textpage()) as layer:
            return _Layer(layer, upright).read()
    finally:
        page.set_rotation(shown)


class _Layer:
    def __init__(self, layer: PdfTextPage, turn: int) -> None:
        self._layer, self._turn = layer, turn
        self._text = layer.get_text_range()
        self._place = raw.FS_RECTF()

    def read(self) -> str:
        if not _MAY_HAVE_DATE.search(self._text):
            return _cleaned(self._text)
        if len(self._text) != (size := self._layer.count_chars()):
            # PDFium left characters out, so its text does not line up with their boxes.
            codes = (raw.FPDFText_GetUnicode(self._layer, index) for index in range(size))
            self._text = "".join(chr(code) if 1 < code < 0x110000 else _GONE for code in codes)
        text = self._without_marks()
        if size <= _MOST_CHARACTERS:
            text = attach_labels(text, join_words(self._words(text)))
        return _cleaned(text.encode("utf-16", "surrogatepass").decode("utf-16", "ignore"))

    def _box(self, index: int) -> Rect:
        raw.FPDFText_GetLooseCharBox(self._layer, index, self._place)
        box = Rect(self._place.left, self._place.bottom, self._place.right, self._place.top)
        for _ in range(self._turn // 90):
            box = Rect(box.bottom, -box.right, box.top, -box.left)
        return box

    def _words(self, text: str) -> list[Cell]:
        words: list[Cell] = []
        for match in _WORD.finditer(text):
            if word := match[0].replace(_GONE, ""):
                first = match.end() - len(match[0].lstrip(_GONE))
                last = match.start() + len(match[0].rstrip(_GONE)) - 1
                words.append(Cell(self._box(first).union(self._box(last)), word, [match.span()]))
        return words

    def _neighbour(self, index: int, step: int) -> int | None:
        places = range(index + step, min(max(index + 5 * step, -1), len(self._text)), step)
        return next((at for at in places if not self._text[at].isspace()), None)

    def _without_marks(self) -> str:
        """Leave out small raised figures, which would otherwise turn "July 2" into "July 21"."""
        letters = list(self._text)
        done = 0
        for figure in re.finditer(r"\d", self._text):
            if (start := figure.start()) < done:
                continue
            first, end = self._box(start), start + 1
            while (
                end < min(start + 8, len(letters))
                and letters[end] in "0123456789,"
                and abs(self._box(end).bottom - first.bottom) < first.height / 10
            ):
                end += 1
            done, mark = end, first.union(self._box(end - 1))
            before, after = self._neighbour(start, -1), self._neighbour(end - 1, 1)
            follows = before is not None and _is_mark_on(mark, self._box(before))
            leads = after is not None and _is_mark_on(mark, self._box(after))
            if (follows or leads) and not re.search(r"\d{4}", self._text[start:end]):
                letters[start:end] = _GONE * (end - start)
                # PDFium takes the step up or down for a new line.
                if before is not None and after is not None and self._is_one_line(before, after):
                    letters[before + 1 : after] = " ".ljust(after - before - 1, _GONE)
                    if self._text[after] in ".,;:)":
                        letters[before + 1] = _GONE
        return "".join(letters)

    def _is_one_line(self, before: int, after: int) -> bool:
        left, right = self._box(before), self._box(after)
        return left.shared_height(right) > 0.7 * left.height


def _is_mark_on(mark: Rect, letter: Rect) -> bool:
    size = letter.height
    gap = max(mark.left - letter.right, letter.left - mark.right)
    rise = (mark.bottom - letter.bottom) / size if size else 0
    is_small = mark.height < 0.87 * size
    return -0.3 * size < gap and (
        (is_small and gap < 0.45 * size and 0.2 < rise < 0.8) or (gap < 0.1 * size and 0.25 < rise < 0.6)
    )


def _cleaned(text: str) -> str:
    """Normalise PDFium's line endings, ligatures and end-of-line hyphens."""
    text = re.sub(rf"(?<=\w){RAISED_FIGURES}(?=\w)", " ", text.replace(_GONE, ""))
    text = re.sub(RAISED_FIGURES, "", normalise_newlines(text))
    return _BROKEN_WORD.sub(_rejoined, text).translate(_LIGATURES).strip()


def _rejoined(match: re.Match[str]) -> str:
    # PDFium marks every hyphen at a line's end alike: "termi-nation" loses it, "mid-June" keeps it.
    before, after = match[1], match[2]
    one_word = before.isalpha() and after.isalpha() and after.isupper() == before.isupper()
    return before if one_word and before.lower() not in _KEEPS_HYPHEN else before + "-"
