"""The direct baseline: a model is given the redacted text and the rule, and answers in one pass."""

import hashlib
from datetime import date
from typing import Annotated, Literal

from pydantic import BaseModel, ValidationError, ValidatorFunctionWrapHandler, WrapValidator

from ...agent.llm.errors import ModelError
from ...prompts import prompt
from ...tools.documents.document import Document
from ...tools.engine.answer import Answer, Step
from ...tools.engine.consistency import Claims
from ...tools.packs.catalogue import get_pack
from ...tools.packs.schema import Pack, Version
from ...tools.text.words import long_date
from ..datasets.labelled import LabelledCase
from ..redaction.cases import papers_for_a_model
from ..runs.recording import ask_structured

_COUNTING = {
    "inclusive": "the anchor itself is day one",
    "exclusive": "the anchor itself is not counted",
    "clear": "neither the anchor nor the last day is counted",
}


def _or_none(value: object, handler: ValidatorFunctionWrapHandler) -> object:
    try:
        return handler(value)
    except ValidationError:
        return None


def _as_day(value: object, _: ValidatorFunctionWrapHandler) -> date | None:
    return Claims.model_validate({"deadline": value}).deadline


def _as_verdict(value: object, _: ValidatorFunctionWrapHandler) -> str | None:
    verdict = Claims.model_validate({"verdict": value}).verdict
    return "late" if verdict == "out_of_time" else verdict


_Day = Annotated[date | None, WrapValidator(_as_day)]


class DirectReply(BaseModel):
    """The time limit in one case."""

    # One unreadable value costs that value, not the reply.
    reasoning: Annotated[str | None, WrapValidator(_or_none)] = None
    anchor: _Day = None
    day_a: _Day = None
    day_b: _Day = None
    presented: _Day = None
    deadline: _Day = None
    days_late: Annotated[int | None, WrapValidator(_or_none)] = None
    verdict: Annotated[Literal["in_time", "late"] | None, WrapValidator(_as_verdict)] = None
    boundary: _Day = None
    confidence: Annotated[float | None, WrapValidator(_or_none)] = None


def answer_directly(case: LabelledCase) -> Answer:
    """Ask a model for the answer. Its dates, sums and verdict are scored as given."""
    papers = "\n\n".join(map(_fenced, papers_for_a_model(case)))
    reply = ask_structured("direct", f"{rule_in_words(get_pack(case.rule))}\n\n{papers}", DirectReply)
    if isinstance(reply, ModelError):
        return Answer(rule=case.rule, status="indeterminate", reason=reply.cause)
    sure = reply.confidence or 0
    return Answer(
        rule=case.rule,
        status="determined" if reply.deadline else "indeterminate",
        act_by=reply.deadline,
        # Some models answer in per cent.
        confidence=min(1, max(0, sure / 100 if sure > 1 else sure)),
        working=[Step(kind="reasoning", text=reply.reasoning)] if reply.reasoning else [],
        **reply.model_dump(exclude={"reasoning", "confidence"}),
    )


def rule_in_words(pack: Pack) -> str:
    """The same law that the engine has, from the same pack."""
    lines = [
        f"The rule: {pack.title}, {pack.provision}.",
        f"The anchor is the {pack.anchor.name}: {pack.anchor.plain}.",
        *map(_period, pack.versions),
    ]
    if pack.roll.rule != "none":
        lines.append(f"If the last day is a closed day, this applies: {pack.roll.rule} ({pack.roll.source}).")
    if pause := pack.pause:
        names = {"service": pause.service, "start": pause.start_name, "end": pause.end_name}
        lines.append(prompt("direct-pause").format(floor=pause.floor.words, **names))
    return "\n".join(lines)


def _period(version: Version) -> str:
    when = (
        f"For an anchor on or after {long_date(version.in_force_from)}, the"
        if version.in_force_from
        else "The"
    )
    length = version.period.words if version.period else "the period stated in the papers"
    working = ", counting working days only" if version.days == "working" else ""
    return f"{when} limit is {length} {version.direction} the anchor{working}; {_COUNTING[version.counting]}."


def _fenced(document: Document) -> str:
    """A text cannot hold its own digest, so it cannot close the fence."""
    # Its name is left out, since that might give the answer.
    fence = "paper-" + hashlib.sha256(document.text.encode("utf-8", "replace")).hexdigest()[:16]
    written = f"Written on {long_date(document.written)}.\n" if document.written else ""
    return f"{written}<{fence}>\n{document.text}\n</{fence}>"
