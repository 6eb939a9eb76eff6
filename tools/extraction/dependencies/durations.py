"""Make a fact for each duration, named for what lasts or is due."""

import re
from collections.abc import Iterator

from ...tdg.model import Fact
from ...text.patterns import lazy
from ..drafts import ReaderState, as_entity
from .clauses import AlignedSentence, Clause
from .naming import name_of, noun_phrase, strip_determiners, verbs_in
from .words import DETERMINER, MODAL, PREPOSITION, PRONOUN

_NOTICE_AFTER = lazy(
    rf"'?s?'? (?:of )?(?:(?!(?:{PREPOSITION}|{DETERMINER}|after|before|\w+ing) )\w+ ){{0,2}}notice\b"
)
_NOTICE_BEFORE = lazy(
    r"\bnotice(?: period| in writing| of termination| required| entitlement)*"
    r"(?: (?:of|is|was|shall|will|must|be|being|which|at least|not? less than)|[:,(]| \()* ?\Z"
)
_NOTICE_OF = lazy(r"\bnotice (of (?!at least|not? )[a-z][^,;.]{2,40})")
_ENDING = lazy(r"\b(?:terminat|dismiss|resign|denounc|denunciation|end (?:this|the|your) )")
_THING_AFTER = lazy(
    rf"'?s?'?(?: of)? (?!(?:{DETERMINER}|{PREPOSITION}|{PRONOUN}|{MODAL}|after|before|prior|"
    r"following|if|unless|and|"
    r"or|but|when|whilst|while|as|is|was|ha[sd]|have|off|only|until|since|\w+ing (?:on|with|"
    r"from))\b)(?=[a-z])"
)
_THING_BEFORE = lazy(r"\b((?:[a-z]+ ){1,2})period (?:of|is|was|(?:shall|will) be) (?:at least |up to )?\Z")


def duration_facts(
    state: ReaderState, passage: AlignedSentence, clauses: list[Clause], number: int
) -> Iterator[Fact]:
    """Yield the facts for a sentence's durations, with ids from `number` on."""
    stance, party = state.default_stance
    linked = {id(clause.length): clause for clause in clauses}
    for offset, (at, length) in enumerate(passage.durations.items()):
        clause = linked.get(id(length))
        notice = _notice(passage.text, at, clause)
        name = notice or (clause.dependent if clause else _what_lasts(passage.text, at))
        yield state.new_fact(
            passage.sentence,
            length.start,
            length.end,
            id=f"f{number + offset}",
            entity=as_entity(name) or "period",
            event="notice_period" if notice else "other",
            role="DURATION",
            value=length.period.iso,
            stance=stance,
            party=party,
            confidence=0.9,
        )


def _notice(text: str, at: int, clause: Clause | None) -> str | None:
    """The name of the notice whose length this is, if it is one."""
    is_notice = _NOTICE_AFTER.match(text, at + 1) or _NOTICE_BEFORE.search(text, max(0, at - 60), at)
    if clause and not is_notice:
        given_ahead = clause.backwards and re.match(r"notice(?: of|$)", clause.dependent)
        runs_out = clause.dependent.startswith("termination") and re.search(r"\bnoti[cf]", clause.source)
        is_notice = given_ahead or runs_out
    elif not is_notice:
        is_notice = text.startswith(" in advance", at + 1) and "notice" in text[max(0, at - 120) : at]
    if not is_notice:
        return None
    if _ENDING.search(text):
        return "notice of termination"
    purpose = _NOTICE_OF.search(text)
    what = noun_phrase(purpose[1][3:]) if purpose else ""
    return f"notice of {what}" if what else "notice"


def _what_lasts(text: str, at: int) -> str:
    before = re.split(r";|\. ", text[max(0, at - 300) : at])[-1]
    if (thing := _THING_BEFORE.search(before)) and (
        name := strip_determiners(re.split(rf"\b{DETERMINER} ", thing[1])[-1])
    ):
        return name
    after = text[at + 1 : at + 200]
    thing = _THING_AFTER.match(after)
    if thing and (name := noun_phrase(after[thing.end() :])) not in ("", "period"):
        return name.removesuffix(" period")
    if verbs_in(before) or not verbs_in(after):
        return name_of(before, lasting=True).removesuffix(" period")
    return name_of(after, first=True, lasting=True)
