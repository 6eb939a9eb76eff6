"""A binding to an answer: one computation if it is settled, and one for each candidate if not."""

from datetime import date
from functools import partial

from ..engine.answer import Answer, Cause, Input, Note, Step
from ..engine.compute import compute, cutoff_of
from ..engine.shape_notes import stale_warning
from ..engine.terms import place_named
from ..errors import UsageError
from ..packs.schema import Pack
from ..packs.wording import limit_in_words
from ..tdg.tags import Tag
from ..text.words import listed, long_date
from .doubts import earlier_deadline_note
from .model import CLAIM_TOO_EARLY, Binding, Candidate
from .rivals import LIKELY, start_belief

_MOST_CITATIONS, _MOST_UNEXPLAINED = 5, 4
_CARRIED = ("contact_by", "weekend", "cutoff", "place", "caution", "unconfirmed")
_PLAIN_FROM_THE_QUOTE = (
    "the wording names the event",
    "the date is in the event's own clause",
    "the date opens the event's clause",
)


def answer_for(pack: Pack, binding: Binding, today: date | None = None) -> Answer:
    anchor = binding.anchor
    if all(version.period_from_user for version in pack.versions):
        reason = (
            f"This rule has no period of its own. Give one with 'actby deadline --rule {pack.id} --period'."
        )
        return _abstention(pack, binding, [], "no_period", reason, "How long is the period?", today)
    backwards = bool(binding.day_a and binding.day_b and binding.day_a[0].day > binding.day_b.day)
    usable = binding.model_copy(update={"day_a": [], "day_b": None}) if backwards else binding
    each_start: list[Candidate | None] = [*usable.day_a] or [None]
    try:
        computed = [
            _computed(pack, usable, candidate, start, today)
            for candidate in anchor.candidates
            for start in each_start
        ]
    except UsageError as error:
        return _abstention(pack, binding, [], "impossible_dates", str(error), pack.anchor.question, today)
    if anchor.cause:
        return _abstention(pack, binding, computed, anchor.cause, anchor.reason, anchor.question, today)
    if backwards and binding.day_b and pack.pause:
        reason = (
            f"The certificate ({long_date(binding.day_b.day)}) is dated before {pack.pause.service} "
            "was contacted "
            f"({long_date(binding.day_a[0].day)}), so no time is added for conciliation."
        )
        return _abstention(
            pack,
            binding,
            computed,
            "impossible_dates",
            reason,
            "What two dates does the certificate show?",
            today,
        )
    if reason := _out_of_order(pack, binding, today):
        # A claim from long before may be an earlier one, so it is not reported as this one's filing.
        binding = binding.model_copy(update={"presented": None})
        return _abstention(pack, binding, [], "impossible_dates", reason, pack.anchor.question, today)
    if len({answer.deadline for answer in computed}) > 1 and pack.pause:
        for other in computed:
            other.label = f"with {pack.pause.start_name} on {long_date(other.day_a or date.min)}"
        reason = (
            f"More than one date is given for when {pack.pause.service} was contacted, and it moves the "
            "last day."
        )
        question = (
            f"Which date does the first certificate show for {pack.pause.service}'s receipt of the "
            "notification?"
        )
        return _abstention(pack, binding, computed, "conflicting_inputs", reason, question, today)
    answer = computed[-1]
    answer.label = None
    on_anchor = [note for note in anchor.notes if not (answer.served and note.kind == "stand_in")]
    answer.notes += [*earlier_deadline_note(answer, binding.stated_deadlines), *on_anchor, *binding.notes]
    answer.notes += _unexplained_note(pack, binding, each_start[-1])
    answer.earlier_acts = [
        _computed(pack, binding, act, each_start[-1], today)
        for act in anchor.earlier_acts
        if pack.version_for(act.day)
    ]
    return answer


def _unexplained_note(pack: Pack, binding: Binding, start: Candidate | None) -> list[Note]:
    """Name the earlier dates that nothing explains, each with the deadline that it would give."""
    parts = [
        f"{long_date(candidate.day)} (it would give {long_date(deadline)})"
        for candidate in binding.anchor.unexplained[:_MOST_UNEXPLAINED]
        if pack.version_for(candidate.day)
        and (deadline := _computed(pack, binding, candidate, start, None).deadline)
    ]
    more = len(binding.anchor.unexplained) - _MOST_UNEXPLAINED
    text = (
        f"Earlier, and not used: {listed(parts + [f'{more} more'] * (more > 0))}. Check that "
        f"{'none is' if parts[1:] else 'it is not'} {pack.anchor.plain}."
    )
    facts = [fact for candidate in binding.anchor.unexplained for fact in candidate.facts]
    is_likely = any(start_belief(pack, fact) >= LIKELY or Tag.OVERRULED in fact.tags for fact in facts)
    return [Note(kind="possible_start" if is_likely else "unexplained_date", text=text)] if parts else []


def _out_of_order(pack: Pack, binding: Binding, today: date | None) -> str | None:
    """A start that cannot be right is usually a slip in the year, and would give far too late a date."""
    start = binding.anchor.candidates[0]
    if pack.versions[-1].direction == "before":
        return None
    if binding.presented and start.day - binding.presented.day > CLAIM_TOO_EARLY:
        return (
            f"The {pack.action.noun} was {pack.action.taken} on {long_date(binding.presented.day)}, "
            "long before "
            f"{long_date(start.day)}, which is given as {pack.anchor.plain}. Check the years."
        )
    foreseen = any(
        {Tag.PROSPECTIVE, Tag.EFFECTIVE, Tag.CORRECTION} & set(fact.tags) or fact.derived
        for fact in start.facts
    )
    if today and start.day - today > CLAIM_TOO_EARLY and not foreseen:
        return (
            f"{long_date(start.day)} is given as {pack.anchor.plain}, but it is far in the future. Check "
            "the year."
        )
    return None


def _inputs(binding: Binding, anchor: Candidate | None, start: Candidate | None) -> dict[Input, Candidate]:
    inputs: dict[Input, Candidate | None] = {
        "anchor": anchor,
        "day_a": start,
        "day_b": binding.day_b,
        "presented": binding.presented,
    }
    return {name: candidate for name, candidate in inputs.items() if candidate}


def _cite(answer: Answer, inputs: dict[Input, Candidate]) -> None:
    for name, candidate in inputs.items():
        places = {(fact.document, fact.sentence_start): fact.citation for fact in candidate.facts}
        answer.citations[name] = list(places.values())[:_MOST_CITATIONS]


def _computed(
    pack: Pack, binding: Binding, anchor: Candidate, start: Candidate | None, today: date | None
) -> Answer:
    inputs = _inputs(binding, anchor, start)
    days = {name: candidate.day for name, candidate in inputs.items()}
    later = binding.later_event
    counted = partial(
        compute,
        pack,
        anchor.day,
        days.get("day_a"),
        days.get("day_b"),
        days.get("presented"),
        today=today,
        later_event=later.day if later else None,
        place=binding.place if binding.place and place_named(pack, binding.place) else None,
    )
    answer = min(
        (counted(served_by=way) for way in _ways_sent(pack, anchor) or [None]),
        key=lambda answer: (answer.deadline or date.max, answer.served or date.max),
    )
    if later and answer.anchor == later.day:
        anchor = inputs["anchor"] = later
    if answer.served and _ways_sent(pack, anchor)[1:]:
        text = "Exactly how it was sent is not known, so the working takes the way that is served soonest."
        answer.notes.append(Note(kind="service", text=text))
    answer.label = anchor.label
    answer.confidence = min(
        _confidence(candidate) for name, candidate in inputs.items() if name != "presented"
    )
    _cite(answer, inputs)
    sources = len({(fact.document, fact.sentence_start) for fact in anchor.facts})
    agreement = [f"{sources} passages agree"] if sources > 1 else []
    if reasons := [
        why for why in (*anchor.facts[0].evidence, *agreement) if why not in _PLAIN_FROM_THE_QUOTE
    ]:
        answer.working.insert(1, Step(kind="confidence", text=f"Why that date: {'; '.join(reasons)}."))
    if today and anchor.day > today:
        text = (
            f"{long_date(anchor.day)} is still to come. If {pack.anchor.plain} turns out to be earlier, "
            "so will the last day."
        )
        answer.notes.append(Note(kind="future_anchor", text=text))
    return answer


def _ways_sent(pack: Pack, anchor: Candidate) -> list[str]:
    """Service is deemed only if every fact for the day says that it was sent in that way."""
    return [name for name, way in pack.service.items() if all(way.tag in fact.tags for fact in anchor.facts)]


def _confidence(candidate: Candidate) -> float:
    """The best fact's confidence, with its doubt cut by a third for each other passage that agrees."""
    passages = len({(fact.document, fact.sentence_start) for fact in candidate.facts})
    doubt = 1 - max(fact.confidence for fact in candidate.facts)
    return round(1 - doubt * (2 / 3) ** min(passages - 1, 3), 2)


def _abstention(
    pack: Pack,
    binding: Binding,
    computed: list[Answer],
    cause: Cause,
    reason: str | None,
    question: str | None,
    today: date | None,
) -> Answer:
    alternatives = sorted(
        computed, key=lambda answer: (answer.deadline or date.max, answer.anchor or date.max)
    )
    act_by = alternatives[0].deadline if alternatives else None
    inputs = _inputs(binding, None, binding.day_a[0] if len(binding.day_a) == 1 else None)
    days = {name: candidate.day for name, candidate in inputs.items()}
    # What holds for the date to act by holds for the abstention.
    carried = [note for note in alternatives[0].notes if note.kind in _CARRIED] if alternatives else []
    answer = Answer(
        rule=pack.id,
        title=pack.title,
        status="indeterminate",
        cause=cause,
        day_a=days.get("day_a"),
        day_b=days.get("day_b"),
        presented=days.get("presented"),
        act_by=act_by,
        cutoff=cutoff_of(pack),
        action=pack.action,
        pause_service=pack.pause.service if pack.pause else None,
        today=today,
        days_left=(act_by - today).days if act_by and today and not binding.presented else None,
        missing=["anchor"] if cause == "no_anchor" else [],
        confidence=0,
        reason=reason,
        question=question,
        alternatives=alternatives,
        notes=[*carried, *binding.notes]
        if act_by
        else [Note(kind="limit", text=limit_in_words(pack)), *binding.notes],
    )
    if warning := stale_warning(pack, today):
        answer.notes.append(Note(kind="stale", text=warning))
    _cite(answer, inputs)
    return answer
