"""Detect a document's type, and who its claimant is."""

import re
from typing import cast

from ..documents.document import Document
from ..tdg.model import DocumentType
from ..text.patterns import lazy

_HEAD = 1500
_JUDGE_SPEAKS = lazy(
    r"(?m)^[\s\d.]{0,8}(?:(?:RESERVED |WRITTEN |Reserved |Written )?(?:JUDGMENT|REASONS|Judgment|"
    r"Reasons)(?: (?:AND|WITH|ON) [A-Z ]+)?"
    r"|(?i:findings? (?:of|in) fact))\s*$|^(?i:before:?\s+employment judge)|^EMPLOYMENT JUDGE\b|\b(?:I|[Ww]e|"
    r"[Tt]he [Tt]ribunal) (?:therefore |have |has )?"
    r"(?:finds?|found|conclude[ds]?|(?:am|are|is|was) satisfied) (?:as a fact|that (?:the|his|her|he|"
    r"she|Mr?s?)\b)|\bbefore me\b"
)
_TITLES: tuple[tuple[DocumentType, re.Pattern[str]], ...] = tuple(
    (
        kind,
        lazy(
            rf"(?im)^[^\w\n]{{0,8}}(?:[a-z'’]+[ -]{{1,3}}){{0,3}}(?:{title})(?! (?:was|is|presented|"
            rf"lodged|received)\b)[^\n.\d]{{0,30}}$"
        ),
    )
    for kind, title in (
        ("certificate", "early conciliation certificate"),
        ("response", r"(?:response form )?\(?ET3\)?|response form|grounds of (?:resistance|response)"),
        (
            "claim_form",
            r"(?:claim form )?\(?ET1\)?|claim form|(?:particulars|grounds|details|"
            r"statement) of (?:claim|complaint)",
        ),
        ("account", "witness statement|chronology|attendance note|file note|skeleton argument|submissions"),
    )
)  # pyright: ignore[reportAssignmentType]
_LETTER = lazy(
    r"(?im)^[ \t>]{0,8}(?:dear|hi|hello)\b[^\n]{0,50}$|^[ \t>]{0,8}(?:subject|from):|"
    r"^yours (?:sincerely|faithfully)"
)
_JUDGMENT_TITLE = lazy(r"(?m)^[\s\d.]{0,8}(?:RESERVED |WRITTEN )?(?:JUDGMENT|REASONS)\b")
_INSTRUMENT = lazy(r"(?i)\b(?:this (?:agreement|regulation|contract)|contracting part(?:y|ies))\b")
_NUMBERED = lazy(r"(?m)^\s{0,8}\d{1,3}\.(?:\d{1,2})?\s")
_TITLE = r"(?:Mr|Mrs|Ms|Miss|Dr|Mx)\.? "
_NAME = r"(?:[A-Z][\w'’-]* ){0,2}([A-Z][\w'’-]*)"
_NAMES_SOMEONE = lazy(rf"\b{_TITLE}[A-Z]")
_TELLS_OF_A_CLAIM = lazy(r"(?i)\b(?:claim|complaint|ET1)\b")
_OWN_STORY = lazy(r"(?i)\b(?:I was|my (?!judgment|view|finding)|our client|you)\b")
_NAMED_CLAIMANT = lazy(
    rf"[Cc]laimant(?::[ \t]*|, | \(| is )(?:{_TITLE})?{_NAME}|{_TITLE}{_NAME},? \(?[“\"']?the "
    r"[“\"']?[Cc]laimant\b(?!['’]s)"
)


def document_type(document: Document) -> DocumentType:
    """Classify a document as a decision, letter, form, account and so on."""
    if document.is_question:
        return "account"
    head = document.prose[:_HEAD]
    if _JUDGMENT_TITLE.search(document.prose, 0, 4 * _HEAD):
        return "decision"
    if _LETTER.search(head):
        return "letter"
    titles = [(match.start(), kind) for kind, pattern in _TITLES if (match := pattern.search(head, 0, 600))]
    if _JUDGE_SPEAKS.search(document.prose) and not (titles and min(titles)[1] == "account"):
        return "decision"
    if titles:
        return cast(DocumentType, min(titles)[1])
    return "instrument" if _INSTRUMENT.search(document.prose, 0, 4 * _HEAD) else "other"


def reads_like_a_decision(prose: str) -> bool:
    """Whether the text is numbered paragraphs about the parties, as a pleading also is."""
    if not _NUMBERED.search(prose):
        return False
    if re.search(r"(?i)\bthe (?:claimant|respondent)\b", prose):
        return True
    # Some judges call the claimant by name throughout.
    return bool(
        _NAMES_SOMEONE.search(prose) and _TELLS_OF_A_CLAIM.search(prose) and not _OWN_STORY.search(prose)
    )


def introduced_claimant(prose: str) -> str | None:
    """The claimant's surname in lower case, where the text says who the claimant is."""
    names = ((named[1] or named[2]).lower() for named in _NAMED_CLAIMANT.finditer(prose))
    return next((name for name in names if name not in ("in", "person", "no", "did", "not")), None)
