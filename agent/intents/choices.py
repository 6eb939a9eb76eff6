"""A reply to our question that picks one of the dates offered without writing it."""

import re
from datetime import date

from ...tools.case.case import Case
from ...tools.engine.answer import Answer, Input
from ...tools.extraction.temporal.vocabulary import number_of
from ...tools.packs.catalogue import get_pack
from .dates import Unclear
from .statements import DENYING, GUESSING, SUPPOSING, is_question

_PADDING = frozenset(
    re.findall(
        r"\S+",
        """a as by choose correct date day definitely go has i in is it it's its my no number of ok okay
        on one option pick please right say says sorry take thanks that the to use was what with yes
        actually meant""",
    )
)
_POSITION = re.compile(r"\d\d?(?:st|nd|rd|th)?|first|second|third|fourth|fifth|sixth|two|three|four|five|six")
_SAME = {"et1": "claim", "et3": "response", "cert": "certificate", "mine": "account", "got": "received"}


def asked_about(answer: Answer) -> tuple[Input, str]:
    """The input that an abstention's question is about, and its event."""
    pack = get_pack(answer.rule)
    if answer.cause == "conflicting_inputs" and pack.pause:
        return "day_a", pack.pause.start_event
    return "anchor", pack.anchor.events[0]


def offered(answer: Answer) -> list[date]:
    name, _ = asked_about(answer)
    return [day for each in answer.alternatives if (day := getattr(each, name))]


def chosen(text: str, answer: Answer, case: Case) -> date | None:
    """The day picked by number, order or source. None if the words are not such a choice."""
    days = offered(answer)
    if len(set(days)) < 2 or answer.cause == "no_anchor" or is_question(text):
        return None
    if any(pattern.search(text) for pattern in (DENYING, GUESSING, SUPPOSING)):
        return None
    tokens = re.findall(r"[\w']+", re.sub(r"'s\b", "", text))
    words = [word for word in tokens if word not in _PADDING]
    if not words:
        return days[0] if tokens in (["one"], ["option", "one"], ["number", "one"]) else None
    if len(words) == 1 and _POSITION.fullmatch(words[0]):
        return _by_position(words[0], days, answer, bool({"one", "option", "number"} & set(tokens)))
    match words:
        case ["earlier" | "earliest"]:
            return min(days)
        case ["later" | "latest"]:
            return max(days)
        case ["former"]:
            return days[0]
        case ["last" | "latter"]:
            return days[-1]
        case _:
            return _by_source({_SAME.get(word) or word for word in words}, answer, case)


def _by_position(word: str, days: list[date], answer: Answer, is_option: bool) -> date | None:
    number = number_of(word)
    listed = days[number - 1] if 0 < number <= len(days) else None
    if listed and (is_option or word.isdigit()):
        return listed
    of_month = {day for day in days if day.day == number}
    if answer.cause == "imprecise_anchor" and not is_option:
        span = map(date.fromordinal, range(min(days).toordinal(), max(days).toordinal() + 1))
        of_month, listed = {day for day in span if day.day == number}, None
    meant = of_month | ({listed} if listed and word.isalpha() else set[date]())
    if len(meant) == 1:
        return meant.pop()
    if word[0].isdigit() and not word.isdigit() and not listed:
        return None
    raise Unclear("I cannot tell which date that is. Please give the day and month.")


def _by_source(words: set[str], answer: Answer, case: Case) -> date | None:
    name, _ = asked_about(answer)
    kinds = {graph.document: graph.document_type for graph in case.graphs}
    days: set[date] = set()
    for each in answer.alternatives:
        sources = [
            f"{cited.document} {kinds.get(cited.document, '')}" for cited in each.citations.get(name, [])
        ]
        if words <= set(re.findall(r"[a-z0-9]+", " ".join([*sources, each.label or ""]).lower())):
            days.add(getattr(each, name))
    if len(days) > 1:
        raise Unclear("That fits more than one of the dates. Please give the day and month.")
    return days.pop() if days else None
