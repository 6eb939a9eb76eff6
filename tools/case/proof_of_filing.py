"""What is enough to end a matter's reminders: a tribunal's paper, or the user's own entry."""

from collections.abc import Sequence

from ..binding.model import Claim
from ..documents.document import Document
from ..tdg.tags import Tag
from ..text.patterns import lazy
from .case import Case
from .correction import Correction

_HEAD = 800
_LETTERHEAD = lazy(
    r"(?im)^[ \t#*]{0,8}(?:from: *)?(?:(?:[a-z]+ ){0,3}(?:employment|industrial)(?: appeal)? tribunals?"
    r"(?: \([a-z &]+\))?|hm courts (?:&|and) tribunals service|hmcts)[ \t*]{0,8}(?:<[^\n]{0,80})?\r?$"
    r"|^from:[^\n]{0,100}@(?:[a-z]+\.)?justice\.gov\.uk\b"
)
# A letter to the tribunal has its name at the top too, so the words must be the tribunal's own.
_ACKNOWLEDGES = lazy(
    r"(?im)^[ \t#*]{0,8}(?:acknowledge?ment of (?:claim|appeal)|notice of (?:a )?(?:claim|(?:\w+ )?hearing))"
    r"[ \t*]{0,8}\r?$|\byour (?:claim|appeal)\b[^.]{0,60}\b(?:has been|was) (?:accepted|received)"
    r"|\b(?:received|accepted) your (?:claim|appeal)\b"
)
_NOT_AN_ACKNOWLEDGMENT = lazy(r"(?im)^to:[^\n]{0,60}tribunal|\b(?:rejected|not been accepted)\b")


def is_filing_proved(case: Case, claim: Claim, corrections: Sequence[Correction]) -> bool:
    """Whether the bound filing rests on more than a statement that it was made."""
    if (filing := claim.binding.presented) is None:
        return False
    if any(Tag.CORRECTION in fact.tags for fact in filing.facts):
        event = claim.pack.presentation_event
        last = next((made for made in reversed(corrections) if event in made.events), None)
        # A chat message settles a date, but is only a statement. A date entered in advance was only a plan.
        if last and last.kind != "settle" and not (last.time and last.time.astimezone().date() < filing.day):
            return True
    names = {fact.document for fact in filing.facts}
    return any(
        graph.document_type in ("decision", "response") for graph in claim.graphs if graph.document in names
    ) or any(_is_from_tribunal(paper) for paper in case.papers if paper.name in names)


def _is_from_tribunal(paper: Document) -> bool:
    text = paper.text
    is_official = _LETTERHEAD.search(text, 0, _HEAD) and _ACKNOWLEDGES.search(text)
    return bool(is_official) and not _NOT_AN_ACKNOWLEDGMENT.search(text)
