"""Find every period in a statute, and score how like a time limit each one is."""

import re
from collections.abc import Iterator
from dataclasses import dataclass

from ..extraction.dependencies.clauses import AlignedSentence, Clause, align_sentence, clauses_in
from ..extraction.reader import label_by_patterns
from ..packs.schema import Counting
from ..periods import Period
from ..text.words import count
from .model import FoundPeriod
from .statute import Statute

_JOINT = (
    r"(?:immediately )?(?:(?:beginning|starting|commencing) (?:with|on|from)"
    r"(?: the (?:first )?day (?:next |immediately )?(?:after|following))?|"
    r"(?:running )?from(?: and including| the day (?:after|following))?|after|following|of|before|prior to)"
)
_ENDS_IN_JOINT = re.compile(rf"\b{_JOINT}$")
# The reader links only what is plainly an event. A statute may count from anything.
_FOLLOWED_BY_JOINT = re.compile(rf"¤(?: period)?(?: (?:next|calculated|reckoned))?,? (?P<joint>{_JOINT}) ")
_START_END = re.compile(r"[,;:]|\.(?!\d)|$")
_BARE_DAY = re.compile(r" ?the (?:day|date) ?")
_ASIDE = re.compile(r",[^,;]{1,80}, ")
_GOES_ON = re.compile(r" (?:the|an?|his|her|their|its|he|she|they|it)\b")
_NEW_RULE = re.compile(r"\b(?:shall|must|may)\b")
_OWN_VERB = re.compile(r" ?\([^()]*\) (?:shall|must|may)\b")
_OPENS_LIST = re.compile(r"[—:]\s*\(")
_FIRST_DAY_COUNTS = re.compile(r"(?:beginning|starting|commencing) (?:with|on|from)$|and including$")
_FILED = (
    r"(?:brought|bring|present|fil(?:e|ed|ing)\b|lodg|commenc|institut|made|mak(?:e|ing)|serv(?:e|ed|ing)\b|"
    r"appeal|appl(?:y|ied)|submit|received|given?\b|refer|sue\b|sen[dt])"
)
_BARRED = re.compile(
    rf"\b(?:shall|may|must|can) ?not (?:be )?(?:consider|entertain|maintain|{_FILED})|\bbarred\b|"
    r"\bno (?:\w+ ){1,12}(?:shall|may|lies)\b|\bis not maintainable"
)
_REQUIRED = re.compile(
    rf"\b(?:shall|must|may|is to)(?:,[^;.]{{0,80}},)? (?:only )?(?:be (?:[^;.]{{0,60}} and )?)?{_FILED}"
)
_NAMED = re.compile(
    r"\b(?:period|time)(?: limit)? (?:applicable|for|within which)|(?:limitation|application|appeal) period"
)
_DEEMS = re.compile(r"\b(?:treated as|taken to|deemed)\b[^.]* if\b")
_PROCEEDING = re.compile(
    r"complain|claim|appeal|application|\baction|proceedings|charge|answer|defence|response|petition|\bsuit"
)
_BOUNDED = re.compile(r"\bwithin\b|not? later than|(?:before|after|by) the (?:end|expir)")
_EXTENDS = re.compile(r"(?:further|longer|extended|additional) (?:period|time)|\bextend|\bextension\b")
_FORUM_ACTS = re.compile(
    r"\b(?:tribunal|court|commission|fwc|registrar|clerk|secretary|minister|officer|board|authority|panel)"
    r" (?:shall|must|will)(?! not)\b(?![^;]*\b(?:unless|only if)\b)"
)
_WAITS = re.compile(r"\buntil\b|at least|not? (?:less|earlier|sooner) than|before the expir\w+ of \Z")
_REPEATS = re.compile(r"\b(?:that|such|the said) period of \Z")
LIMIT_LIKE = 3


@dataclass
class ScoredPeriod:
    """A period, its score as a time limit, and its offset in the text."""

    found: FoundPeriod
    score: int
    at: int


def find_periods(statute: Statute) -> list[ScoredPeriod]:
    """Return every period in the statute, scored, in the order of the text."""
    found = (
        place
        for sentence in label_by_patterns(statute.clean).sentences
        for place in _lengths(align_sentence(sentence))
    )
    return [_candidate(statute, number, *place) for number, place in enumerate(found, 1)]


def _lengths(passage: AlignedSentence) -> Iterator[tuple[AlignedSentence, int, Clause | None]]:
    """Where each period stands, with the clause that counts it from an event."""
    clauses = [clause for clause in clauses_in(passage) if clause.period]
    linked = {id(clause.length): clause for clause in clauses}
    places = {clause.start: clause for clause in clauses if not clause.length}
    places |= {
        at: linked.get(id(mention)) or _counted(passage, at) for at, mention in passage.durations.items()
    }
    for at, clause in sorted(places.items(), key=lambda place: place[0]):
        yield passage, at, clause


def _counted(passage: AlignedSentence, at: int) -> Clause | None:
    match = _FOLLOWED_BY_JOINT.match(passage.text, at)
    stop = _START_END.search(passage.text, match.end()) if match else None
    if not match or not stop or stop.start() == match.end() or match["joint"] == "of":
        return None
    length = passage.durations[at]
    backwards = match["joint"].endswith(("before", "prior to"))
    return Clause(
        passage, at, match.end("joint"), stop.start(), backwards, length.period, length.day_kind, length
    )


def _candidate(
    statute: Statute, number: int, passage: AlignedSentence, at: int, clause: Clause | None
) -> ScoredPeriod:
    length = passage.durations.get(at)
    period = (clause.period if clause else length.period if length else None) or Period()
    period = -period if period.iso.startswith("-") else period
    kind = clause.day_kind if clause else length.day_kind if length else "calendar"
    start, end = passage.span(clause.start, clause.end) if clause else passage.span(at, at + 1)
    working = kind == "working" or bool(
        length and re.search("(?i)working|business", passage.words(at, at + 1))
    )
    found = FoundPeriod(
        number=number,
        period=period.iso,
        words=count(period.days, "working day") if working else period.words,
        days="working" if working else "calendar",
        citation=statute.cite(start, end),
    )
    if clause:
        _add_start(
            statute, found, clause, clear=bool(length and "clear" in passage.words(at, at + 1).lower())
        )
    first, last = statute.subsection(start)
    offset = passage.offsets[at]
    score, found.set_aside = _score(
        statute.words(first, last).lower(), statute.words(first, offset).lower() + " ", clause
    )
    return ScoredPeriod(found, score, offset)


def _add_start(statute: Statute, found: FoundPeriod, clause: Clause, *, clear: bool) -> None:
    passage = clause.passage
    wider = _FOLLOWED_BY_JOINT.search(passage.text, clause.start, clause.end)
    middle = (
        max(clause.middle, wider.end("joint")) if wider and wider.start() < clause.middle else clause.middle
    )
    joint = _ENDS_IN_JOINT.search(passage.text, clause.start, middle)
    if not joint or middle >= clause.end:
        return
    counting: Counting = "inclusive" if _FIRST_DAY_COUNTS.search(joint[0]) else "exclusive"
    found.counting = "clear" if clear else counting
    found.direction = "before" if clause.backwards else "after"
    is_within = joint[0] == "of" and "within" in clause.trigger.lower()
    found.counting_words = "within … of" if is_within else joint[0]
    found.counting_citation = statute.cite(*passage.span(*joint.span()))
    start, end = passage.span(middle, _end_of_start(passage.text, middle, clause.end))
    # A list that follows the event qualifies the rule, not the event.
    start = statute.cite(start, end).start
    if opens_list := _OPENS_LIST.search(statute.source.prose, start, end):
        end = opens_list.start()
    found.start, found.start_citation = statute.words(start, end), statute.cite(start, end)


def _end_of_start(text: str, start: int, end: int) -> int:
    # Statutes name an event at greater length than the letters for which the reader cuts names short.
    if _BARE_DAY.fullmatch(text, start, end) and (aside := _ASIDE.match(text, end)):
        stop = _START_END.search(text, aside.end())
        return stop.start() if stop else end
    stop = _START_END.search(text, end)
    if stop and _GOES_ON.match(text, end) and not _NEW_RULE.search(text, end, stop.end() + 8):
        return stop.start()
    joined = text.rfind(" and ", start, end)
    return joined if joined > start and _OWN_VERB.match(text, end) else end


def _score(whole: str, before: str, clause: Clause | None) -> tuple[int, str | None]:
    """A score, and the reason why a period is plainly not the time limit."""
    limb = re.split(r";|\. |,? (?:or|and|but) (?=\(|within|such|not|in any)", before)[-1]
    if _REPEATS.search(before):
        return 0, "it repeats a period already given"
    if clause is None:
        return 0, "it is not counted from an event"
    extends = _EXTENDS.search(limb) and not re.search(r"\b(?:subject to|unless)\b[^,]*exten[ds]", limb)
    if extends or re.match(r"(?:such|that|the) (?:expir|end of (?:that|the) period)", clause.source):
        return 0, "it concerns an extension"
    if _FORUM_ACTS.search(limb):
        return 1, "it is time for the forum to act"
    if _DEEMS.search(before) and not _BARRED.search(whole):
        return 1, "it says when something counts as having happened"
    if not clause.backwards and _WAITS.search(before[-45:]):
        return 1, "it is a time to wait"
    score = 3 if _BARRED.search(whole) else 2 if _REQUIRED.search(whole) or _NAMED.search(whole) else 0
    score += clause.bound == "limit" or bool(_BOUNDED.search(before[-70:]) or _NAMED.search(before))
    score += clause.backwards and clause.bound == "least"
    score += bool(_PROCEEDING.search(whole))
    # Among the periods that bar or require a step, the general rule is stated first.
    return min(score, LIMIT_LIKE) - clause.backwards, None
