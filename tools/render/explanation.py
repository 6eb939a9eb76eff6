"""Why time runs from one date and not from another."""

import re
from collections.abc import Sequence

from ..citation import Citation
from ..engine.answer import Answer
from ..packs.events import WhyNot
from ..packs.schema import Pack
from ..packs.vocabulary import vocabulary
from ..packs.wording import limit_in_words
from ..tdg.model import Fact, Graph
from ..text.quoting import excerpt, place
from ..text.words import iso_in_words, long_date
from .candidates import consequence, starting_point

_ABOUT_COUNTING = re.compile(
    r"\b(months?|weeks?|(?<!last )days|limit|weekend|holiday|acas|pause[ds]?|working)\b"
)
# Events that a user means by the same word.
_ALIKE = (("appeal", "appeal_outcome"), ("dismissal_sent", "dismissal_received"))
_MOST_SHOWN = 3


def explain_anchor(pack: Pack, case_graphs: Sequence[Graph], answer: Answer, about: str) -> str:
    """Why time runs from the bound date and not from an event that `about` names, or how it is counted."""
    words = " ".join(about.lower().split())
    facts = [fact for graph in case_graphs for fact in graph.facts if fact.bounds]
    rivals = [_why_not(event, entry, facts, answer) for event, entry in entries_asked(pack, words)]
    paragraphs = [_why(pack, answer), *rivals]
    # A question about one rival date is answered by that alone.
    if not rivals or _ABOUT_COUNTING.search(words):
        paragraphs.append(_counting(pack, answer))
    return "\n\n".join(filter(None, paragraphs))


def entries_asked(pack: Pack, words: str) -> list[tuple[str, WhyNot]]:
    """The vocabulary's reasons that bear on this rule and on these lower-case words, with their events."""
    found: list[tuple[str, WhyNot]] = []
    for name, event in vocabulary().events.items():
        for entry in event.why_not:
            applies = not entry.anchors or set(entry.anchors) & set(pack.anchor.events)
            if applies and re.search(rf"\b(?:{entry.asked})\b", words):
                found.append((name, entry))
    return found


def law_on(entry: WhyNot) -> str:
    """Return a reason with its authority."""
    return f"{entry.text[:-1]} ({entry.source})." if entry.source else entry.text


def quoted(citation: Citation) -> str:
    """Return a citation's excerpt in quotation marks, with its place."""
    return f"“{excerpt(citation.quote)}” ({place(citation)})"


def _why(pack: Pack, answer: Answer) -> str:
    rule = pack.anchor.or_later
    or_later = f", or from {rule.plain} if that is later" if rule and not rule.only_if else ""
    law = f"Time runs from {pack.anchor.plain}{or_later} ({pack.anchor.source})."
    if answer.status == "determined" and answer.anchor:
        sources = [f"From {quoted(citation)}." for citation in answer.citations.get("anchor", [])[:1]]
        notes = [note.text for note in answer.notes if note.kind in ("stand_in", "outranked", "series")]
        return " ".join([law, f"Here that is {long_date(answer.anchor)}.", *sources, *notes])
    reason = answer.reason or ""
    lines = [f"{reason} ({pack.anchor.source})" if pack.anchor.plain in reason else f"{law} {reason}"]
    for alternative in answer.alternatives:
        lines.append(f"- From {starting_point(alternative)}: {consequence(alternative)}.")
        lines += [f"  {quoted(citation)}" for citation in alternative.citations.get("anchor", [])[:1]]
    return "\n".join(lines)


def _why_not(event: str, entry: WhyNot, facts: list[Fact], answer: Answer) -> str:
    events = next((group for group in _ALIKE if event in group), (event,))
    dated = [fact for fact in facts if fact.event in events and fact.stance != "hypothetical"]
    if len(vocabulary().events[event].why_not) > 1:
        dated = [fact for fact in dated if re.search(entry.asked, fact.sentence.lower())]
    lines = [law_on(entry)]
    for fact in list({fact.value: fact for fact in dated}.values())[:_MOST_SHOWN]:
        same = ", the day that time runs from" if fact.day and fact.day == answer.anchor else ""
        when = iso_in_words(fact.value or "")
        lines.append(f"- {vocabulary().label(fact.event)}, {when}{same}: {quoted(fact.citation)}")
    return "\n".join(lines)


def _counting(pack: Pack, answer: Answer) -> str:
    steps = [step for step in answer.working if step.kind != "confidence" and step.input != "anchor"]
    lines = [f"- {step.text}{f' ({step.source})' if step.source else ''}" for step in steps]
    lines += [f"- {note.text}" for note in answer.notes if note.kind == "weekend"]
    return "\n".join([*lines, limit_in_words(pack)] if len(pack.versions) > 1 or not lines else lines)
