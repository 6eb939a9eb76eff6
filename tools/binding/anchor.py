"""Find the facts that could start time running, and put them to the gate."""

from datetime import timedelta

from ..engine.answer import Note
from ..packs.schema import Pack
from ..packs.vocabulary import vocabulary
from ..tdg.model import Fact
from ..tdg.tags import Tag
from ..text.words import listed, long_date
from .evidence import CORRECTION, EXPRESS_FINDING, FOUND, SAID, FactIndex, by_day
from .gate import gate
from .model import AnchorChoice, Candidate

# A letter that is read this long after it is dated is a different letter.
_POST = timedelta(days=35)


def choose_anchor(pack: Pack, evidence: FactIndex) -> AnchorChoice:
    """Typed facts first, then the pack's aliases, then the events that can stand in."""
    events = [vocabulary().events[name] for name in pack.anchor.events if name in vocabulary().events]
    own = evidence.of(*pack.anchor.events) or evidence.named([pack.anchor.name, *pack.anchor.aliases])
    stand_ins = [name for event in events for name in event.stand_ins]
    if corrected := [fact for fact in own if evidence.rank(fact) == CORRECTION]:
        choice = gate(pack, corrected)
        # The sentences that bear the user out are cited with the correction.
        for candidate in choice.candidates:
            candidate.facts += [
                fact
                for fact in evidence.of(*pack.anchor.events, *stand_ins)
                if fact.day == candidate.day and fact not in corrected
            ]
        return choice
    choice = (
        _last_of_series(pack, evidence, own, stand_ins)
        if pack.anchor.series
        else _single(pack, evidence, own, stand_ins)
    )
    return choice or _absent(pack, evidence.of(*(name for event in events for name in event.hints)), evidence)


def _single(pack: Pack, evidence: FactIndex, own: list[Fact], stand_ins: list[str]) -> AnchorChoice | None:
    facts = _once_only(evidence, own, stand_ins)
    if not facts:
        return None
    if any(fact.event == "dismissal_received" for fact in facts) and len(by_day(facts)) > 1:
        return AnchorChoice(
            candidates=by_day(facts),
            cause="conflicting_anchors",
            reason="A dismissal by letter takes effect when it is read, or when there was a reasonable "
            "chance to read it. Which day that was is a legal judgement.",
            question="On what day was there first a reasonable chance to read the letter?",
        )
    choice = gate(pack, facts)
    if choice.cause is None:
        day = choice.candidates[0].day
        chosen = set(facts)
        choice.candidates[0].facts += [fact for fact in own if fact.day == day and fact not in chosen]
        choice.notes = [
            *_stand_in_note(pack, facts[0], own),
            *_outranked_note(evidence, own, choice.candidates[0]),
        ]
    return choice


def _once_only(evidence: FactIndex, own: list[Fact], stand_ins: list[str]) -> list[Fact]:
    """The best facts for an event that happens once, with any rival that only a tribunal could rule out."""
    firm = [fact for fact in own if Tag.WEAK not in fact.tags]
    tiers = [firm, *(_unconfirming(evidence.of(name)) for name in stand_ins), own]
    if "dismissal_sent" in stand_ins:
        tiers.append(evidence.of("dismissal_received"))
    tiers = [tier for tier in tiers if tier]
    if not tiers:
        return []
    # "Resigned in August" says less than "my last day was 31 August", and does not contradict it.
    exact = next((tier for tier in tiers if any(fact.day for fact in tier)), [])
    vague = [fact.bounds for fact in tiers[0] if not fact.day and fact.bounds]
    refined = len(vague) == len(tiers[0]) and all(
        fact.day and vague[0][0] <= fact.day <= vague[0][1] for fact in exact
    )
    facts = evidence.best(exact if exact and refined else tiers[0])
    if any(evidence.rank(fact) >= EXPRESS_FINDING or Tag.STATUTORY in fact.tags for fact in facts):
        return facts
    # One side's ending is answered by the other's, even one put as a letter or a resignation.
    if all(fact.stance == "contended" for fact in facts):
        parties = {fact.party for fact in facts}
        facts += [
            fact for fact in _unconfirming(evidence.of(*stand_ins))
            if fact.stance == "contended" and fact.party not in parties and fact not in facts
        ]  # fmt: skip
    if any(Tag.UNDECIDED in fact.tags for fact in facts):
        facts += [fact for fact in evidence.of("last_day_worked") if fact not in facts]
    # A resignation takes effect when the employer receives it (Horwood v Lincolnshire CC).
    received = [fact for fact in evidence.of("resignation") if Tag.RECEIVED in fact.tags]
    if received and all(fact.event == "resignation" or Tag.RESIGNED in fact.tags for fact in facts):
        return evidence.best(received)
    return facts + _letter_rivals(evidence, facts) if "dismissal_sent" in stand_ins else facts


def _unconfirming(facts: list[Fact]) -> list[Fact]:
    return [fact for fact in facts if Tag.CONFIRMING not in fact.tags]


def _letter_rivals(evidence: FactIndex, facts: list[Fact]) -> list[Fact]:
    """The days on which the letter that itself dismissed was received or read."""
    days = {fact.day for fact in facts if fact.day}
    if not days or any(
        Tag.SPOKEN in fact.tags or (evidence.rank(fact) >= FOUND and Tag.RANGE in fact.tags) for fact in facts
    ):
        return []
    written = [fact.day for fact in _unconfirming(evidence.of("dismissal_sent")) if fact.day in days]
    by_letter = written or [
        fact.day for fact in facts if fact.event == "dismissal_received" or Tag.IN_WRITING in fact.tags
    ]
    if not by_letter:
        return []
    first = min(days)
    return [
        fact for fact in _unconfirming(evidence.of("dismissal_received"))
        if fact.day and first < fact.day <= first + _POST and fact not in facts
    ]  # fmt: skip


def _last_of_series(
    pack: Pack, evidence: FactIndex, own: list[Fact], stand_ins: list[str]
) -> AnchorChoice | None:
    """Each act has its own clock. One binds only if it is the only one, or is named as the last."""
    vocabulary_events = vocabulary().events
    once = [name for name in stand_ins if name == "termination"]
    ending = (
        _once_only(evidence, evidence.of(*once), list(vocabulary_events[once[0]].stand_ins)) if once else []
    )
    ending = [fact for fact in ending if Tag.NOT_COMPLAINED_OF not in fact.tags]
    repeatable = [
        name for name in stand_ins if not once or name not in (*once, *vocabulary_events[once[0]].stand_ins)
    ]
    lesser = evidence.of(*repeatable)
    accounts = {graph.document for graph in evidence.graphs if graph.document_type == "account"}
    firm_ending = any(Tag.LEARNED not in fact.tags for fact in ending)
    # A decision, unlike a person's own account, tells of refusals and warnings that no one complains of.
    counted = (
        [fact for fact in lesser if fact.document in accounts and once] if own or firm_ending else lesser
    )
    acts = _without_repeats([*own, *counted, *ending])
    if not acts:
        return None
    named = [fact for fact in [*own, *ending, *lesser] if Tag.LAST_IN_SERIES in fact.tags]
    if named and not any(Tag.LAST_IN_SERIES in fact.tags for fact in own):
        # A final pay day after the short ones may have been short too, or may have been right.
        later = [fact for fact in named if own and fact not in ending and _is_last(fact, own)]
        named = [fact for fact in named if fact in ending or not own or _is_one_of(fact, own, later)]
        acts = _without_repeats([*acts, *later])
    last = evidence.best(named) if named else []
    # "The July remark was the last" points at the one act dated in July.
    if last and not last[0].day and (bounds := last[0].bounds):
        last = [fact for fact in acts if fact.day and bounds[0] <= fact.day <= bounds[1]] or last
    if not last and len({fact.value for fact in acts}) > 1 and acts != ending:
        return AnchorChoice(
            candidates=by_day(acts),
            cause="conflicting_anchors",
            reason="More than one event is dated that time could run from. Each has its own deadline. "
            "Whether they are linked, so that time runs from the last, is a legal judgement.",
            question=pack.anchor.question,
        )
    continuing = any(
        graph.topics.get("continuing") for graph in evidence.graphs if graph.document not in accounts
    )
    if continuing and not last and acts != ending:
        reason = (
            "The papers speak of conduct that continued, and do not say when it ended. Time runs "
            "from its end."
        )
        return AnchorChoice(
            candidates=by_day(acts), cause="no_anchor", reason=reason, question=pack.anchor.question
        )
    choice = gate(pack, last or acts)
    if choice.cause is None:
        bound = choice.candidates[0]
        earlier = [fact for fact in [*acts, *(lesser if once else [])] if fact.day and fact.day < bound.day]
        choice.earlier_acts = [candidate for candidate in by_day(earlier) if candidate.day < bound.day]
        choice.notes = _stand_in_note(pack, bound.facts[0], own)
        if choice.earlier_acts or evidence.of("conduct_start"):
            text = (
                "Whether earlier acts are linked to the last is a legal judgement. If they are not, each "
                "has its own, earlier deadline."
            )
            choice.notes.append(Note(kind="series", text=text))
    return choice


def _is_last(fact: Fact, others: list[Fact]) -> bool:
    return all(other.bounds and fact.bounds and other.bounds[0] <= fact.bounds[1] for other in others)


def _is_one_of(fact: Fact, acts: list[Fact], later: list[Fact]) -> bool:
    return fact in later and any(
        act.bounds and fact.bounds and act.bounds[0] <= fact.bounds[0] <= act.bounds[1] for act in acts
    )


def _without_repeats(facts: list[Fact]) -> list[Fact]:
    """A month and a day within it are one event."""
    days = [fact.day for fact in facts if fact.day]
    return [
        fact for fact in facts
        if fact.day or not (fact.bounds and any(fact.bounds[0] <= day <= fact.bounds[1] for day in days))
    ]  # fmt: skip


def _absent(pack: Pack, hints: list[Fact], evidence: FactIndex) -> AnchorChoice:
    reason = f"Time runs from {pack.anchor.plain}, and no date is given for it."
    candidates = by_day(evidence.best(hints))[:1]
    if candidates:
        reason += (
            " The date to act by is counted from the nearest event that is dated, and may not be the "
            "real limit."
        )
    return AnchorChoice(
        candidates=candidates, cause="no_anchor", reason=reason, question=pack.anchor.question
    )


def _stand_in_note(pack: Pack, fact: Fact, own: list[Fact]) -> list[Note]:
    if Tag.LEARNED in fact.tags:
        text = (
            f"The papers do not say in so many words that “{' '.join(fact.raw_text.split())}” is "
            f"{pack.anchor.plain}. Check it: if the true date is earlier, so is the last day."
        )
        return [Note(kind="stand_in", text=text)]
    if fact in own and Tag.WEAK not in fact.tags:
        return []
    label = vocabulary().label(fact.event).lower()
    text = (
        f"No date is given in so many words for {pack.anchor.plain}, so this one is used ({label}). If "
        "that is wrong, the last day will differ."
    )
    return [Note(kind="stand_in", text=text)]


def _outranked_note(evidence: FactIndex, own: list[Fact], bound: Candidate) -> list[Note]:
    others = sorted(
        {fact.day for fact in own if fact.day and fact.day != bound.day and Tag.WEAK not in fact.tags}
    )
    if not others:
        return []
    top = evidence.rank(bound.facts[0])
    why = (
        "the date found in the decision"
        if top >= FOUND
        else "the agreed date"
        if top > SAID
        else "the date given in the text's own voice"
    )
    return [
        Note(
            kind="outranked",
            text=(
                f"The papers also give {listed([long_date(day) for day in others[:5]])}. This answer "
                f"uses {why}."
            ),
        )
    ]
