"""The second event of a rule that runs from the later of two."""

from ..engine.answer import Note
from ..packs.schema import Pack
from ..text.words import listed, long_date
from .evidence import FactIndex, by_day
from .model import AnchorChoice, Binding


def bind_later_event(binding: Binding, pack: Pack, evidence: FactIndex) -> None:
    """Of several dates for the later event, the earliest is taken, which can only shorten time."""
    rule = pack.anchor.or_later
    if rule is None:
        return
    facts = evidence.best([fact for fact in evidence.of(*rule.events) if not fact.problem])
    if not (candidates := by_day(facts)):
        return
    first, *others = candidates
    if others:
        text = (
            f"The papers leave {rule.plain} open: it could also be "
            f"{listed([long_date(candidate.day) for candidate in others[:4]], 'or')}. The earliest is used."
        )
        binding.notes.append(Note(kind="later_event", text=text))
    # On the day of the first event it changes nothing.
    if all(candidate.day != first.day for candidate in binding.anchor.candidates):
        binding.later_event = first
    if binding.anchor.cause != "no_anchor":
        return
    if rule.only_if:
        binding.anchor.candidates = binding.anchor.candidates or [first]
        binding.anchor.reason = (
            f"No date is given for {pack.anchor.plain}. Time runs from {rule.plain} only if {rule.only_if}. "
            "Otherwise the last day may be earlier than this."
        )
    else:
        # Time cannot start before the later event, whenever the first one was.
        binding.anchor = AnchorChoice(candidates=[first])
