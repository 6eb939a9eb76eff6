"""Who a paper is about, and the numbers that it goes by."""

import re
from collections.abc import Iterator

from ...documents.document import Document
from ...tdg.model import Graph, Party
from ...text.names import is_organisation, organisation_key, person
from ...text.patterns import lazy
from .claimant import claimant_names
from .patterns import ADVOCATE, EMPLOYER, FIELD_VALUE, HEAD, NAME, ORGANISATION, field, plain

_MOST = 10
_REFERENCES = {
    "Acas": lazy(r"\b((?:R|MU|NE)\s?\d{6}\s?/\s?\d\d)\s?/\s?\d\d\b"),
    "Case": lazy(
        r"(?i:\b(?:case|claim) +(?:no|number|ref|reference)s?\b)[.: \n]*"
        r"(\d{6,7}\s?/\s?\d{2,4}|[A-Z\d]\d[A-Z\d][A-Z]{1,2}[A-Z\d]{3}|[A-Z]{2}-\d{4}-\d{6})\b"
    ),
    "Payroll": lazy(
        r"(?i:\b(?:payroll|employee|staff|personnel) +(?:no|number|id|ref|reference)\b)[.:#|"
        r" ]*([A-Z]{0,4}[-/]?\d{2,12})\b"
    ),
    "Matter": lazy(r"(?im)^matter(?: (?:no|number|ref|reference|id)\.?)? ?: ?(\S[^\n]{0,60})$"),
    "NI": lazy(r"\b([A-Z]{2} ?\d\d ?\d\d ?\d\d ?[A-D])\b"),
}
_RESPONDENT = field(r"(?:(?:prospective|first|second|1st|2nd) )?respondents?|employer|company")
_HEADING = lazy(
    rf"(?m)^ *(?:\(\d\) *)?({ORGANISATION})[ \n]*\(?(?i:respondents?)\)? *$|\b[Vv]s?\.? ({ORGANISATION})"
)
_LETTERHEAD = lazy(rf"(?m)^ *({ORGANISATION}) *$")
_EMPLOYED = lazy(
    rf"(?:employ(?:ed|ment) (?:by|with|at)|work(?:ed|s)? (?:for|at)|dismissed (?:by|from)) +({EMPLOYER})"
)
_SIDE = rf"(?:\(\w\) *)?(?:[Tt]he )?({ORGANISATION}|{NAME})"
_BETWEEN = lazy(
    rf"(?i:\b(?:agreement|contract|deed|lease|licence|made|terms)\b[^.]{{0,120}}?\bbetween\b):?\s+{_SIDE}"
    rf"(?s:.{{0,250}}?)\b(?:and|AND)\b:?[-\s]+{_SIDE}"
)
_GRANTED = lazy(rf"{_SIDE} (?:let|leased|rented|lent|licensed) [^.]{{1,80}}? to {_SIDE}")


def identify(document: Document, graph: Graph) -> Graph:
    """Fill in the parties and references that a paper states plainly. A wrong name would part a bundle."""
    text = plain(document.text[:HEAD])
    parties = [
        Party(name=name, role="claimant") for name in claimant_names(text, graph, document.is_question)
    ]
    match = _BETWEEN.search(text[:2000]) or _GRANTED.search(text[:300])
    sides = [" ".join(side.split()) for side in match.groups()] if match else []
    sides = sides if all(map(_is_party, sides)) else []
    employees = [side for side in sides if (who := person(side)) and who.fullness > 1]
    if len(employees) == 1 and re.search(r"(?i)\bemploy(?:ee|ment)\b", text):
        parties = parties or [Party(name=employees[0], role="claimant")]
    elif not parties:
        parties = [Party(name=side) for side in sides]
    if not any(party.role == "party" for party in parties):
        employers = {
            organisation_key(name): name for name in (*_employers(text), *filter(is_organisation, sides))
        }
        parties += [Party(name=name, role="respondent") for name in list(employers.values())[:_MOST]]
    references = [] if graph.references else list(dict.fromkeys(_references(text, graph)))[:_MOST]
    return graph.model_copy(
        update={"parties": graph.parties or parties, "references": graph.references or references}
    )


def _is_party(name: str) -> bool:
    """A state's long title cannot be cut out whole, and half of one would part its papers."""
    who = person(name)
    whole = not re.search(r"(?i)\b(?:government|kingdom|republic|states?|(?:of|the)$)\b", name)
    return whole and (is_organisation(name) or bool(who and who.surnames))


def _employers(text: str) -> Iterator[str]:
    stated = [match[FIELD_VALUE] for match in _RESPONDENT.finditer(text)]
    stated = [name.partition(",")[0] for name in stated if name[:1].isupper() and len(name.split()) <= 10]
    headed = [match[1] or match[2] for match in _HEADING.finditer(text[:1500])]
    told = [match[1] for match in _EMPLOYED.finditer(text)][:1]
    for name in stated or headed or _LETTERHEAD.findall(text[:500])[:1] or told:
        if organisation_key(name) and not re.search(rf"(?i)\b(?:{ADVOCATE}|LLP|acas|tribunals?)\b", name):
            yield " ".join(name.split())


def _references(text: str, graph: Graph) -> Iterator[str]:
    for kind, pattern in _REFERENCES.items():
        # Further down, a decision cites other people's cases.
        for match in pattern.finditer(text[:1500] if graph.document_type == "decision" else text):
            number = match[1].upper() if kind == "Matter" else re.sub(r"\s", "", match[1])
            if kind == "Case":
                number = re.sub(r"/(\d\d)$", r"/20\1", number)
            yield f"{kind} {number}"
