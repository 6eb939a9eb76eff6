"""A picture of a page to its text. A date that may be misread is left out and reported."""

import re
from statistics import median
from typing import TYPE_CHECKING

from ..layout.cells import Cell, join_words
from ..layout.geometry import Rect
from ..layout.labels import attach_labels
from ..limits import UnreadableError
from ..pages import PageText
from ..patterns import DAY, MONTH
from .ink import has_raised_end, straighten
from .tesseract import OcrWord, detect_rotation, find_tesseract, read_words

if TYPE_CHECKING:
    from PIL.Image import Image

LONGEST_SIDE = 3300
_CLEAR_PAGE, _LEGIBLE_PAGE, _SURE_WORD = 80, 60, 80
# Below this height in pixels, figures are misread with high confidence.
_SMALLEST_FIGURE = 9
_ADVICE = "scan it again, flat and at 300 dpi, or add a typed copy"
UNCLEAR = "[unclear]"

# A figure, or a letter that OCR takes for one.
_FIGURE = r"[\dIlOoSB|!\]]"
_GARBLED_DAY = rf"(?:\d )?(?:\S{{0,2}}\d\S{{0,3}}|{_FIGURE}{{1,2}}(?:st|nd|rd|th)?)"
_YEAR = rf"(?:19|2{_FIGURE}){_FIGURE}{{2}}"
_ANY_MONTH = rf"(?i:{MONTH})"
_DATE = re.compile(
    rf"(?<!\S){_GARBLED_DAY}\s?(?:of\s)?{_ANY_MONTH}(?:[.,]?\s?\S?\d{{2}}\w{{0,3}}(?![\w:]))?"
    rf"|\b{_ANY_MONTH}\.?\s(?:{_GARBLED_DAY}\s)?{_YEAR}"
    rf"|(?<!\S){_GARBLED_DAY}\s[A-Z]\S{{2,9}}\s{_YEAR}\b"
    rf"|(?<!\w){_FIGURE}{{1,4}} ?[/.-] ?{_FIGURE}{{1,2}} ?[/.-] ?{_FIGURE}{{2,4}}"
    rf"|(?<!\S){_GARBLED_DAY}\s(?:days?|weeks?|months?)\b"
    # A date that has lost one of its strokes, or had it read as a figure.
    r"|(?<!\S)(?:[0-3]\d[17]?[01]\d/20\d\d|[0-3]?\d/[01]\d[17]?20\d\d)\b"
)
_TICK_BOXES = re.compile(r"\btick(?:ing)?\s[^.]{0,40}\bbox", re.IGNORECASE)
_WELL_FORMED = re.compile(
    rf"\(?(?:{DAY}\s?(?:of\s)?)?{MONTH}\.?(?:\s{DAY})?(?:[.,]?\s?\d{{4}})?"
    r"|\d+(?: ?[/.-] ?\d+){2}|\(?\d+\)?\s[a-z]+",
    re.IGNORECASE,
)


def recognise(image: "Image") -> PageText:
    """Read a picture of a page by OCR. Raises UnreadableError if no text can be trusted."""
    find_tesseract()
    prepared = preprocess(image)
    enlarged = max(prepared.size) / max(image.size)
    upright, words = read_upright(prepared)
    if not words:
        raise UnreadableError(f"no writing was found in this scan or picture; if it has some, {_ADVICE}")
    if _mean_confidence(words) < _LEGIBLE_PAGE:
        raise UnreadableError(f"the scan is too unclear to read, or is handwritten; {_ADVICE}")
    text, starts = _join_words(words)
    dates = [(match, _words_within(match, words, starts)) for match in _DATE.finditer(text)]
    second = _read_again(upright, words, {word.line for _, found in dates for word in found})
    problems: list[str] = []
    for match, found in reversed(dates):
        has_mark = any(
            re.fullmatch(r"\d+[.,]?", word.text) and has_raised_end(upright.crop(word.box)) for word in found
        )
        if has_mark or not _is_sure(match[0], found, second, enlarged):
            text = text[: match.start()] + UNCLEAR + text[match.end() :]
            problems.insert(
                0,
                f'a date or period that looks like "{" ".join(match[0].split())}" is unclear in the scan and'
                " was left out; check it on the paper and give it in your question",
            )
    # Leaving a date out moves the words after it, so their places are known only on a page with none.
    if not problems:
        text = attach_labels(text, _cells(words, starts))
    if any(_is_garbled_number(word) and word.text in text for word in words):
        problems.append("some figures are unclear in the scan, and may be a date; check them on the paper")
    if _TICK_BOXES.search(text):
        problems.append(
            "it is a scanned form, whose ticks cannot be read; give the PDF that was filled in, or name"
            " the claim and its dates in your question"
        )
    if _mean_confidence(words) < _CLEAR_PAGE:
        problems.append(f"parts of the scan are unclear, so words may be missing; {_ADVICE}")
    return PageText(text, tuple(dict.fromkeys(problems)), is_scanned=True)


def _cells(words: list[OcrWord], starts: list[int]) -> list[Cell]:
    """Each word is given the height of its line, since its own depends on its letters."""
    lines: dict[tuple[int, ...], list[OcrWord]] = {}
    for word in words:
        lines.setdefault(word.line, []).append(word)
    heights = {
        line: (-max(word.box[3] for word in found), -min(word.box[1] for word in found))
        for line, found in lines.items()
    }
    cells: list[Cell] = []
    for word, start in zip(words, starts, strict=True):
        bottom, top = heights[word.line]
        margin = 0.15 * (top - bottom)
        rect = Rect(word.box[0], bottom - margin, word.box[2], top + margin)
        if word.text != "|":
            cells.append(Cell(rect, word.text, [(start, start + len(word.text))]))
    return join_words(cells)


def _words_within(match: re.Match[str], words: list[OcrWord], starts: list[int]) -> list[OcrWord]:
    placed = zip(words, starts, strict=True)
    return [word for word, start in placed if match.start() - len(word.text) < start < match.end()]


def _is_garbled_number(word: OcrWord) -> bool:
    return word.confidence < _SURE_WORD and sum(map(str.isdigit, word.text)) >= 4


def preprocess(image: "Image") -> "Image":
    """Make the image grey, of a size that tesseract reads well, and with any shadows evened out."""
    import numpy
    from PIL import Image, ImageFilter

    grey = _resized(image.convert("L"), min(2.0, LONGEST_SIDE / max(image.size)))
    paper = grey.reduce(8).filter(ImageFilter.MaxFilter(7)).filter(ImageFilter.BoxBlur(3)).resize(grey.size)
    pixels = numpy.asarray(grey, dtype=numpy.float32)
    if numpy.median(pixels) < 60:  # A screenshot in dark mode.
        return Image.fromarray((255 - pixels).astype(numpy.uint8))
    even = pixels * 255 / numpy.maximum(numpy.asarray(paper), 1)
    return Image.fromarray(even.clip(0, 255).astype(numpy.uint8))


def _resized(image: "Image", scale: float) -> "Image":
    return image.resize((max(1, round(image.width * scale)), max(1, round(image.height * scale))))


def _mean_confidence(words: list[OcrWord]) -> float:
    """Mean confidence by letter. Tesseract can read a sideways page, but jumbles its lines."""
    long = [word.box for word in words if len(word.text) > 3]
    if not long or median((right - left) - (bottom - top) for left, top, right, bottom in long) < 0:
        return 0
    return sum(word.confidence * len(word.text) for word in words) / sum(len(word.text) for word in words)


def read_upright(image: "Image") -> tuple["Image", list[OcrWord]]:
    """Return the image turned the way that reads best, and the words read from it."""
    image = straighten(image)
    best = image, read_words(image)
    if not best[1] or _mean_confidence(best[1]) >= _CLEAR_PAGE:
        return best
    likely = detect_rotation(image)
    for turn in sorted((90, 180, 270), key=lambda turn: turn != likely):
        if _mean_confidence(best[1]) >= (_LEGIBLE_PAGE if likely == 0 else _CLEAR_PAGE):
            break
        turned = image.rotate(turn, expand=True)
        best = max(best, (turned, read_words(turned)), key=lambda reading: _mean_confidence(reading[1]))
    return best


def _join_words(words: list[OcrWord]) -> tuple[str, list[int]]:
    text, starts = "", list[int]()
    for before, word in zip([None, *words], words, strict=False):
        if before:
            runs_on = before.line[:2] == word.line[:2] or re.search(r"(?:\b[a-z]+|\b\d\d?)$", before.text)
            text += " " if before.line == word.line else "\n" if runs_on else "\n\n"
        starts.append(len(text))
        text += "I" if word.text == "|" else word.text
    return text, starts


def _read_again(image: "Image", words: list[OcrWord], lines: set[tuple[int, ...]]) -> str:
    """The lines with dates, read at another size, where a misreading seldom repeats."""
    from PIL import Image

    if not lines:
        return ""
    sheet = Image.new("L", image.size, 255)
    for left, top, right, bottom in (word.box for word in words if word.line in lines):
        box = (
            max(0, left - 12),
            max(0, top - 6),
            min(image.width, right + 12),
            min(image.height, bottom + 6),
        )
        sheet.paste(image.crop(box), box)
    return " ".join(word.text for word in read_words(_resized(sheet, 0.7), one_block=True))


def _is_sure(date: str, words: list[OcrWord], second: str, enlarged: float) -> bool:
    repeated = r"(?<!\d)" + r"\W*".join(map(re.escape, re.findall(r"\d+|[^\W\d]+", date))) + r"(?!\d)"
    return (
        _WELL_FORMED.fullmatch(date) is not None
        and all(word.confidence >= _SURE_WORD for word in words)
        and max(word.box[3] - word.box[1] for word in words) >= _SMALLEST_FIGURE * enlarged
        and re.search(repeated, second, re.IGNORECASE) is not None
    )
