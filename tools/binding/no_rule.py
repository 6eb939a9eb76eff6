"""What the user is told of a matter that no rule covers, or of which too little is said."""

from dataclasses import dataclass
from datetime import date

from ..engine.answer import Answer, Note
from ..packs.no_rule import NO_RULE, no_rule_pack
from ..packs.schema import Pack
from ..packs.scope import Outside
from ..text.words import listed
from .jurisdiction import Whereabouts

_WHAT_HAPPENED = (
    "What happened, and when? If it is about a job, say whether you were dismissed, were not paid or were "
    "treated badly."
)


@dataclass(frozen=True)
class Beyond:
    """Why a matter gets no date. With no `matters` and no `elsewhere`, no claim was recognised."""

    where: Whereabouts
    matters: tuple[Outside, ...] = ()
    # Claims that are raised, but whose rules are for another place.
    elsewhere: tuple[Pack, ...] = ()
    # Whether the papers tell of anything with a date.
    dated: bool = True
    # The user's question is about this, and not about the claims beside it.
    asked: bool = False


def no_rule_answer(beyond: Beyond, today: date | None) -> Answer:
    """Give no date, since a neighbouring rule's could be too late."""
    title, reason, question = _wording(beyond)
    is_told = bool(beyond.dated or beyond.matters or beyond.elsewhere)
    return Answer(
        rule=NO_RULE,
        title=title,
        status="indeterminate",
        cause="no_rule" if is_told else "no_anchor",
        missing=[] if is_told else ["anchor"],
        today=today,
        confidence=0,
        reason=reason,
        question=question,
    )


def outside_scope(pack: Pack, matter: Outside) -> Note:
    """Warn that a rule which the user chose does not seem to cover their papers."""
    text = (
        f"This rule may be the wrong one ({pack.title}), since the papers point to something else. "
        f"{matter.title}: {_lower_first(matter.limit)} Get advice now."
    )
    return Note(kind="earlier_elsewhere", text=text)


def _wording(beyond: Beyond) -> tuple[str, str, str]:
    places = listed([beyond.where.known.name(place) for place in beyond.where.places], "or")
    if beyond.matters:
        first, *others = beyond.matters
        also = "".join(f" {other.title}: {_lower_first(other.limit)}" for other in others[:2])
        reason = f"This seems to be outside Actby's rules, so get advice now. {first.limit}{also}"
        if beyond.elsewhere:
            reason += f" It also seems to arise in {places}, where the limit may be different."
        return first.title, reason, "If it is about something else, what happened, and when?"
    if beyond.elsewhere:
        claims = listed(list(dict.fromkeys(_lower_first(_bare(pack.title)) for pack in beyond.elsewhere)))
        reason = (
            f"This matter seems to arise in {places}, and Actby has no rule there for {claims}. "
            "The limit there may be much shorter, so get advice now."
        )
        return f"A claim in {places}", reason, f"Did it arise in {places}? If not, give the place."
    reason = (
        "Nothing here shows a claim that Actby has a rule for. Some limits are only days long, so get "
        "advice now."
        if beyond.dated
        else "The limit depends on what happened, and some are only days long."
    )
    return no_rule_pack().title, reason, _WHAT_HAPPENED


def _bare(title: str) -> str:
    return title.split(" (")[0].split(",")[0]


def _lower_first(words: str) -> str:
    return words if words[:2].isupper() and words[1] != " " else words[0].lower() + words[1:]
