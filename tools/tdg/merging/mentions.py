"""Each fact as linking sees it: its event, its span of days, and the words that name it."""

import math
import re
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass, field

from ...packs.vocabulary import vocabulary
from ...periods import Period
from ...text.grammar import VERB
from ..model import Fact, Graph
from ..tags import Tag
from .clauses import Position, clause_of, essentials, position_of, with_subject
from .terms import lexicon
from .traits import Traits, acts_in, traits_of

Span = tuple[int, int]

_TERM_FROM = re.compile(
    r"(?i)\b(?:for|(?:term|period) of|term is) (?:[\w()-]+ ){1,3}(?:year|month|week|day)s?,? "
    r"(?:from|(?:commencing|beginning|starting)(?: on| with)?)\b"
)
_AT_THE_LATEST = re.compile(r"(?i)\b(?:within|later than|by|before|up to|at least|deadline)\b")
_DEADLINE = re.compile(
    r"(?i)\b(?:by|before|no later than|not later than|due(?: on)?|deadline\b.*) (?:the )?$"
)
# What a period is counted from says less about it than what it is for.
_TRIGGER = re.compile(
    r"(?i)^\W*(?:of|from|after|following)\b.*?(?=,|$| (?:you|we|the \w+) (?:shall|must|will|may)\b)"
)
_REFERENCE = re.compile(r"(?i)(?:th(?:at|is|e same) da(?:te|y)|then)")
_PHASE = re.compile(
    r"(?i)\b(?:(?P<end>until)|(?P<start>since)|"
    r"(?P<sign>(?:agreement|contract|lease|deed) (?:(?:is|was) )?(?:dated|made on))) $"
)
_NEGATED = re.compile(r"(?i)\b(?:not|no|nothing|never|wait\w*|ha(?:s|ve|d)(?= until))\b|n't")
_CAPITALISED = re.compile(r"\b[A-Z]\w+")
_LEAD_IN = re.compile(r"(?i)\b(?:on|in|at|dated)(?: the)? $")
_JOB = re.compile(
    r"(?i)\b(?:employ|dismiss|resign|sacked|redundan|job\b|acas\b|(?:my|your|his|her) contract)"
)
_EMPLOYMENT_EVENTS = ("termination", "employment_start", "employment", "earlier_employment", "notice_given")
_OWN_NOTICE = re.compile(
    r"(?i)\b(?:hand\w* (?:in )?|put in )(?:my|his|her|your) notice|\b(?:i|claimant) gave (?:\S+ ){0,3}notice"
)
_GRUMBLE = re.compile(r"(?i)\b(?:made|raised) (?:an?|another) (?:\w+ )?complaint\b")
_WORKPLACE = re.compile(
    r"(?i)\b(?:grievance|tribunal|manager|respondent|claimant|wages|salary|leave|work|pay)\b"
)
# The reader gives these types to everyday verbs, which mean something else away from work.
_WORKPLACE_EVENTS = ("absence", "adverse_treatment", "deduction", "grievance", "notice_given", "pay_day")


@dataclass(frozen=True, slots=True)
class _Setting:
    """What a matter's papers are about, as a whole."""

    is_a_job: bool
    is_at_work: bool
    # The parties are named all through their own papers, so their names point to no one event.
    parties: frozenset[str]


@dataclass(eq=False, slots=True)
class Mention:
    """A fact, with the words and traits by which it is matched to others."""

    fact: Fact
    event: str
    is_period: bool
    # Ordinal days for a date, lengths in days for a period. None when undated.
    span: Span | None
    clause: str
    terms: frozenset[str]
    # For each group of contrasting words, the members that it names.
    traits: Traits = field(default_factory=dict)
    # A day by which something is to be done, not one on which it was.
    is_deadline: bool = False
    # Words such as "that date", from which a period is counted. The event is told elsewhere.
    is_reference: bool = False
    # The verbs among its terms.
    acts: frozenset[str] = frozenset()
    # The words of its clause before and after the value.
    around: tuple[str, str] = ("", "")

    @property
    def asserted(self) -> bool:
        return self.fact.stance not in ("rejected", "hypothetical")

    @property
    def once(self) -> bool:
        return is_once(self.event) and not self.is_period


def is_once(event: str) -> bool:
    """Whether an event of this type happens only once in a matter."""
    known = vocabulary().events.get(event)
    return bool(known and known.once)


def overlap(one: Span, other: Span) -> bool:
    """Whether two spans share a day."""
    return one[0] <= other[1] and other[0] <= one[1]


def distinct_values(mentions: Sequence[Mention]) -> list[str]:
    """The values that differ, in order. A month gives way to a day within it."""
    spans: dict[Span, str] = {}
    for mention in sorted(mentions, key=lambda mention: mention.fact.derived):
        if mention.span and mention.fact.value:
            spans.setdefault(mention.span, mention.fact.value)
    kept: list[Span] = []
    for span in sorted(spans, key=lambda span: (span[1], -span[0])):
        if not kept or kept[-1][1] < span[0]:
            kept.append(span)
    return [spans[span] for span in kept]


def period_of(value: str | None) -> Period | None:
    """Parse an ISO period without its sign, or return None."""
    try:
        return Period.from_iso(value.removeprefix("-")) if value else None
    except ValueError:
        return None


def span_of(fact: Fact) -> Span | None:
    """Return a date's first and last ordinal day, or a period's least and greatest length."""
    if bounds := fact.bounds:
        return bounds[0].toordinal(), bounds[1].toordinal()
    if not (period := period_of(fact.value)):
        return None
    # Three months agrees with 90 days and with 13 weeks; one month does not agree with four weeks.
    months, days = period.years * 12 + period.months, period.weeks * 7 + period.days
    return months * 30 + days, math.ceil(months * 30.44) + days


def mentions_of(graphs: Sequence[Graph]) -> list[Mention]:
    """Make a mention of each fact in one bundle's graphs."""
    sentences = [fact.sentence or fact.entity for graph in graphs for fact in graph.facts]
    names = {party.name for graph in graphs for party in graph.parties}
    is_a_job = any(map(_JOB.search, sentences))
    parties = frozenset[str]().union(*map(lexicon().read, names))
    setting = _Setting(is_a_job, is_a_job or any(map(_WORKPLACE.search, sentences)), parties)
    mentions = [mention for graph in graphs for mention in _mentions(graph, setting)]
    # Handing in one's notice is resigning, unless one paper dates the two apart.
    resigning = {
        mention.fact.document for mention in mentions if mention.event == "resignation" and mention.span
    }
    for mention in mentions if resigning else ():
        is_own = mention.event == "notice_given" and _OWN_NOTICE.search(mention.clause)
        if is_own and mention.fact.document not in resigning and not mention.fact.occasion:
            mention.event = "resignation"
    return mentions


def _mentions(graph: Graph, setting: _Setting) -> list[Mention]:
    places: dict[str, set[Position]] = defaultdict(set)
    for fact in graph.facts:
        if fact.value and not fact.derived and (place := position_of(fact)):
            places[fact.sentence].add(place)
    ending = {fact.sentence_start + len(fact.sentence): fact.sentence for fact in graph.facts}
    mentions = [
        _mention(fact, places[fact.sentence], ending.get(fact.sentence_start - 1, ""), setting)
        for fact in graph.facts
    ]
    anchors = {edge.from_id for edge in graph.dependencies if edge.kind == "additive"}
    for mention in mentions:
        fact = mention.fact
        if fact.event == "other" and Tag.BOUND in fact.tags and not fact.occasion:
            unwritten = fact.id in anchors and not re.search(r"\d", fact.raw_text)
            if unwritten or _REFERENCE.fullmatch(fact.raw_text):
                mention.event, mention.is_reference = "other", True
    return mentions


def _mention(fact: Fact, places: set[Position], previous: str, setting: _Setting) -> Mention:
    span = span_of(fact)
    is_period = fact.precision == "none" and (span is not None or fact.role == "DURATION")
    around = clause_of(fact, places) if span else ("", "")
    before, after = around
    if span and not is_period:
        before, after = essentials(with_subject(before, fact.sentence, previous), after)
    clause = " ".join(f"{_LEAD_IN.sub('', before)} {after}".split())
    terms = _terms(fact, before, after, is_period)
    if names := terms & setting.parties:
        terms -= names - lexicon().read(_CAPITALISED.sub("", clause))
    if fact.derived and span and not is_period and _TERM_FROM.search(fact.sentence):
        # Papers differ on whether the first day counts, and that is no dispute.
        span = span[0] - 1, span[1]
    event = _event(fact, terms, is_period, setting)
    terms |= lexicon().set({"notice_period": "notice", "hearing": "meet"}.get(event, ""))
    traits = traits_of(before, after, terms, is_period=is_period, is_notice=event == "notice_period")
    loosely_typed = event in ("other", "pay_day", "payment", "paperwork", "other_application") or (
        Tag.LEARNED in fact.tags and event != "termination"
    )
    is_deadline = not is_period and (
        event == "stated_deadline" or (loosely_typed and bool(_DEADLINE.search(before)))
    )
    return Mention(
        fact, event, is_period, span, clause or fact.entity, terms, traits, is_deadline,
        acts=acts_in(clause, terms), around=around,
    )  # fmt: skip


def _terms(fact: Fact, before: str, after: str, is_period: bool) -> frozenset[str]:
    words = lexicon()
    terms = words.read(f"{before} § {after}")
    if is_period:
        terms = _subject_of_period(before, after) or terms
    elif VERB.match(before.removeprefix("and ").lower()) and (verb := VERB.search(fact.sentence.lower())):
        # "... and has applied since" shares the subject of its sentence.
        terms |= words.read(fact.sentence[: verb.start()]) & words.instruments
    # A clause such as "and ended on" leaves its subject to the fact's own name.
    unnamed = not terms - words.faint - words.once and not (
        terms & words.instruments and fact.event != "other"
    )
    if fact.derived or unnamed or not position_of(fact):
        terms |= words.read(fact.entity)
    if fact.event in ("other", "earlier_employment", "absence") and not terms & words.contrasts["phase"]:
        if fact.role in ("START", "END"):
            terms |= words.set(fact.role.lower())
        elif not is_period and (phase := _PHASE.search(before)) and not _NEGATED.search(before):
            terms |= words.set(phase.lastgroup or "")
        elif fact.bounds and _TERM_FROM.search(fact.sentence):
            terms = (words.read(fact.entity) or terms) | words.set("end" if fact.derived else "start")
    # Work that is completed has ended, but an agreement's completion is not its end.
    if terms >= (complete := words.set("complete")) and not terms & (words.instruments | words.employment):
        terms = (terms - complete) | words.set("end")
    return terms


def _event(fact: Fact, terms: frozenset[str], is_period: bool, setting: _Setting) -> str:
    """The reader's type, unless the fact's words or the rest of the matter point to another."""
    words, event = lexicon(), fact.event
    name = words.read(fact.entity)
    if is_period:
        return "notice_period" if event == "notice_period" or words.set("notice") <= name else "other"
    # "Will end four weeks after" gives the day of the event, where "within four weeks" gives a limit.
    if event == "stated_deadline" and fact.derived and not _AT_THE_LATEST.search(fact.sentence):
        event = words.names.get(name, event)
    if event == "other" and not terms & words.others:
        is_meeting = terms >= words.set("meet") and terms & words.contrasts["meeting"] and fact.bounds
        event = (
            words.names.get(name)
            or words.names.get(terms - words.faint)
            or ("hearing" if is_meeting else event)
        )
    if event == "other" and setting.is_a_job and terms == words.set("start") and ":" in fact.sentence:
        event = "employment_start"
    mistyped = (
        (event in _EMPLOYMENT_EVENTS and _is_about_an_instrument(terms, setting.is_a_job))
        or (event in _WORKPLACE_EVENTS and not setting.is_at_work)
        or (
            event in ("pay_day", "ruling")
            and terms & (words.instruments | words.set("customer supplier goods"))
        )
        or (event == "resignation" and "notice to quit" in fact.sentence.lower())
        or (event == "last_day_worked" and terms >= words.set("start"))
        or (event == "claim_presented" and not setting.is_at_work and _GRUMBLE.search(fact.sentence))
        or (event == "claim_served" and terms & words.set("notice claim") == words.set("notice"))
    )
    return "other" if mistyped and fact.reader != "user" else event


def _subject_of_period(before: str, after: str) -> frozenset[str]:
    words = lexicon()
    terms = words.read(f"{before} § {_TRIGGER.sub('', after)}")
    if terms & words.lasting:
        terms = (terms - words.lasting) | words.set("term")
    return terms if terms - words.faint or not _TRIGGER.match(after) else frozenset()


def _is_about_an_instrument(terms: frozenset[str], about_a_job: bool) -> bool:
    words = lexicon()
    about = terms & words.instruments
    # In papers about a job, an unqualified "contract" is the contract of employment.
    if about_a_job and about == words.set("agreement"):
        return False
    return bool(about) and not terms & words.employment
