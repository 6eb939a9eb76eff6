"""The text that a web page shows. Nothing that it links to is ever fetched."""

import re
from base64 import b64decode
from contextlib import suppress

from lxml import etree  # pyright: ignore[reportAttributeAccessIssue]

from ..document import Papers
from ..encoding import decode
from ..limits import UnreadableError, check_characters
from .package import Element
from .text_builder import LINKED_PICTURE, TextBuilder, parse_int, without_mark

_HIDDEN_TAGS = re.compile(r"title|script|style|template|svg|iframe|object|datalist|del|s|strike|rt|xml")
_BLOCK = re.compile(
    r"p|h[1-6]|li|d[lt]|[ou]l|blockquote|pre|hr|address|article|aside|section|header|footer|main|nav|"
    r"figure|figcaption|form|fieldset|legend|details|summary|center|caption"
)
_HIDING = re.compile(
    r"(?<![\w-])(?:display\s*:\s*none|visibility\s*:\s*hidden|mso-hide\s*:\s*all|"
    r"opacity\s*:\s*0(?![.\d])|text-decoration(?:-line)?\s*:\s*line-through)",
    re.IGNORECASE,
)
_CHARSET = re.compile(rb"""(?i)<(?:meta[^<>]{0,200}?charset|\?xml[^<>]{0,80}?encoding)\s*=\s*["']?([\w-]+)""")
_SIMPLE_SELECTOR = re.compile(r"\w*[.#][\w-]+")
_RAISED = re.compile(r"vertical-align\s*:\s*super", re.IGNORECASE)
# In pixels. A linked picture that is shown smaller than this is a logo or a banner.
_PAGE_SIDE = 300
_MAX_TAGS = 2_000_000


def read_html(name: str, data: bytes) -> Papers:
    """Read the visible text of a web page."""
    declared = _CHARSET.search(data[:8192])
    builder = build_html(decode(data, declared[1].decode() if declared else None))
    return builder.papers(
        name, "the page has no text without its scripts or pictures; print it to PDF instead"
    )


def build_html(markup: str) -> TextBuilder:
    """Collect what a browser would show: the text, with each table row on a line, and the pictures."""
    if markup.count("<") > _MAX_TAGS:
        raise UnreadableError(f"it is over the limit of {_MAX_TAGS:,} tags; split it into smaller files")
    # Browsers show what follows these end tags, but the parser would drop it.
    markup = re.sub(r"(?i)</(?:html|body)\s*>|\x00", "", markup)
    parser = etree.HTMLParser(
        encoding="utf-8", no_network=True, huge_tree=True, remove_comments=True, remove_pis=True
    )
    root = etree.fromstring(f"{markup} ".encode(errors="replace"), parser)
    if any(error.level_name == "FATAL" for error in parser.error_log):
        raise UnreadableError("the page is too tangled to read in full; print it to PDF instead")
    builder = TextBuilder()
    if root is not None:
        _Visitor(builder, _hiding_selectors(root)).visit(root)
    return builder


def _hiding_selectors(root: Element) -> set[str]:
    """The classes and ids that the page's own style sheets hide. Rules for print or phones do not count."""
    selectors: set[str] = set()
    for sheet in root.iter("style"):
        if sheet.get("media", "all") not in ("all", "screen"):
            continue
        check_characters(len(sheet.text or ""))
        rules = re.sub(r"(?s)/\*.*?(?:\*/|\Z)|<!--", "", sheet.text or "")
        depth, selector = 0, ""
        for text, brace in re.findall(r"([^{}]*)([{}]|\Z)", rules):
            if brace == "{" and depth == 0:
                selector = text
            elif brace == "}" and depth == 1 and _HIDING.search(text):
                selectors.update(filter(_SIMPLE_SELECTOR.fullmatch, map(str.strip, selector.split(","))))
            depth = depth + 1 if brace == "{" else max(0, depth - 1)
    return selectors


class _Visitor:
    def __init__(self, builder: TextBuilder, hiding: set[str]) -> None:
        self._builder = builder
        self._hiding = hiding
        self._preformatted = 0
        self._line_is_open = False
        # For each open table, the column that comes next and the rows left to each merged cell.
        self._columns: list[int] = []
        self._merged: list[dict[int, int]] = []

    def visit(self, root: Element) -> None:
        walk = etree.iterwalk(root, events=("start", "end"))
        for event, element in walk:
            is_hidden = self._is_hidden(element)
            if event == "end":
                if not is_hidden:
                    self._close(element)
                self._write(element.tail)
            elif is_hidden:
                walk.skip_subtree()
            else:
                self._open(element)
                if element.tag == "sup" or _RAISED.search(element.get("style", "")):
                    self._write(without_mark("".join(element.itertext())))
                    walk.skip_subtree()
                else:
                    self._write(element.text)

    def _is_hidden(self, element: Element) -> bool:
        if element.tag in ("html", "body"):
            return False
        names = [f"#{element.get('id', '')}", *(f".{name}" for name in element.get("class", "").split())]
        return bool(
            _HIDDEN_TAGS.fullmatch(element.tag)
            or element.get("hidden") is not None
            or (element.tag == "option" and element.get("selected") is None)
            or _HIDING.search(element.get("style", ""))
            or any(name in self._hiding or element.tag + name in self._hiding for name in names)
        )

    def _write(self, text: str | None) -> None:
        if text:
            self._builder.write(text if self._preformatted else re.sub(r"\s+", " ", text))
            self._line_is_open = self._line_is_open or not text.isspace()

    def _open(self, element: Element) -> None:
        kind = element.tag
        self._break_at(kind)
        if kind == "br":
            self._builder.write("\n")
            self._line_is_open = False
        elif kind == "pre":
            self._preformatted += 1
        elif kind == "img":
            self._picture(element)
        elif kind == "input" and element.get("type", "text").lower() in ("text", "date"):
            self._write(f" {element.get('value', '')} ")
        elif kind == "table":
            self._builder.start_table()
            self._columns.append(0)
            self._merged.append({})
        elif kind == "tr" and self._columns:
            self._builder.start_row()
            self._columns[-1] = 0
        elif kind in ("td", "th"):
            self._start_cell(element)

    def _picture(self, element: Element) -> None:
        source = element.get("src", "")
        if source.startswith("data:"):
            with suppress(ValueError):
                self._builder.pictures.append(b64decode(source.partition(",")[2] + "=="))
        elif not source.startswith("cid:"):
            sides = (parse_int(element.get(side, "").removesuffix("px"), 0) for side in ("width", "height"))
            if min(sides) >= _PAGE_SIDE:
                self._builder.problems.append(LINKED_PICTURE)

    def _start_cell(self, element: Element) -> None:
        self._builder.start_cell()
        if not self._columns:
            return
        merged = self._merged[-1]
        while merged.get(self._columns[-1], 0) > 0:
            merged[self._columns[-1]] -= 1
            self._columns[-1] += 1
            self._builder.copy_cell_above()
            self._builder.start_cell()
        merged[self._columns[-1]] = parse_int(element.get("rowspan")) - 1
        self._columns[-1] += parse_int(element.get("colspan"))

    def _close(self, element: Element) -> None:
        kind = element.tag
        self._break_at(kind)
        if kind == "pre":
            self._preformatted -= 1
        elif kind == "table":
            self._builder.end_table()
            del self._columns[-1], self._merged[-1]
        elif kind in ("td", "th") and (span := parse_int(element.get("colspan"))) > 1:
            self._builder.start_cell(span - 2)

    def _break_at(self, kind: str) -> None:
        if _BLOCK.fullmatch(kind):
            self._builder.end_paragraph()
            self._line_is_open = False
        elif kind in ("div", "dd") and self._line_is_open:
            self._builder.write("\n")
            self._line_is_open = False
