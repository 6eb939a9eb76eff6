"""OpenDocument text as it reads with its tracked changes accepted."""

import re

from ..document import Papers
from .package import Element, OfficePackage, attribute, local_name
from .text_builder import EMBEDDED_FILE, LINKED_PICTURE, TextBuilder, parse_int, without_mark

# Deleted words are kept under tracked-changes, out of the body.
_SKIPPED = {"tracked-changes", "annotation", "note-citation", "title", "desc", "binary-data", "hidden-text"}
_CHARACTERS = {"s": " ", "tab": "\t", "line-break": "\n"}


def read_odt(name: str, package: OfficePackage) -> Papers:
    """Read an OpenDocument text's headers, body, footers and pictures."""
    content = package.xml("content.xml")
    styles = [package.xml("styles.xml")] if "styles.xml" in package.names else []
    builder = TextBuilder()

    pictures: list[str] = []

    def write(root: Element, parts: list[Element]) -> None:
        visitor = _Visitor(builder, _hidden_styles(root), _raised_styles([root, *styles]))
        for part in parts:
            visitor.visit(part)
        pictures.extend(visitor.pictures)

    def write_margin(kind: str) -> None:
        for root in styles:
            margins = root.iterfind(".//{*}master-page/*")
            write(root, [margin for margin in margins if local_name(margin).startswith(kind)])

    write_margin("header")
    write(content, content.findall("{*}body"))
    write_margin("footer")
    builder.pictures = [package.read(part) for part in dict.fromkeys(pictures) if part in package.names]
    if not package.names.issuperset(pictures):
        builder.problems.append(LINKED_PICTURE)
    return builder.papers(name)


def cell_text(cell: Element) -> str:
    """Return the text that a spreadsheet cell shows."""
    builder = TextBuilder()
    visitor = _Visitor(builder, set(), set())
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


def _raised_styles(roots: list[Element]) -> set[str | None]:
    return {
        attribute(look.getparent(), "name")
        for root in roots
        for look in root.iterfind(".//{*}style/{*}text-properties")
        if re.match(r"super|[1-9]", attribute(look, "text-position") or "")
    } - {None}


class _Visitor:
    def __init__(self, builder: TextBuilder, hidden: set[str | None], raised: set[str | None]) -> None:
        self.pictures: list[str] = []
        self._raised = raised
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
        elif kind == "span" and not len(element) and attribute(element, "style-name") in self._raised:
            builder.write(without_mark(element.text or ""))
        elif kind == "image":
            # A frame may hold the same picture twice, the plainer format last.
            following = element.getnext()
            if following is None or local_name(following) != "image":
                self.pictures.append((attribute(element, "href") or "").removeprefix("./"))
        elif kind in ("object", "object-ole"):
            builder.problems.append(EMBEDDED_FILE)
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
