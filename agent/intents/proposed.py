"""Ask a model what a message means, where the rule planner is unsure or would change something."""

import json
import re
from collections.abc import Sequence
from datetime import date
from typing import TYPE_CHECKING

from ...prompts import prompt
from ...tools.case.case import Case
from ...tools.engine.answer import Answer
from ...tools.packs.catalogue import all_packs
from ...tools.packs.vocabulary import vocabulary
from ..llm.errors import ModelError
from .choices import asked_about
from .dates import Unclear
from .plan import Plan
from .proposal import Proposal, ProposalCheck
from .standing import Standing
from .statements import normalised, statements

if TYPE_CHECKING:
    from ..llm.client import ModelClient

# A longer message is an account, which the readers take.
_LONGEST_TURN = 1_000
_ENGLISH = re.compile(
    r"\b(?:the|i|my|it|is|was|were|what|when|why|how|and|of|to|for|that|this|they|you|not|did|do|does|on|about)\b"
)


def with_model_opinion(
    ruled: Plan, message: str, case: Case, previous: Sequence[Answer], today: date, client: "ModelClient"
) -> Plan:
    """Return the plan that the model proposes if it passes every check, or else the rule planner's."""
    # A first message is read as an account. Among several claimants, the rules know whose date is meant.
    if (
        not previous
        or previous[0].matter
        or len(message) > _LONGEST_TURN
        or not _worth_asking(ruled, message, today)
    ):
        return ruled
    from langchain_core.messages import HumanMessage, SystemMessage

    standing = Standing(case, previous, today)
    brief = SystemMessage(f"{prompt('understand')}\n{_brief(standing, previous)}")
    try:
        proposal = client.structured([brief, HumanMessage(message)], Proposal)
        return ProposalCheck(message, ruled, standing, previous).plan(proposal) or ruled
    except (ModelError, Unclear, OverflowError, ValueError):
        return ruled


def _worth_asking(ruled: Plan, message: str, today: date) -> bool:
    if ruled.undo or ruled.drop or ruled.lookup:
        return False
    # The rules keep a date that they can tie to no event, but it then counts for nothing.
    if ruled.tells_facts and any(each.event == "other" for each in statements(normalised(message), today)):
        return True
    is_foreign = len(message.split()) > 2 and not _ENGLISH.search(message.lower())
    return bool(
        ruled.intent == "other" or ruled.question or ruled.corrections or ruled.supposing or is_foreign
    )


def _brief(standing: Standing, previous: Sequence[Answer]) -> str:
    """Dates and fixed names only. With no word of any paper here, no paper can steer the turn."""
    brief = {
        "today": f"{standing.today:%A} {standing.today}",
        "claims": [answer.rule for answer in previous],
        "dates_in_use": standing.inputs,
        "offered": _offered(standing.case, previous),
        "events": {name: vocabulary().label(name) for name in vocabulary().events},
        "rules": [pack.id for pack in all_packs()],
    }
    return json.dumps(brief, default=str, separators=(",", ":"))


def _offered(case: Case, previous: Sequence[Answer]) -> list[dict[str, object]]:
    if not (pending := next((each for each in previous if each.status == "indeterminate"), None)):
        return []
    name, event = asked_about(pending)
    # A case file may say anything of a document's type, so only a plain word is passed on.
    kinds = {g.document: g.document_type for g in case.graphs if re.fullmatch(r"\w{1,24}", g.document_type)}
    return [
        {
            "event": event,
            "value": getattr(each, name),
            "from": sorted({kinds.get(cited.document, "user") for cited in each.citations.get(name, [])}),
        }
        for each in pending.alternatives
    ]
