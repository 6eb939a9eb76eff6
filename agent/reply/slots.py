"""The whole statements that a model may place in its reply. Each names its own claim and action."""

import re
from collections.abc import Iterator

from ...tools.engine.answer import Answer
from ...tools.packs.catalogue import get_pack
from ...tools.packs.no_rule import NO_RULE
from ...tools.packs.wording import limit_in_words
from ...tools.render.candidates import consequence, starting_point
from ...tools.render.headline import claim_name, deadline_line, headline, is_settled
from ...tools.text.words import WEEKDAYS, long_date
from .grounds import Grounds

# A slot brings its own full stop. Small models double the braces.
SLOT = re.compile(r"\{\{? ?([\w-]+) ?\}\}?\.?")


def slots(grounds: Grounds) -> dict[str, str]:
    """Return each slot's statement by name. A name keeps its meaning as the tools add more."""
    found: dict[str, str] = {}
    for name, statement in _statements(grounds):
        if statement and statement not in found.values():
            names = (name, *(f"{name}_{number}" for number in range(2, len(found) + 3)))
            found[next(each for each in names if each not in found)] = statement
    return found


def fill(text: str, statements: dict[str, str]) -> str:
    """Put each slot's statement in its place."""

    def statement(match: re.Match[str]) -> str:
        words = statements[match[1]]
        if re.search(r"[,a-z] $", text[: match.start()]) and words.startswith("For "):
            words = f"f{words[1:]}"
        return words.removesuffix(".") if re.match(r"[,;]| [a-z]", text[match.end() :]) else words

    return SLOT.sub(statement, text)


def candidates(answer: Answer) -> str:
    """Return why the dates are not settled, and where each would lead."""
    lines = [f"From {starting_point(each)}: {consequence(each)}." for each in answer.alternatives]
    return " ".join([answer.reason or "", *lines]).strip()


def supposition(answer: Answer) -> str:
    """Return a supposed answer with the dates that it supposes, so that it cannot pass for the real one."""
    service = answer.pause_service
    days = {
        "time runs from": answer.anchor,
        f"{service} is contacted on": service and answer.day_a,
        "the certificate comes on": service and answer.day_b,
        f"the {answer.action.noun} goes in on": answer.presented,
    }
    given = " and ".join(f"{words} {long_date(day)}" for words, day in days.items() if day) or "that is so"
    return _of(answer, f"only supposing that {given}: {deadline_line(answer, supposed=True)}")


def _statements(grounds: Grounds) -> Iterator[tuple[str, str]]:
    for number, answer in enumerate(grounds.answers):
        suffix = f"_{answer.rule.replace('-', '_')}" if number else ""
        line = deadline_line(answer)
        yield f"deadline{suffix}", _of(answer, line) if line.startswith(tuple(WEEKDAYS)) else headline(answer)
        if not number:
            yield from _details(answer, is_alone=len({each.act_by for each in grounds.answers}) == 1)
    yield from (("what_if", supposition(answer)) for answer in grounds.supposed)
    for worked in grounds.sums:
        yield "sum", worked.text + " That is only a sum, not a filing deadline." * bool(worked.period)


def _details(answer: Answer, *, is_alone: bool) -> Iterator[tuple[str, str]]:
    if is_settled(answer) and not answer.presented and (answer.days_left or 0) > 0:
        yield "verdict", _of(answer, "it is not too late on the dates given.")
    if answer.status == "determined":
        steps = " ".join(step.text for step in answer.working if step.kind != "confidence")
        yield "working", f"{claim_name(answer)}: {steps}"
    elif answer.alternatives:
        yield "candidates", f"{claim_name(answer)}: {candidates(answer)}"
    if answer.rule != NO_RULE:
        yield "limit", f"{claim_name(answer)}: {limit_in_words(get_pack(answer.rule))}"
    # A note may give a date, which must not pass for another claim's.
    whose = "" if is_alone else f"{claim_name(answer)}: "
    yield from ((f"note_{note.kind}", whose + note.text) for note in answer.notes)
    yield "question", answer.question or ""


def _of(answer: Answer, words: str) -> str:
    name = claim_name(answer)
    return f"For {name if name[:2].isupper() else name[:1].lower() + name[1:]}, {words}"
