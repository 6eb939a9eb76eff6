"""Which event the user means, and where they want it moved."""

import re
from contextlib import suppress
from datetime import date

from ...errors import UsageError
from ...extraction.dependencies.words import key_of
from ...extraction.temporal.typed import parse_date
from ...packs.vocabulary import vocabulary
from ...periods import Period
from ...text.quoting import one_line
from ...text.words import iso_in_words, listed
from .network import UNTYPED, Network, Node, event_named, names_limit

_SHORT_NAMES = {
    "acas_day_a": r"(?:acas )?day a|acas(?: contact| notification| notified)?|contact(?:ing)? acas",
    "acas_day_b": r"(?:acas )?day b|(?:acas |ec )?certificate",
    "claim_presented": r"(?:tribunal )?claim|et1|filing|filed|presented|presentation",
    "termination": r"edt|effective date of termination|sacking|end of (?:my |the )?(?:employment|job)",
    "notice_given": r"notice",
}
_STEP = re.compile(r"(\d{1,4}) ?(d|days?|w|weeks?|m|months?|y|years?)(?![a-z])")
_SHIFT = re.compile(rf"(?:([+-]) ?)?((?:{_STEP.pattern} ?)+)(later|earlier)?")
_UNITS = {"d": "days", "w": "weeks", "m": "months", "y": "years"}
_MOST_LISTED = 12


class NoSuchEvent(UsageError):
    """`event` is the type that the words name, when the papers hold none of it."""

    def __init__(self, message: str, event: str | None) -> None:
        super().__init__(message)
        self.event = event


def find_event(network: Network, name: str, today: date) -> tuple[Node, date | None]:
    """The event, and the one of its dates that the name picks out, if it does."""
    words = one_line(name).lower().strip("\"'“”‘’ ")
    if not words:
        raise UsageError(f"Name an event. {_known(network)}")
    if node := next((node for node in network.nodes if node.id.lower() == words), None):
        return node, None
    if re.search(r":[a-z]{0,8}\d+$", words) and not re.search(r"\d:\d\d$", words):
        return _fact(network, words)
    if day := as_day(words, today):
        found = [node for node in network.nodes if day in node.days]
        # A letter's own date gives way to what happened that day.
        found = [node for node in found if node.event != "document_date"] or found
        return _only(network, name, found, None), day
    words = re.sub(r"^(?:the|my|his|her|their|our) ", "", words)
    event = _type_of(words)
    return _only(network, name, _by_words(network, words, event), event), None


def stand_in_for(network: Network, event: str) -> Node | None:
    """What dates an event that the papers do not date themselves, such as the dismissal letter."""
    for name in vocabulary().events[event].stand_ins:
        if len(found := [node for node in network.nodes if node.event == name]) == 1:
            return found[0]
    return None


def as_day(text: str, today: date) -> date | None:
    """Parse a typed date, or return None if it is not one."""
    with suppress(UsageError):
        return parse_date(text, today=today)
    return None


def shift_in(text: str) -> Period | None:
    """Parse a shift such as "+3d", "-2w", "+1m 3d" or "3 days later". None if the text is not one."""
    match = _SHIFT.fullmatch(one_line(text).lower().replace("\N{MINUS SIGN}", "-"))
    if not match:
        return None
    sign, direction = match[1], match.groups()[-1]
    if bool(sign) == bool(direction):
        raise UsageError(f"Say which way to move it, such as +{match[2].strip()} or -{match[2].strip()}.")
    parts = dict.fromkeys(_UNITS.values(), 0)
    for number, unit in _STEP.findall(match[2]):
        parts[_UNITS[unit[0]]] += int(number)
    return -Period(**parts) if sign == "-" or direction == "earlier" else Period(**parts)


def values_in_words(values: list[str]) -> str:
    """Format ISO dates as alternatives, or return "undated"."""
    return listed([iso_in_words(value) for value in values], "or") or "undated"


def _type_of(words: str) -> str | None:
    for name, event in vocabulary().events.items():
        is_short = name in _SHORT_NAMES and re.fullmatch(_SHORT_NAMES[name], words)
        if is_short or words == event.label.lower() or re.sub(r"[ -]", "_", words) == name:
            return name
    return event_named(words)


def _by_words(network: Network, words: str, event: str | None) -> list[Node]:
    key = key_of(words)
    nodes = [node for node in network.nodes if any(fact.stance != "hypothetical" for fact in node.facts)]
    exact = [node for node in network.nodes if key in node.keys]
    if event:
        typed = [node for node in nodes if node.event == event and (event in UNTYPED or not node.is_limit)]
        if vocabulary().events[event].once or event.startswith("acas"):
            return [node for node in typed if node.values] or typed
        near = [node for node in typed if node.is_named(key)]
        is_general = words in event.split("_") or key <= key_of(vocabulary().label(event).lower())
        found = [node for node in typed if node in exact] or near or [n for n in exact if not n.is_limit]
        if found or is_general or _SHORT_NAMES.get(event) or words.replace(" ", "_") == event:
            return found or typed
    return (
        [node for node in exact if not node.is_limit]
        or exact
        or [node for node in network.nodes if names_limit(key, node)]
        or [node for node in nodes if node.is_named(key)]
        or [node for node in nodes if key <= key_of(node.label.lower())]
        or [node for node in nodes if any(key <= key_of(fact.sentence.lower()) for fact in node.facts)]
    )


def _fact(network: Network, words: str) -> tuple[Node, date | None]:
    document, _, fact_id = words.rpartition(":")
    found = [
        (node, fact)
        for node in network.nodes
        for fact in node.facts
        if fact.id.lower() == fact_id and document in fact.document.lower()
    ]
    found = [each for each in found if each[1].document.lower() == document] or found
    if len(found) > 1:
        options = listed([f"{fact.document}:{fact.id}" for _, fact in found[:_MOST_LISTED]], "or")
        raise UsageError(f"“{words[:80]}” could be {options}. Give more of the document's name.")
    if not found:
        raise UsageError(f"No date in the papers is called “{words[:80]}”. {_known(network)}")
    return found[0][0], found[0][1].day


def _only(network: Network, name: str, found: list[Node], event: str | None) -> Node:
    shown = one_line(name)[:80]
    if len(found) > 1:
        raise UsageError(f"“{shown}” could be {_options(found, 'or')}. Name one by its date or its id.")
    if not found:
        raise NoSuchEvent(f"The papers give no event for “{shown}”. {_known(network)}", event)
    return found[0]


def _known(network: Network) -> str:
    nodes = sorted(network.nodes, key=lambda node: (not node.values, node.event in UNTYPED))
    return f"They give {_options(nodes, 'and')}." if nodes else "No dates have been read."


def _options(nodes: list[Node], last: str) -> str:
    names = [
        f"{node.label} ({values_in_words(node.values)}, {f'{node.matter}, ' * bool(node.matter)}id {node.id})"
        for node in nodes[:_MOST_LISTED]
    ]
    more = [f"{len(nodes) - _MOST_LISTED} more"] if len(nodes) > _MOST_LISTED else []
    return listed(names + more, last)
