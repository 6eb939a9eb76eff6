"""A statute's own words, apart from its editor's marks and notes."""

import html
import re
from dataclasses import dataclass, replace

from ..citation import Citation
from ..documents.document import Document

_NOTES = re.compile(
    r"(?im)^[# ]*(?:textual amendments|modifications etc\..*|commencement information|marginal citations|"
    r"extent information|amendments \(textual\)|annotations:?|editorial notes|"
    r"explanatory notes?|footnotes)\s*$"
)
_EXTENT = r"(?:E\+W(?:\+S)?(?:\+N\.I\.)?|(?<=[a-z.])(?:U\.K\.|N\.I\.)$)"
_LABEL = r"\((?:\d{1,3}[A-Z]{0,2}|[a-z]{1,4}|[A-Z])\)"
# Notes run until the next heading or numbered provision.
_RESUMES = re.compile(
    rf"(?m)^(?:.*{_EXTENT}|(?:\[F\d+)?(?:\(\d+[A-Z]?\)|\d{{1,3}}[A-Z]{{0,2}}\.? ?[A-Z][a-z]{{2}}))"
)
_MARKS = re.compile(rf'(?m)\[[FX]\d+|\[\^[^\]\s]+\]|[\[\]]|{_EXTENT}|xmlns:\w+="[^"]*"|^[ \t]*[-*#]+(?= )')
# "... after the end of— (a) the period of ..." is one sentence.
_FIRST_LIMB = re.compile(rf"(?:[—–:]|-(?=\s))\s*{_LABEL}")
_SUBSECTION = re.compile(
    r"(?m)^[ \t]*(?:\(\d{1,3}[A-Z]{0,2}\)|\d{1,3}[A-Z]{0,2}(?:\.[ —]|[ \t]*$| ?[A-Z][a-z]))"
)
_SECTION = re.compile(
    r"(?m)^[ \t]*(?:(?P<kind>(?i:section|rule|article|regulation)|§) ?)?"
    r"(?P<number>\d{1,4}[A-Z]{0,2}(?:\.\d+)?)"
    r"\.?(?:[ \t]*(?P<heading>[A-Z][a-z][^\n]{2,90})$|[ \t]*$|[ —]+\()"
)
_NAME = re.compile(
    r"(?:[A-Z(][\w()'-]* (?:(?:of|and|at) )?)+(?:Act|Order|Regulations|Rules),? (?:\([\w ]+\) )?\d{4}"
)
_TITLE = re.compile(rb"(?is)<title[^>]*>([^<]{1,300})</title>")
_BLOCK_REACH = 1500


@dataclass(frozen=True)
class Statute:
    """A statute's text, with its sections and subsections."""

    source: Document
    # The same text at the same offsets, with all but the law's own words blanked.
    clean: Document
    name: str | None

    def words(self, start: int, end: int) -> str:
        return re.sub(r" (?=[,.;])", "", " ".join(self.clean.text[start:end].split()))

    def cite(self, start: int, end: int) -> Citation:
        stretch = self.clean.text[start:end]
        return self.source.cite(end - len(stretch.lstrip()), start + len(stretch.rstrip()))

    def subsection(self, at: int) -> tuple[int, int]:
        """The numbered subsection around an offset."""
        text = self.clean.text
        starts = [match.start() for match in _SUBSECTION.finditer(text)]
        start = max((start for start in starts if start <= at), default=0)
        end = min((start for start in starts if start > at), default=len(text))
        return max(start, at - _BLOCK_REACH), min(end, at + _BLOCK_REACH)

    def section(self, at: int) -> tuple[int, int, str | None, str | None]:
        """The section around an offset, with its number as it is cited, and its heading."""
        text = self.clean.text
        heads = list(_SECTION.finditer(text))
        end = min((head.start() for head in heads if head.start() > at), default=len(text))
        head = next((head for head in reversed(heads) if head.start() <= at), None)
        if head is None:
            return 0, end, None, None
        by_name = {"Order": "art ", "Regulations": "reg ", "Rules": "r."}
        kind = next((short for word, short in by_name.items() if word in (self.name or "")), "s.")
        number = f"{head['kind'].lower()} {head['number']}" if head["kind"] else kind + head["number"]
        return head.start(), end, number, " ".join((head["heading"] or "").split()).rstrip(". ") or None


def parse_statute(document: Document, head: bytes = b"") -> Statute:
    """Blank the editor's marks and find the statute's name, which may be in the HTML title in `head`."""
    text = document.prose
    for heading in _NOTES.finditer(document.prose):
        resumes = _RESUMES.search(document.prose, heading.end())
        end = resumes.start() if resumes else len(text)
        text = text[: heading.start()] + _blank(text[heading.start() : end]) + text[end:]
    text = _MARKS.sub(lambda mark: _blank(mark[0]), text)
    text = _FIRST_LIMB.sub(lambda limb: " " * len(limb[0]), text)
    title = _TITLE.search(head)
    name = _NAME.search(html.unescape(title[1].decode("utf-8", "replace"))) if title else None
    # Only a line of its own names the statute: any other mention is a cross-reference.
    lines = (" ".join(line.split()) for line in text[:3000].splitlines())
    name = name or next(filter(None, (_NAME.match(line) for line in lines if len(line) < 140)), None)
    return Statute(document, replace(document, text=text, furniture=()), name[0] if name else None)


def _blank(text: str) -> str:
    return re.sub(r"[^\n]", " ", text)
