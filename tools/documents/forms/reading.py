"""Which pages of a PDF are a form, and the text of each: its answers, then its printed wording."""

import re
from contextlib import closing, suppress

from pypdfium2 import PdfDocument, PdfiumError, PdfPage, raw

from ..layout.geometry import FormField, Rect, TextBlock, group_lines, group_paragraphs
from ..pages import PageText
from ..patterns import DAY, MONTH
from .answers import label_answers
from .outlines import find_outlines, mark_ticks
from .widgets import find_fields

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


def add_form_answers(pdf: PdfDocument, pages: list[PageText]) -> list[PageText]:
    """Return the pages with the answers that were filled in added to their text."""
    live: dict[int, list[FormField]] = {}
    drawn: dict[int, list[FormField]] = {}
    for index in range(len(pages)):
        with suppress(PdfiumError), closing(pdf[index]) as page:
            live[index] = find_fields(page)
            outlines = [] if any(box.name for box in live[index]) else find_outlines(page)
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
                and not any(_LETTER.match(block.text) for block in printed)
            ):
                pages[index] = _form_page(pages[index], found, printed, is_first)
                is_first = False
            else:
                text = "\n\n".join([pages[index].text, *(block.text for block in found)])
                pages[index] = pages[index]._replace(text=text.strip())
    return pages


def _filled(
    page: PdfPage, fields: list[FormField], outlines: list[FormField]
) -> tuple[list[TextBlock], list[TextBlock]]:
    characters = _characters(page)
    cells = _without_labels([box for box in outlines if not box.is_tick], characters)
    boxes = fields + cells + [box for box in outlines if box.is_tick]
    inside: dict[FormField | None, list[TextBlock]] = {}
    owner = None
    for block in characters:
        if not block.text.isspace():
            holders = (box for box in boxes if box.rect.contains_centre_of(block.rect))
            owner = min(holders, key=lambda box: box.rect.width * box.rect.height, default=None)
        inside.setdefault(owner, []).append(block)
    for box in boxes:
        if box in inside and not box.is_tick and not box.value:
            box.value = _text_of(group_lines(inside[box]))
    if outlines:
        mark_ticks(page, outlines)
    printed = group_paragraphs(group_lines(inside.get(None, [])), [box.rect for box in boxes if box.is_tick])
    return label_answers(boxes, printed), printed


def _text_of(lines: list[TextBlock]) -> str:
    text = ""
    for before, line in zip([None, *lines], lines, strict=False):
        drop = before.rect.middle - line.rect.middle if before else 0
        text += ("\n\n" if drop > 1.8 * line.rect.height else "\n" if drop > 3 else " ") + line.text
    return text.strip()


def _without_labels(cells: list[FormField], characters: list[TextBlock]) -> list[FormField]:
    """Drop each cell of words that labels the cell to its right in a ruled table."""
    kept: list[FormField] = []
    answering: set[FormField] = set()
    for cell in sorted(cells, key=lambda cell: cell.rect.left):
        edge = cell.rect._replace(left=cell.rect.right + 1, right=cell.rect.right + 3)
        following = next((other for other in cells if other.rect.contains_centre_of(edge)), None)
        if following and cell not in answering and cell.rect.width > _NARROW_CELL:
            text = "".join(block.text for block in characters if cell.rect.contains_centre_of(block.rect))
            if text.strip() and not _DATE.search(text) and re.search("[a-z]", text):
                answering.add(following)
                continue
        kept.append(cell)
    return kept


def _characters(page: PdfPage) -> list[TextBlock]:
    with closing(page.get_textpage()) as layer:
        codes = (raw.FPDFText_GetUnicode(layer, index) for index in range(layer.count_chars()))
        letters = ("-" if code in (2, 0xFFFE) else chr(min(code, 0x10FFFF)) for code in codes)
        return [
            TextBlock(Rect(*layer.get_charbox(index, loose=True)), letter if letter.isprintable() else " ")
            for index, letter in enumerate(letters)
        ]


def _form_page(page: PageText, found: list[TextBlock], printed: list[TextBlock], is_first: bool) -> PageText:
    """Lay out a form's page. Printed text is boilerplate, but for the title and dates outside guidance."""
    short = [block for block in printed[:8] if len(block.text) < _LONGEST_TITLE]
    title = [max(short, key=lambda block: block.rect.height)] if is_first and short else []
    dated = [block for block in printed if _DATE.search(block.text) and not _GUIDANCE.search(block.text)]
    loose = label_answers(
        [FormField(block.rect, value=block.text) for block in dated if block not in title], printed
    )
    blocks = sorted(found + loose, key=lambda block: (-round(block.rect.top / 6), block.rect.left))
    prose = "".join(f"{block.text}\n\n" for block in title + blocks)
    text = prose + "\n".join(block.text for block in printed if block not in title + dated)
    return page._replace(text=text, boilerplate=((len(prose), len(text)),))
