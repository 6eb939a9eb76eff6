"""The deadlines and the chronology as a Word document, ready to paste into an advice letter."""

import io
from collections.abc import Iterable

import docx
from docx.document import Document
from docx.oxml import OxmlElement
from docx.oxml.ns import qn
from docx.shared import Cm, Pt, RGBColor
from docx.styles.style import ParagraphStyle
from docx.table import Table, _Cell

from ...engine.answer import Answer
from ...text.quoting import clipped, one_line
from ...text.words import long_date
from ..candidates import consequence, starting_point
from ..disclaimer import NOT_LEGAL_ADVICE
from ..headline import claim_name, deadline_line
from ..key_facts import key_facts_line
from ..secondary import HEADING, briefs
from ..unread import unread_line
from .chronology import Row, rows_of
from .contents import Contents
from .wording import warnings

_INK, _GREY = RGBColor(0x1C, 0x25, 0x30), RGBColor(0x55, 0x60, 0x6C)
# Each style's size, colour, and space before and after, in points.
_STYLES = {
    "Normal": (10.5, _INK, 0, 6),
    "Title": (20, _INK, 0, 6),
    "Heading 1": (13, _INK, 16, 6),
    "Heading 2": (11, _INK, 10, 3),
    "Footer": (8, _GREY, 0, 0),
    "Table Text": (9.5, _INK, 3, 3),
    "Table Note": (8.5, _GREY, 0, 3),
}
_COLUMNS = {"Date": 3.6, "Event": 4.6, "Source": 8.4}
# A row with more than this may run over a page.
_SOURCES_KEPT_TOGETHER = 4


def write(contents: Contents) -> bytes:
    """Return the Word document."""
    document = _new_document(contents)
    document.add_heading(one_line(f"Chronology: {contents.name}"), 0)
    document.add_paragraph(f"Worked out on {long_date(contents.today)}.")
    for warning in warnings(contents):
        document.add_paragraph().add_run(one_line(warning)).bold = True
    document.add_heading("Deadlines", 1)
    for answer in contents.answers:
        if not answer.secondary:
            _add_deadline(document, answer)
    _add_section(document, HEADING, briefs(contents.answers), level=2)
    document.add_heading("Chronology", 1)
    if rows := rows_of(contents.timeline):
        _add_table(document, rows)
    else:
        document.add_paragraph("No events were found in the papers.")
    disputes = contents.timeline.contradictions
    _add_section(document, "Where the papers disagree", [dispute.text for dispute in disputes])
    _add_section(document, "Corrections", contents.corrections)
    _add_section(document, "Not read", [*map(unread_line, contents.unread)])
    file = io.BytesIO()
    document.save(file)
    return file.getvalue()


def _new_document(contents: Contents) -> Document:
    document = docx.Document()
    properties = document.core_properties
    properties.title = clipped(f"Chronology: {contents.name}", 200)
    properties.author, properties.comments = "Actby", ""
    properties.created = properties.modified = contents.now
    for name, (size, colour, before, after) in _STYLES.items():
        style = document.styles[name] if name in document.styles else document.styles.add_style(name, 1)
        assert isinstance(style, ParagraphStyle)
        # A theme font, which the template's headings name, would outrank ours.
        for fonts in style.element.xpath("./w:rPr/w:rFonts"):
            fonts.getparent().remove(fonts)
        style.font.name, style.font.size, style.font.color.rgb = "Arial", Pt(size), colour
        style.paragraph_format.space_before, style.paragraph_format.space_after = Pt(before), Pt(after)
        style.paragraph_format.line_spacing = 1.05
    for language in document.styles.element.xpath(".//w:lang"):
        language.set(qn("w:val"), "en-GB")
    page = document.sections[0]
    page.page_width, page.page_height = Cm(21), Cm(29.7)
    page.left_margin = page.right_margin = page.top_margin = page.bottom_margin = Cm(2.2)
    page.footer.paragraphs[0].text = NOT_LEGAL_ADVICE
    return document


def _add_deadline(document: Document, answer: Answer) -> None:
    document.add_heading(one_line(claim_name(answer)), 2)
    document.add_paragraph().add_run(deadline_line(answer)).bold = True
    document.add_paragraph(one_line(key_facts_line(answer)))
    if answer.reason:
        document.add_paragraph(one_line(answer.reason))
    _add_bullets(
        document,
        [
            *(f"Counting from {starting_point(c)}: {consequence(c)}." for c in answer.alternatives),
            *(f"Earlier act of {starting_point(a)}: {consequence(a)}." for a in answer.earlier_acts),
            *(note.text for note in answer.notes),
        ],
    )
    if answer.question:
        document.add_paragraph(one_line(f"To settle it: {answer.question}"))


def _add_section(document: Document, heading: str, lines: list[str], level: int = 1) -> None:
    if lines:
        document.add_heading(heading, level)
        _add_bullets(document, lines)


def _add_bullets(document: Document, lines: Iterable[str]) -> None:
    for line in lines:
        document.add_paragraph(one_line(line), "List Bullet")


def _add_table(document: Document, rows: list[Row]) -> None:
    table = document.add_table(0, len(_COLUMNS))
    table.autofit = False
    for column, width in zip(table.columns, _COLUMNS.values(), strict=True):
        column.width = Cm(width)
    _add_borders(table)
    for cell, heading in zip(_add_row(table, ["cantSplit", "tblHeader"], "E8EDF2"), _COLUMNS, strict=True):
        _add_text(cell, heading, bold=True)
        cell.paragraphs[0].paragraph_format.keep_with_next = True
    for row in rows:
        flags = ["cantSplit"] if len(row.sources) <= _SOURCES_KEPT_TOGETHER else []
        when, what, sources = _add_row(table, flags, "FFF4DB" if row.disputed else None)
        _add_text(when, row.when, bold=True)
        _add_text(when, row.status, note=True)
        _add_text(what, row.event)
        for line in filter(None, [row.matter, *row.effects]):
            _add_text(what, line, note=True)
        for source in row.sources:
            _add_text(sources, f"“{source.quote}”")
            _add_text(
                sources, source.place + ("" if source.says == row.when else f": {source.says}"), note=True
            )


def _add_borders(table: Table) -> None:
    borders = OxmlElement("w:tblBorders")
    line = {qn("w:val"): "single", qn("w:sz"): "4", qn("w:color"): "B8C0C9"}
    for side in ("top", "bottom", "insideH"):
        borders.append(OxmlElement(f"w:{side}", line))
    # Word insists on the schema's order.
    table._tbl.tblPr.xpath("./w:tblLayout")[0].addprevious(borders)


def _add_row(table: Table, flags: list[str], fill: str | None) -> tuple[_Cell, ...]:
    row = table.add_row()
    for flag in flags:
        row._tr.get_or_add_trPr().append(OxmlElement(f"w:{flag}"))
    cells = row.cells
    for cell in cells if fill else ():
        cell._tc.get_or_add_tcPr().append(
            OxmlElement("w:shd", {qn("w:val"): "clear", qn("w:fill"): fill or ""})
        )
    return cells


def _add_text(cell: _Cell, words: str, *, bold: bool = False, note: bool = False) -> None:
    first = cell.paragraphs[0]
    paragraph = cell.add_paragraph() if first.runs else first
    # By id: a look-up by name searches every style, for each of thousands of paragraphs.
    paragraph._p.style = "TableNote" if note else "TableText"
    paragraph.add_run(words).bold = bold or None
