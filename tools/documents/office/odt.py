"""OpenDocument text as it reads with its tracked changes accepted."""

from ..document import Papers
from .package import Element, OfficePackage, attribute, local_name
from .text_builder import TextBuilder, parse_int

# Deleted words are kept under tracked-changes, out of the body.
_SKIPPED = {"tracked-changes", "annotation", "note-citation", "title", "desc", "binary-data", "hidden-text"}
_CHARACTERS = {"s": " ", "tab": "\t", "line-break": "\n"}


def read_odt(name: str, package: OfficePackage) -> Papers:
    """Read an OpenDocument text's headers, body and footers."""
    content = package.xml("content.xml")
    styles = [package.xml("styles.xml")] if "styles.xml" in package.names else []
    builder = TextBuilder()

    def write_margin(kind: str) -> None:
        for root in styles:
            for margin in root.iterfind(".//{*}master-page/*"):
                if local_name(margin).startswith(kind):
                    _Visitor(builder, _hidden_styles(root)).visit(margin)

    write_margin("header")
    for body in content.iterfind("{*}body"):
        _Visitor(builder, _hidden_styles(content)).visit(body)
    write_margin("footer")
    return builder.papers(name)


def cell_text(cell: Element) -> str:
    """Return the text that a spreadsheet cell shows."""
    builder = TextBuilder()
    visitor = _Visitor(builder, set())
    for child in cell:
        visitor.visit(child)
    return builder.text()


def _hidden_styles(root: Element) -> set[str | None]:
    """The styles that hide text or strike it out."""
    return {
        attribute(look.getparent(), "name")
        for look in root.iterfind(".//{*}style/{*}text-properties")
        if attribute(look, "display") == "none"
        or attribute(look, "text-line-through-style") not in (None, "none")
    } - {None}


class _Visitor:
    def __init__(self, builder: TextBuilder, hidden: set[str | None]) -> None:
        self._builder = builder
        self._hidden = hidden
        self._asides: list[Element] = []

    def visit(self, element: Element, *, in_paragraph: bool = False) -> None:
        kind, builder = local_name(element), self._builder
        if kind in _SKIPPED or attribute(element, "display") in ("none", "false"):
            return
        if kind == "span" and attribute(element, "style-name") in self._hidden:
            return
        if kind == "date" and attribute(element, "fixed") != "true":
            builder.has_automatic_date = True
        elif kind in _CHARACTERS:
            builder.write(_CHARACTERS[kind])
        elif in_paragraph and kind in ("note-body", "text-box", "custom-shape"):
            self._asides.append(element)
        elif kind in ("p", "h"):
            self._paragraph(element)
        else:
            self._container(element, kind, in_paragraph=in_paragraph)

    def _paragraph(self, element: Element) -> None:
        if attribute(element, "style-name") not in self._hidden:
            self._children(element, in_paragraph=True)
        self._builder.end_paragraph()
        # A box or a note is anchored anywhere in a sentence, which it must not split.
        asides, self._asides = self._asides, []
        for aside in asides:
            self._children(aside, in_paragraph=False)

    def _container(self, element: Element, kind: str, *, in_paragraph: bool) -> None:
        if kind == "table":
            self._builder.start_table()
        elif kind == "table-row":
            self._builder.start_row()
        elif kind.endswith("table-cell"):
            self._builder.start_cell(parse_int(attribute(element, "number-columns-repeated")) - 1)
            before = element.getprevious()
            if kind.startswith("covered") and not (before is not None and _spans_across(before)):
                self._builder.copy_cell_above()
        self._children(element, in_paragraph=in_paragraph)
        if kind == "table":
            self._builder.end_table()

    def _children(self, element: Element, *, in_paragraph: bool) -> None:
        if in_paragraph:
            self._builder.write((element.text or "").replace("\n", " "))
        for child in element:
            self.visit(child, in_paragraph=in_paragraph)
            if in_paragraph:
                self._builder.write((child.tail or "").replace("\n", " "))


def _spans_across(cell: Element) -> bool:
    return local_name(cell).startswith("covered") or parse_int(attribute(cell, "number-columns-spanned")) > 1
