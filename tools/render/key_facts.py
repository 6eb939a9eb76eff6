"""An answer's key facts in one line, to stand beside its headline."""

from ..engine.answer import Answer, KeyFact
from .headline import conciliator

_ASIDES = {"assumed": " (assumed)", "given": " (you gave this)"}


def key_facts_line(answer: Answer) -> str:
    """Return the line, or nothing if the dates were entered directly."""
    facts = {fact.name: fact for fact in answer.key_facts}
    phrases = {name: _phrase(answer, fact) for name, fact in facts.items()}
    if "day_a" in facts and not (facts["day_a"].words or facts["day_b"].words):
        phrases["day_a"] = f"no {conciliator(answer)} dates"
        del phrases["day_b"]
    standing = "Confirmed" if answer.confirmed else "Unchecked"
    return f"{standing}: {'; '.join(phrases.values())}." if facts else ""


def _phrase(answer: Answer, fact: KeyFact) -> str:
    service = conciliator(answer)
    if not fact.words:
        lacking = {"anchor": "starting date", "day_a": f"{service} contact date", "day_b": "certificate"}
        return f"no {lacking[fact.name]}" if fact.name in lacking else f"nothing {answer.action.done}"
    names = {"day_a": f"{service} contacted", "day_b": "certificate", "place": "in"}
    is_proper = fact.label.startswith(service) or fact.label[:2].isupper()
    name = names.get(fact.name, fact.label if is_proper else fact.label[:1].lower() + fact.label[1:])
    if fact.value is None:
        return f"{'starting date' if fact.name == 'anchor' else name} {fact.words}"
    aside = " (still to come)" if fact.name in answer.still_to_come else _ASIDES.get(fact.source, "")
    return f"{name} {fact.words}{aside}"
