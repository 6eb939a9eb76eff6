"""A Word document as it reads with its tracked changes accepted."""

from ..document import Papers
from .package import Element, OfficePackage, attribute, local_name
from .text_builder import (
    EMBEDDED_FILE,
    LINKED_PICTURE,
    TextBuilder,
    is_automatic_date,
    parse_int,
    without_mark,
)

# A text box is stored twice, the second time as a fallback. Properties hold tab stops, not tabs.
_SKIPPED = {"del", "moveFrom", "Fallback", "pPr", "rPr", "sdtPr", "sectPr", "rt"}
_CHARACTERS = {"tab": "\t", "ptab": "\t", "br": "\n", "cr": "\n", "noBreakHyphen": "-"}
_IMPORTED = "part of it is another file pasted in whole; open it in Word and save it again"


def read_docx(name: str, package: OfficePackage, main: str, root: Element) -> Papers:
    """Read a Word document's headers, body, notes, diagrams, footers and pictures."""
    builder = TextBuilder()
    links = package.links(main)

    def margins(kind: str) -> list[str]:
        used = (links.get(attribute(mark, "id") or "") for mark in root.iter(f"{{*}}{kind}Reference"))
        return [target for _, target in dict.fromkeys(filter(None, used))]

    notes = [part for kind in ("footnotes", "endnotes", "diagramData") for part in package.linked(main, kind)]
    styles = [package.xml(part) for part in package.linked(main, "styles")]
    raised = {attribute(style, "styleId") for sheet in styles for style in sheet if _is_raised(style)} - {
        None
    }
    pictures: list[str] = []
    for part in (*margins("header"), main, *notes, *margins("footer")):
        visitor = _Visitor(builder, raised)
        visitor.visit(root if part == main else package.xml(part))
        own = links if part == main else package.links(part)
        pictures += [own.get(link, ("", ""))[1] for link in visitor.pictures]
    builder.pictures = [package.read(part) for part in dict.fromkeys(pictures) if part in package.names]
    if not package.names.issuperset(pictures):
        builder.problems.append(LINKED_PICTURE)
    papers = builder.papers(name)
    if root.find(".//{*}altChunk") is not None:
        papers.report(name, _IMPORTED)
    return papers


class _Visitor:
    def __init__(self, builder: TextBuilder, raised: set[str | None]) -> None:
        # The id of the link to each picture that is shown.
        self.pictures: list[str] = []
        self._builder = builder
        self._raised_styles = raised
        # The instruction of each field that is open.
        self._fields: list[str] = []
        self._boxes: list[Element] = []

    def visit(self, element: Element) -> None:
        kind = local_name(element)
        if kind in _SKIPPED or _is_hidden(element, kind):
            return
        if kind == "t":
            run = element.getparent()
            is_raised = (
                _is_raised(run) or attribute(run.find("{*}rPr/{*}rStyle"), "val") in self._raised_styles
            )
            self._write(without_mark(element.text or "") if is_raised else element.text or "")
        elif kind in _CHARACTERS:
            self._write(_CHARACTERS[kind])
        elif kind in ("blip", "imagedata"):
            self.pictures += filter(None, (attribute(element, key) for key in ("embed", "id")))
            if attribute(element, "link") and not attribute(element, "embed"):
                self._builder.problems.append(LINKED_PICTURE)
        elif kind == "OLEObject":
            self._builder.problems.append(EMBEDDED_FILE)
        elif kind == "txbxContent":
            self._boxes.append(element)
        elif kind == "p":
            self._paragraph(element)
        elif kind == "tbl":
            self._builder.start_table()
            self._children(element)
            self._builder.end_table()
        elif kind == "tr":
            self._builder.start_row()
            if before := parse_int(attribute(element.find("{*}trPr/{*}gridBefore"), "val"), 0):
                self._builder.start_cell(before - 1)
            self._children(element)
        elif kind == "tc":
            self._cell(element)
        else:
            self._field_or_wrapper(element, kind)

    def _children(self, element: Element) -> None:
        for child in element:
            self.visit(child)

    def _write(self, text: str) -> None:
        if any(map(is_automatic_date, self._fields)):
            self._builder.has_automatic_date = True
        else:
            self._builder.write(text)

    def _paragraph(self, element: Element) -> None:
        self._children(element)
        # A deleted paragraph mark joins this paragraph to the next.
        if element.find("{*}pPr/{*}rPr/{*}del") is None:
            self._builder.end_paragraph()
        # A box is anchored anywhere in a sentence, which it must not split.
        boxes, self._boxes = self._boxes, []
        for box in boxes:
            self._children(box)

    def _cell(self, element: Element) -> None:
        self._builder.start_cell()
        merge = element.find("{*}tcPr/{*}vMerge")
        if merge is not None and attribute(merge, "val") != "restart":
            self._builder.copy_cell_above()
        self._children(element)
        if (span := parse_int(attribute(element.find("{*}tcPr/{*}gridSpan"), "val"))) > 1:
            self._builder.start_cell(span - 2)

    def _field_or_wrapper(self, element: Element, kind: str) -> None:
        if kind == "fldSimple":
            self._fields.append(attribute(element, "instr") or "")
            self._children(element)
            del self._fields[-1:]
        elif kind == "instrText" and self._fields:
            self._fields[-1] = (self._fields[-1] + (element.text or ""))[:200]
        elif kind == "fldChar" and attribute(element, "fldCharType") == "begin":
            self._fields = [*self._fields[-20:], ""]
        elif kind == "fldChar" and attribute(element, "fldCharType") == "end":
            del self._fields[-1:]
        else:
            self._children(element)


def _is_raised(holder: Element) -> bool:
    """Whether a run or a style is superscript, or is lifted by two points or more."""
    return any(
        attribute(mark, "val") == "superscript"
        or (local_name(mark) == "position" and parse_int(attribute(mark, "val"), 0) >= 4)
        for mark in holder.iterfind("{*}rPr/*")
    )


def _is_hidden(element: Element, kind: str) -> bool:
    """A hidden or struck-out run, a deleted row, or the prompt in a form field that was never filled."""
    if kind == "r":
        return any(
            local_name(mark) in ("vanish", "strike", "dstrike")
            and attribute(mark, "val") not in ("0", "false", "off")
            for mark in element.iterfind("{*}rPr/*")
        )
    if kind == "tr":
        return element.find("{*}trPr/{*}del") is not None
    return kind == "sdt" and element.find("{*}sdtPr/{*}showingPlcHdr") is not None
