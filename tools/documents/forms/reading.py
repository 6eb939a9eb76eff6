"""Which pages of a PDF are a form, and the text of each: its answers, then its printed wording."""

import re
from contextlib import closing, suppress

from pypdfium2 import PdfDocument, PdfiumError, PdfPage, raw

from ..pages import Page
from ..patterns import DAY, MONTH
from .answers import answers
from .geometry import Box, Rect, Wording, lines_from, paragraphs_from
from .outlines import mark_ticks, outlines_on
from .widgets import fields_on

# With fewer, it is a letter or a table with something to fill in, and its printed words matter.
_FEWEST_FIELDS, _FEWEST_TICKS, _FEWEST_TICKS_A_PAGE = 5, 6, 2
_LONGEST_TITLE = 60
_NARROW_CELL = 26
_DATE = re.compile(
    rf"\b{DAY} (?:of )?{MONTH}|\b{MONTH} \d\d?\b|\b\d{{1,4}}[/.-]\d\d?[/.-]\d{{2,4}}\b",
    re.IGNORECASE,
)
_GUIDANCE = re.compile(
    r"\b(?:example|e\.g|such as|if|or (?:after|before)|version|revised|edition|copyright|format)\b|©",
    re.IGNORECASE,
)
_LETTER = re.compile(r"Dear\b|Yours (?:sincerely|faithfully)")


def with_answers(pdf: PdfDocument, pages: list[Page]) -> list[Page]:
    """The same pages, with what was filled in."""
    live: dict[int, list[Box]] = {}
    drawn: dict[int, list[Box]] = {}
    for index in range(len(pages)):
        with suppress(PdfiumError), closing(pdf[index]) as page:
            live[index] = fields_on(page)
            outlines = [] if any(box.name for box in live[index]) else outlines_on(page)
            if sum(box.is_tick for box in outlines) >= _FEWEST_TICKS_A_PAGE:
                drawn[index] = outlines
    ticks = [box.is_tick for boxes in drawn.values() for box in boxes]
    if sum(ticks) < _FEWEST_TICKS or all(ticks):
        drawn = {}
    has_many_fields = sum(bool(box.name) for boxes in live.values() for box in boxes) >= _FEWEST_FIELDS
    pages = list(pages)
    is_first = True
    for index, fields in live.items():
        is_form = index in drawn or (has_many_fields and any(box.name for box in fields))
        if is_form or any(box.value for box in fields):
            with closing(pdf[index]) as page:
                found, printed = _filled(page, fields, drawn.get(index, []))
            if (
                is_form
                and not pages[index].is_scanned
                and not any(_LETTER.match(wording.text) for wording in printed)
            ):
                pages[index] = _form_page(pages[index], found, printed, is_first)
                is_first = False
            else:
                text = "\n\n".join([pages[index].text, *(wording.text for wording in found)])
                pages[index] = pages[index]._replace(text=text.strip())
    return pages


def _filled(page: PdfPage, fields: list[Box], outlines: list[Box]) -> tuple[list[Wording], list[Wording]]:
    characters = _characters(page)
    cells = _without_labels([box for box in outlines if not box.is_tick], characters)
    boxes = fields + cells + [box for box in outlines if box.is_tick]
    inside: dict[Box | None, list[Wording]] = {}
    owner = None
    for wording in characters:
        if not wording.text.isspace():
            holders = (box for box in boxes if box.rect.holds(wording.rect))
            owner = min(holders, key=lambda box: box.rect.width * box.rect.height, default=None)
        inside.setdefault(owner, []).append(wording)
    for box in boxes:
        if box in inside and not box.is_tick and not box.value:
            box.value = _text_of(lines_from(inside[box]))
    if outlines:
        mark_ticks(page, outlines)
    printed = paragraphs_from(lines_from(inside.get(None, [])), [box.rect for box in boxes if box.is_tick])
    return answers(boxes, printed), printed


def _text_of(lines: list[Wording]) -> str:
    text = ""
    for before, line in zip([None, *lines], lines, strict=False):
        drop = before.rect.middle - line.rect.middle if before else 0
        text += ("\n\n" if drop > 1.8 * line.rect.height else "\n" if drop > 3 else " ") + line.text
    return text.strip()


def _without_labels(cells: list[Box], characters: list[Wording]) -> list[Box]:
    """In a ruled table, a cell of words to the left of another is its label."""
    kept: list[Box] = []
    answering: set[Box] = set()
    for cell in sorted(cells, key=lambda cell: cell.rect.left):
        edge = cell.rect._replace(left=cell.rect.right + 1, right=cell.rect.right + 3)
        following = next((other for other in cells if other.rect.holds(edge)), None)
        if following and cell not in answering and cell.rect.width > _NARROW_CELL:
            text = "".join(wording.text for wording in characters if cell.rect.holds(wording.rect))
            if text.strip() and not _DATE.search(text) and re.search("[a-z]", text):
                answering.add(following)
                continue
        kept.append(cell)
    return kept


def _characters(page: PdfPage) -> list[Wording]:
    with closing(page.get_textpage()) as layer:
        codes = (raw.FPDFText_GetUnicode(layer, index) for index in range(layer.count_chars()))
        letters = ("-" if code in (2, 0xFFFE) else chr(min(code, 0x10FFFF)) for code in codes)
        return [
            Wording(Rect(*layer.get_charbox(index, loose=True)), letter if letter.isprintable() else " ")
            for index, letter in enumerate(letters)
        ]


def _form_page(page: Page, found: list[Wording], printed: list[Wording], is_first: bool) -> Page:
    """The title and any date that is not guidance stay in the prose. Other printed wording is furniture."""
    short = [wording for wording in printed[:8] if len(wording.text) < _LONGEST_TITLE]
    title = [max(short, key=lambda wording: wording.rect.height)] if is_first and short else []
    dated = [
        wording for wording in printed if _DATE.search(wording.text) and not _GUIDANCE.search(wording.text)
    ]
    loose = answers(
        [Box(wording.rect, value=wording.text) for wording in dated if wording not in title], printed
    )
    said = sorted(found + loose, key=lambda wording: (-round(wording.rect.top / 6), wording.rect.left))
    prose = "".join(f"{wording.text}\n\n" for wording in title + said)
    text = prose + "\n".join(wording.text for wording in printed if wording not in title + dated)
    return page._replace(text=text, boilerplate=((len(prose), len(text)),))
