"""Questions about the answers, which the headline does not answer in so many words."""

import re

from ...tools.binding.ordering import is_open, urgency
from ...tools.case.case import Case
from ...tools.engine.answer import Answer
from ...tools.packs.vocabulary import vocabulary
from ...tools.render.headline import headline
from ...tools.text.words import count, long_date

_CLAIM = r"(?:the|my|our|his|her|their) (?:tribunal )?(?:claim(?: form)?|et1)"
_WHEN = re.compile(
    rf"\b(?:when|(?:what|which) (?:date|day)) (?:was {_CLAIM} (?:presented|filed|lodged|submitted)|"
    rf"did (?:i|we|he|she|they|the claimant) (?:present|file|lodge|submit)(?: it| {_CLAIM})?)(?= ?[?.]|$)"
)
_MARGIN = re.compile(
    r"\b(?:how (?:many days )?(?:late|early)(?: or (?:late|early))?|how many days out of time) (?:was|were)\b"
)
_LIMIT = r"the (?:time limit|limit|deadline)"
_COMPLIED = re.compile(
    rf"\bdid (?:\w+ ){{1,2}}(?:comply with|meet|miss) {_LIMIT}|\bwas {_LIMIT} (?:met|missed|complied with)\b"
)
SOONEST = re.compile(
    r"\b(?:urgent|soonest|pressing|(?:anything|something)(?: \w+){0,4} sooner|"
    r"(?:earlier|shorter) (?:deadline|limit))"
)


def asks_particulars(text: str, case: Case) -> bool:
    """Where no claim is known to have been presented, "when was it?" is left to the search."""
    facts = (fact for graph in case.corrected_graphs() for fact in graph.facts)
    if _WHEN.search(text):
        events = {"claim_presented", *vocabulary().events["claim_presented"].stand_ins}
        return any(fact.event in events and fact.day for fact in facts)
    return bool(_MARGIN.search(text) or _COMPLIED.search(text))


def particulars(text: str, answer: Answer) -> str:
    """A sentence for each of these questions that the text asks and the answer settles."""
    sentences = []
    if answer.presented and _WHEN.search(text):
        sentences.append(
            f"The {answer.action.noun} was {answer.action.taken} on {long_date(answer.presented)}."
        )
    if answer.verdict and answer.days_late is not None:
        days = answer.days_late
        lead = "On the dates known so far, " if answer.provisional else "On these dates, "
        if _MARGIN.search(text):
            margin = f"{count(abs(days), 'day')} {'late' if days > 0 else 'early'}"
            sentences.append(f"{lead}it was {margin if days else 'on the last day itself'}.")
        if _COMPLIED.search(text):
            sentences.append(f"{lead}the time limit was {'not ' * (answer.verdict == 'late')}met.")
    return " ".join(sentences)


def soonest(text: str, answers: list[Answer]) -> str:
    """The open limit that ends first, if the text asks for it."""
    first = min(filter(is_open, answers), key=urgency, default=None)
    if not (first and SOONEST.search(text)):
        return ""
    if first.act_by == answers[0].act_by:
        return "Nothing that you have told me points to a sooner limit."
    return f"This comes sooner, if it applies to you. {headline(first)}"
