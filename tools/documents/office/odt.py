"""OpenDocument text as it reads with its tracked changes accepted."""

from ..document import Papers
from .package import Element, Parts, attribute, tag
from .text_builder import Flow, whole_number

# Deleted words are kept under tracked-changes, out of the body.
_SKIPPED = {"tracked-changes", "annotation", "note-citation", "title", "desc", "binary-data", "hidden-text"}
_CHARACTERS = {"s": " ", "tab": "\t", "line-break": "\n"}


def read_odt(name: str, parts: Parts) -> Papers:
    content = parts.xml("content.xml")
    styles = [parts.xml("styles.xml")] if "styles.xml" in parts.names else []
    flow = Flow()

    def write_margin(kind: str) -> None:
        for root in styles:
            for margin in root.iterfind(".//{*}master-page/*"):
                if tag(margin).startswith(kind):
                    _Walk(flow, _unseen_styles(root)).visit(margin)

    write_margin("header")
    for body in content.iterfind("{*}body"):
        _Walk(flow, _unseen_styles(content)).visit(body)
    write_margin("footer")
    return flow.papers(name)


def cell_text(cell: Element) -> str:
    flow = Flow()
    walk = _Walk(flow, set())
    for child in cell:
        walk.visit(child)
    return flow.text()


def _unseen_styles(root: Element) -> set[str | None]:
    """The styles that hide text or strike it out."""
    return {
        attribute(look.getparent(), "name")
        for look in root.iterfind(".//{*}style/{*}text-properties")
        if attribute(look, "display") == "none"
        or attribute(look, "text-line-through-style") not in (None, "none")
    } - {None}


class _Walk:
    def __init__(self, flow: Flow, unseen: set[str | None]) -> None:
        self._flow = flow
        self._unseen = unseen
        self._asides: list[Element] = []

    def visit(self, element: Element, *, in_paragraph: bool = False) -> None:
        kind, flow = tag(element), self._flow
        if kind in _SKIPPED or attribute(element, "display") in ("none", "false"):
            return
        if kind == "span" and attribute(element, "style-name") in self._unseen:
            return
        if kind == "date" and attribute(element, "fixed") != "true":
            flow.has_automatic_date = True
        elif kind in _CHARACTERS:
            flow.write(_CHARACTERS[kind])
        elif in_paragraph and kind in ("note-body", "text-box", "custom-shape"):
            self._asides.append(element)
        elif kind in ("p", "h"):
            self._paragraph(element)
        else:
            self._container(element, kind, in_paragraph=in_paragraph)

    def _paragraph(self, element: Element) -> None:
        if attribute(element, "style-name") not in self._unseen:
            self._children(element, in_paragraph=True)
        self._flow.end_paragraph()
        # A box or a note is anchored anywhere in a sentence, which it must not split.
        asides, self._asides = self._asides, []
        for aside in asides:
            self._children(aside, in_paragraph=False)

    def _container(self, element: Element, kind: str, *, in_paragraph: bool) -> None:
        if kind == "table":
            self._flow.start_table()
        elif kind == "table-row":
            self._flow.start_row()
        elif kind.endswith("table-cell"):
            self._flow.start_cell(whole_number(attribute(element, "number-columns-repeated")) - 1)
            before = element.getprevious()
            if kind.startswith("covered") and not (before is not None and _spans_across(before)):
                self._flow.copy_cell_above()
        self._children(element, in_paragraph=in_paragraph)
        if kind == "table":
            self._flow.end_table()

    def _children(self, element: Element, *, in_paragraph: bool) -> None:
        if in_paragraph:
            self._flow.write((element.text or "").replace("\n", " "))
        for child in element:
            self.visit(child, in_paragraph=in_paragraph)
            if in_paragraph:
                self._flow.write((child.tail or "").replace("\n", " "))


def _spans_across(cell: Element) -> bool:
    return tag(cell).startswith("covered") or whole_number(attribute(cell, "number-columns-spanned")) > 1
