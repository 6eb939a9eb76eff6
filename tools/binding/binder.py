"""From a rule and a matter's facts to the dates that its computation takes."""

from collections.abc import Sequence
from datetime import date

from ..engine.answer import Note
from ..packs.schema import Pack, Pause
from ..packs.vocabulary import vocabulary
from ..periods import value_in_words
from ..tdg.model import Fact, Graph
from ..tdg.tags import Tag
from ..text.words import listed, long_date
from .anchor import choose_anchor
from .doubts import reconsider
from .evidence import EXPRESS_FINDING, FactIndex, by_day
from .later_event import bind_later_event
from .model import CLAIM_TOO_EARLY, Binding, Candidate
from .proof import sift
from .rivals import with_rivals


def bind(pack: Pack, graphs: Sequence[Graph], today: date | None = None) -> Binding:
    """Bind a rule's starting event, conciliation and presentation to facts. It never guesses."""
    graphs, unproved = sift(pack, graphs, today)
    evidence = FactIndex(graphs)
    anchor = with_rivals(pack, evidence, reconsider(pack, evidence, choose_anchor(pack, evidence)))
    binding = Binding(rule=pack.id, anchor=anchor, unproved=unproved)
    binding.stated_deadlines = [fact.day for fact in evidence.of("stated_deadline") if fact.day]
    bind_later_event(binding, pack, evidence)
    if pack.pause:
        _bind_first_certificate(binding, pack.pause, evidence)
    _bind_presentation(binding, pack, evidence)
    binding.notes[:0] = _unproved_notes(binding, pack)
    binding.notes += [Note(kind="reading", text=note) for graph in graphs for note in graph.notes]
    return binding


def _unproved_notes(binding: Binding, pack: Pack) -> list[Note]:
    """Ask about the first unproved date for each step that no proved one supplies."""
    asked = {}
    if not binding.presented:
        step = f"the {pack.action.noun} was {pack.action.taken}"
        asked |= dict.fromkeys((pack.presentation_event, "claim_sent"), step)
    if pack.pause and not binding.day_a:
        asked[pack.pause.start_event] = f"conciliation with {pack.pause.service} began"
    if pack.pause and not binding.day_b:
        asked[pack.pause.end_event] = f"the {pack.pause.service} certificate came"
    notes: dict[str, Note] = {}
    for unproved in binding.unproved:
        if step := asked.get(unproved.fact.event):
            text = (
                f"{value_in_words(unproved.fact.value)} is not counted as the day {step}, because "
                f"{unproved.why}. Was it? If so, say so, or accept that date."
            )
            notes.setdefault(step, Note(kind="unproved", text=text))
    return list(notes.values())


def _exact(binding: Binding, evidence: FactIndex, event: str) -> list[Fact]:
    """The facts that fix a day for a step, firm ones first. A doubtful date is reported, not used."""
    facts = evidence.of(event)
    exact = [fact for fact in facts if fact.day and not fact.problem and not fact.other_readings]
    for fact in [] if exact else facts[:1]:
        why = fact.problem or f"“{' '.join(fact.raw_text.split())}” does not fix one day."
        binding.notes.append(
            Note(kind="unused_date", text=f"{vocabulary().label(event)}: {why} It was not used.")
        )
    settled = [fact for fact in exact if evidence.rank(fact) >= EXPRESS_FINDING]
    return evidence.best(settled) or [fact for fact in exact if Tag.WEAK not in fact.tags] or exact


def _implied_ends(evidence: FactIndex, pause: Pause, starts: list[Candidate]) -> list[Fact]:
    """A first certificate that is only implied still comes before a second that is spelt out."""
    facts = [fact for fact in evidence.of(pause.end_event) if not fact.problem and not fact.other_readings]
    firm = [fact for fact in facts if fact.day and Tag.WEAK not in fact.tags]
    if not starts or not firm or any(evidence.rank(fact) >= EXPRESS_FINDING for fact in firm):
        return []
    first = by_day(firm)[0].day
    return [fact for fact in facts if fact.day and starts[0].day < fact.day < first]


def _bind_first_certificate(binding: Binding, pause: Pause, evidence: FactIndex) -> None:
    starts = by_day(_exact(binding, evidence, pause.start_event))
    ends = by_day([*_exact(binding, evidence, pause.end_event), *_implied_ends(evidence, pause, starts)])
    if ends and all(Tag.SECOND in fact.tags for fact in ends[0].facts):
        text = (
            f"The certificate of {long_date(ends[0].day)} is not the first, so it adds no time "
            f"({pause.sources.first_certificate}). Give the date of the first."
        )
        binding.notes.append(Note(kind="later_certificate", text=text))
        ends = []
    if not ends:
        binding.day_a = starts[:1]
    else:
        # The earliest end is the first certificate, and is safe when its receipt came later.
        binding.day_b = ends[0]
        binding.day_a = [candidate for candidate in starts if candidate.day <= ends[0].day]
        # Within one paper, the certificate's own words for the start settle any looser ones.
        named = {
            fact.document
            for candidate in binding.day_a
            for fact in candidate.facts
            if Tag.STATUTORY in fact.tags
        }
        binding.day_a = [
            candidate
            for candidate in binding.day_a
            if any(Tag.STATUTORY in fact.tags or fact.document not in named for fact in candidate.facts)
        ]
        # With one certificate, a later start is a second notification only if one paper tells of both.
        tellers = {fact.document for candidate in binding.day_a for fact in candidate.facts}
        rivals = [
            candidate
            for candidate in starts[len(binding.day_a) :]
            if tellers.isdisjoint(fact.document for fact in candidate.facts)
        ]
        if rivals and len(ends) == 1:
            binding.day_a = rivals[:1]
    if len(ends) > 1:
        later = listed([long_date(candidate.day) for candidate in ends[1:4]])
        text = (
            f"A certificate is also dated or received on {later}. Only the first counts "
            f"({pause.sources.first_certificate}). If there is more than one respondent, work out "
            "each one's deadline from its own certificate."
        )
        binding.notes.append(Note(kind="later_certificate", text=text))
    steps = [*binding.day_a[:1], *ends[:1]]
    if judged := [
        candidate for candidate in steps if all(Tag.LEARNED in fact.tags for fact in candidate.facts)
    ]:
        text = (
            f"The papers do not say in so many words that {listed([long_date(step.day) for step in judged])} "
            f"began or ended conciliation. Check the dates on the {pause.service} certificate."
        )
        binding.notes.append(Note(kind="doubtful_start", text=text))
    if binding.day_a and all(
        Tag.WEAK in fact.tags and (not ends or Tag.CALL in fact.tags) for fact in binding.day_a[0].facts
    ):
        text = (
            f"This takes the contact with {pause.service} as the start of conciliation. A call only for "
            "advice does not pause the clock."
        )
        binding.notes.append(Note(kind="doubtful_start", text=text))


def _bind_presentation(binding: Binding, pack: Pack, evidence: FactIndex) -> None:
    event = vocabulary().events.get(pack.presentation_event)
    facts = _exact(binding, evidence, pack.presentation_event)
    if rejections := [fact.day for fact in evidence.of("claim_rejected") if fact.day]:
        kept = [
            fact
            for fact in facts
            if fact.day and (fact.day > min(rejections) or {Tag.AGAIN, Tag.CORRECTION} & set(fact.tags))
        ]
        if kept != facts:
            text = (
                f"A claim was rejected on {long_date(min(rejections))}. It counts as presented only once "
                "it is put right, unless the rejection was wrong."
            )
            binding.notes.append(Note(kind="rejected_claim", text=text))
        facts = kept
    # A claim made well before these events, where there is another, was about something else.
    if began := min((candidate.day for candidate in binding.anchor.candidates), default=None):
        facts = [fact for fact in facts if fact.day and began - fact.day < CLAIM_TOO_EARLY] or facts
    # A claim is presented when it is received, whenever it was sent.
    received = [fact for fact in facts if {Tag.RECEIVED, Tag.STATUTORY} & set(fact.tags)]
    candidates = by_day(facts)
    if received and candidates and 0 < (by_day(received)[0].day - candidates[0].day).days <= 14:
        candidates = by_day(received)
    stand_ins = [
        fact for name in (event.stand_ins if event else ()) for fact in evidence.of(name) if fact.day
    ]
    if stand_ins and not rejections and (not candidates or all(Tag.WEAK in fact.tags for fact in facts)):
        candidates = by_day(stand_ins)
        text = (
            "Only the date on the claim, or of its posting, is given. What counts is the day it was "
            "received, which may be later."
        )
        binding.notes.append(Note(kind="sent_not_received", text=text))
    binding.presented = _first(candidates)


def _first(candidates: list[Candidate]) -> Candidate | None:
    return candidates[0] if candidates else None
