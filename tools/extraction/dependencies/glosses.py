"""A date given after a gap: "closes about two months after the dismissal on 3 May, in July"."""

from ...tdg.model import Fact
from ...text.patterns import lazy
from ..drafts import Draft
from .facts import as_entity
from .naming import name_of
from .passage import Passage

_GLOSSED = lazy(
    r"(?:,? (?:about|around|some|roughly|approximately|nearly|almost))? ¤ (?:after|before|following) "
    r"[^§;,]{1,60}§, (?:[a-z]+ )?(?:in|on) (?:the )?(?P<own>§)"
)
_NAMES_A_LIMIT = lazy(r"\b(?:deadline|window|time limit)(?: for .*| to .*)?$")


def as_its_own_event(fact: Fact, name: str) -> Fact:
    """The words nearest such a date name what it is counted from, which is another event."""
    update = {"entity": as_entity(name), "event": "stated_deadline", "role": "CONTAINS", "tags": ()}
    return fact.model_copy(update=update)


def names_a_limit(name: str) -> bool:
    return _NAMES_A_LIMIT.search(name) is not None


def glossed_limits(passage: Passage, dated: dict[Draft, Fact]) -> dict[Draft, Fact]:
    """The facts that date a deadline in this way, each renamed for it."""
    renamed: dict[Draft, Fact] = {}
    for match in _GLOSSED.finditer(passage.text):
        if names_a_limit(name := name_of(passage.text[: match.start()])):
            own = passage.dates[match.start("own")]
            renamed |= {
                draft: as_its_own_event(dated[draft], name) for draft in dated if draft.mention is own
            }
    return renamed
