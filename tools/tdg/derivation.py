"""Periods turned into dates with the help of other documents, so that they can be compared."""

import re
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import replace
from datetime import date, timedelta

from ..text.words import long_date
from .merging.likeness import Likeness, contrasting
from .merging.mentions import Mention, distinct_values, period_of
from .merging.terms import lexicon
from .model import Graph
from .notice import notice_expiry
from .propagation import day_along
from .tags import Tag

_LASTS = re.compile(
    r"(?i)\b(?:term|duration|last(?:s|ed|ing)?|r[au]ns?|in force|in effect|valid"
    r"|period|continues?|granted|is for|was for)\b"
)
_NOT_A_TERM = re.compile(
    r"(?i)\b(?:notice|within|up to|at least|after|before|about|over|nearly|almost|further)\b"
)
_NOTICE_GIVEN = re.compile(r"(?i)\b(?:(?:was|were) given|gave|(?:dismissed|resigned) (?:on|with|giving))\b")
_AT_ONCE = re.compile(r"(?i)\b(?:immediate(?:ly| effect)|summarily|forthwith)\b")
_DAY = timedelta(days=1)
_DAYS_IN_THE_POST = 5
_FIXED_TERM = re.compile(r"(?i)\bfixed[- ]term\b")
_RAN_OUT = re.compile(r"(?i)\b(?:expir|r[au]ns? out)")
_SAME_SUBJECT = 0.7
_MOST_STARTS = 24


def along_edges(graphs: Sequence[Graph], groups: Sequence[list[Mention]]) -> dict[Mention, Mention]:
    """A dated copy of each undated mention that is counted from an event which the papers date."""
    mentions: dict[tuple[str, str], Mention] = {}
    days: dict[Mention, date | None] = {}
    for group in groups:
        day = _day(group)
        for mention in group:
            mentions[mention.fact.document, mention.fact.id], days[mention] = mention, day
    dated: dict[Mention, Mention] = {}
    for graph in graphs:
        for edge in graph.dependencies:
            source, target = (mentions.get((graph.document, end)) for end in (edge.from_id, edge.to_id))
            if edge.kind != "additive" or not source or not target or target.span or target.fact.problem:
                continue
            if not source.span and (start := days[source]) and (day := day_along(edge, start)):
                dated[target] = _dated(target, day)
    return dated


def ends_of_terms(groups: Sequence[list[Mention]], likeness: Likeness) -> list[Mention]:
    """The day on which each term or notice runs out, where the papers say when it began."""
    words = lexicon()
    start = words.set("start")
    starts: dict[str, list[tuple[Mention, date]]] = defaultdict(list)
    for group in groups:
        if day := _day(group):
            if hired := next((mention for mention in group if mention.event == "employment_start"), None):
                # Probation runs from the first day of the job.
                (probation,) = words.set("probation")
                starts[probation].append((replace(hired, terms=start | {probation}, traits={}), day))
            for mention in {mention.terms: mention for mention in group if mention.event == "other"}.values():
                for term in mention.terms - start if start <= mention.terms else ():
                    starts[term].append((mention, day))
    mentions = [mention for group in groups for mention in group]
    stated = [mention for mention in mentions if mention.span and mention.asserted]
    ends = [
        *_ends_of_notice(mentions),
        *_ends_of_spells(stated),
        *_ends_at_once(stated),
        *_ends_after_notice(stated),
        *_ends_of_fixed_term(stated),
    ]
    for group in groups:
        # Where the period is itself disputed, that dispute is the one to report.
        if not group[0].is_period or len(distinct_values(group)) != 1:
            continue
        term = next((mention for mention in group if _is_a_term(mention)), None)
        if not term:
            continue
        subject = (term.terms | words.read(term.fact.entity)) - words.contrasts["phase"]
        candidates = [
            pair for word in sorted(subject) if len(starts[word]) <= _MOST_STARTS for pair in starts[word]
        ]
        fits = {
            day: mention for mention, day in candidates
            if not contrasting(mention.traits, term.traits)
            and not (subject ^ mention.terms) & words.marks
            and likeness.wording(_named(subject), _named(mention.terms - start)) >= _SAME_SUBJECT
        }  # fmt: skip
        if len(fits) == 1:
            ((day, begun),) = fits.items()
            terms = (begun.terms - start) | words.set("end")
            traits = begun.traits | {"phase": words.set("end")}
            ends += _end(replace(term, terms=terms, traits=traits), day, f"end of {term.fact.entity}")
    return ends


def _of_event(mentions: list[Mention], event: str) -> list[Mention]:
    return [mention for mention in mentions if mention.event == event]


def _named(terms: frozenset[str]) -> frozenset[str]:
    return terms - lexicon().lasting


def _is_a_term(mention: Mention) -> bool:
    return mention.asserted and bool(_LASTS.search(mention.clause)) and not _NOT_A_TERM.search(mention.clause)


def _ends_of_spells(mentions: list[Mention]) -> Iterator[Mention]:
    """ "Suspended on 2 March for two weeks" dates an end, which is shown if another paper dates one too."""
    end = lexicon().set("end")
    ended = {
        term
        for mention in mentions
        if end <= mention.terms and not mention.once
        for term in mention.terms - end
    }
    lengths = {
        (mention.fact.document, mention.fact.sentence_start, mention.fact.start): mention
        for mention in mentions
        if mention.is_period and "length" in mention.traits.get("manner", ())
    }
    for mention in mentions:
        fact = mention.fact
        length = lengths.get((fact.document, fact.sentence_start, fact.end + len(" for ")))
        if length and mention.acts & ended and not mention.once and (day := _day([mention])):
            spell = replace(length, event=mention.event, terms=mention.terms | end, traits={"phase": end})
            yield from _end(spell, day, f"end of {length.fact.entity}")


def _ends_at_once(mentions: list[Mention]) -> Iterator[Mention]:
    """A letter that dismisses with immediate effect cannot fit a date well after it would have been read."""
    letters = [
        letter for letter in _of_event(mentions, "dismissal_sent") if _AT_ONCE.search(letter.fact.sentence)
    ]
    ended = _day(_of_event(mentions, "termination"))
    read = any(mention.event in ("dismissal_received", "correspondence_received") for mention in mentions)
    if ended and not read and (sent := _day(letters)) and (ended - sent).days > _DAYS_IN_THE_POST:
        ending = _dated(replace(letters[0], event="termination"), sent)
        ending.fact = ending.fact.model_copy(
            update={"id": f"{ending.fact.id}-end", "occasion": None, "evidence": ("with immediate effect",)}
        )
        yield ending


def _ends_after_notice(mentions: list[Mention]) -> Iterator[Mention]:
    """An agreement that ends so long after notice, where the papers date the notice."""
    words = lexicon()
    notice, end = words.set("notice"), words.set("end")
    periods = [
        mention for mention in mentions
        if mention.event == "notice_period" and mention.terms >= end and mention.terms & words.instruments
        and mention.around[1].lstrip().startswith(("after", "from"))
    ]  # fmt: skip
    given = [mention for mention in mentions if mention.terms >= notice and not mention.is_deadline]
    if len(distinct_values(periods)) == 1 and (day := _day(given)):
        terms = (periods[0].terms & words.instruments) | end
        ending = replace(periods[0], event="other", terms=terms, traits={"phase": end})
        yield from _end_of_notice(ending, day)


def _ends_of_fixed_term(mentions: list[Mention]) -> Iterator[Mention]:
    """A job can be cut short, so its term is compared only with a day on which it ran out."""
    ends = _of_event(mentions, "termination")
    if not any(_RAN_OUT.search(end.clause) for end in ends) or any(end.fact.derived for end in ends):
        return
    start = _day(_of_event(mentions, "employment_start"))
    terms = [
        mention for mention in mentions
        if mention.is_period and _is_a_term(mention) and _FIXED_TERM.search(mention.fact.sentence)
    ]  # fmt: skip
    renewed = any(mention.terms & lexicon().marks for mention in mentions)
    if start and len(distinct_values(terms)) == 1 and not renewed:
        yield from _end(replace(terms[0], event="termination"), start, "end of the fixed term")


def _ends_of_notice(mentions: list[Mention]) -> Iterator[Mention]:
    """Notice that was really given, and not paid off, ends the job when it runs out."""
    given = _day([mention for mention in mentions if "notice_given" in (mention.event, mention.fact.event)])
    ends = [mention for mention in mentions if mention.event == "termination" and mention.span]
    notices = [mention for mention in mentions if mention.event == "notice_period" and mention.asserted]
    served = [mention for mention in notices if _NOTICE_GIVEN.search(mention.clause)]
    cut_short = any(
        re.search("(?i)lieu|immediate|summar", mention.fact.sentence) for mention in [*notices, *ends]
    )
    if (
        given
        and len(distinct_values(served)) == 1
        and not cut_short
        and not any(e.fact.derived for e in ends)
    ):
        yield from _end_of_notice(replace(served[0], event="termination"), given)


def _end_of_notice(term: Mention, given: date) -> list[Mention]:
    length = period_of(term.fact.value)
    end = notice_expiry(given, length) if length else None
    if not end or end.day <= given:
        return []
    return [_ending(term, end.day, "end of notice", end.working, or_day=end.day - _DAY)]


def _end(term: Mention, start: date, name: str) -> list[Mention]:
    """The last day of a term that begins on `start`."""
    length = period_of(term.fact.value)
    if not length or not length.fits(start) or (end := length.after(start)) <= start:
        return []
    return [_ending(term, end - _DAY, name, f"{length.words} from {long_date(start)}", or_day=end)]


def _ending(term: Mention, day: date, name: str, working: str, *, or_day: date) -> Mention:
    mention = _dated(replace(term, is_period=False), day)
    update = {"entity": name, "id": f"{term.fact.id}-end", "occasion": None, "evidence": (working,)}
    mention.fact = mention.fact.model_copy(update=update)
    # Papers differ on whether the first day counts, and that is no dispute.
    mention.span = min(day, or_day).toordinal(), max(day, or_day).toordinal()
    return mention


def _dated(mention: Mention, day: date) -> Mention:
    fact = mention.fact.model_copy(update={"value": day.isoformat(), "derived": True})
    return replace(mention, fact=fact, span=(day.toordinal(), day.toordinal()))


def _day(group: Sequence[Mention]) -> date | None:
    """The event's day, if it has just one."""
    dated = [mention for mention in group if mention.span and mention.asserted and not mention.is_period]
    values = distinct_values([mention for mention in dated if Tag.CORRECTION in mention.fact.tags] or dated)
    return date.fromisoformat(values[0]) if len(values) == 1 and len(values[0]) == len("2000-01-01") else None
