"""Split a text into sentences, by spaCy and by line layout, and normalise them for matching."""

import re
from bisect import bisect_left
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass, field
from functools import cache, cached_property, lru_cache
from itertools import pairwise
from typing import TYPE_CHECKING

from ..packs.vocabulary import common_vocabulary
from ..text.patterns import lazy
from .lexicon import Cue, lexicon
from .spelling import correct_spelling
from .temporal.mentions import DateMention, DurationMention, Scan

if TYPE_CHECKING:
    from spacy.language import Language
    from spacy.matcher import PhraseMatcher

DATE, DURATION = "§", "¤"
# Caps keep the work linear on text with no punctuation, and under spaCy's own limit.
_LONGEST_SENTENCE = 1200
_CHUNK = 50_000
_SHORT = 5000
_WORDS_KEPT = 10_000
# Prose that is wrapped by hand or by a printer has lines this long. A wrapped date joins two of them.
_FULL_LINE = range(52, 165)

_ABBREVIATIONS = ("cl para paras sch s ss reg regs art arts r rr p pp no nos approx ref dept sec").split()  # noqa: SIM905
_ITEM = r"(?:[-•*–·▪]|\(?(?:\d{1,3}|[a-z]|[ivx]{1,4})[.)]|\([A-Z]\)|\d{1,3}(?:\.\d{1,3})+\.?)"
_STARTS_ITEM = lazy(rf"{_ITEM}(?:\s|$)|\||[A-Z][\w '’/()-]{{1,50}}:(?:\s|$)")
_STARTS_ROW = lazy(r"X{3,}\s{0,8}(?:[-–—:|,\t]|[A-Z])")
_RULED_ROW = lazy(r"X{3,}\s{0,8}[-–—:|\t]")
_LEADING_ITEM = lazy(rf"^(?:{_ITEM} |\| ?|> ?)+")
_RUNS_ON = lazy(
    r"(?:[,:(–-]|\b(?:on|of|the|an?|and|or|to|from|until|by|in|was|is|be|dated|with|between|for|at|"
    r"that|his|her|my))$",
    re.IGNORECASE,
)
_REFERS_BACK = lazy(
    r"(?:This|That|It|These)\s+(?:\w+\s+){1,5}XXX|XXX+\W{0,3}$|"
    r"(?:This|That)\s+(?:\w+\s+)?(?:is|was)\s+(?:the|his|her|my|your)\s+(?:\w+\s+){0,2}"
    r"(?:act|thing|detriment|treatment|EDT|effective\s+date|last\s+day)\b",
    re.IGNORECASE,
)
# A paragraph number run into the text: "was dismissed.17.The appeal".
_RUN_IN_NUMBER = lazy(r"\.(?<=[a-zX)]\.)(?= ?\d{1,3}\.[A-Z])")
_LINE = lazy(r"[^\n\r\f]+")
# spaCy's tokeniser is slow on long unbroken runs, and would keep the full stop of "Day A."
_MASKED = lazy(r"(?<!\S)\S{60,}|Day (?<=\bDay )[AB]\b(?:\S{60,})?")
_OTHER_SPACE = lazy(r"[^\S ]")
_TYPOGRAPHY = tuple(zip('’‘`“”"–—‑§¤', "''''''---  ", strict=True))
# Each branch opens with a letter and only then looks behind, which lets the regex engine skip along.
_NOISE = lazy(
    r"or (?<=\bon or )(?:about|around) |the (?<=\bthe )(?=§)|\[[\w ,-]{1,12}\]|"
    r"the (?<=\bat the )(?:end|close|conclusion) of (?=(?:an?|the|that|this) (?:\w+ )?(?:meeting|hearing))|"
    r"at (?<=\bat )(?:about |around )?(?:\d{1,2}(?:[.:]\d\d)? ?(?:am|pm|hrs)|\d{1,2}[.:]\d\d|midnight|noon)\b"
)
_CLAUSE_LINK = lazy(r"[;.] |,? (?:and|but|so|then|although|whereupon) ")
_LIST_GAP = lazy(r"(?:,|,? (?:and|or|&))(?: again| then)?(?: \S*\d\S*(?: \w+)?)?(?: on| in)? ")


def _plain(text: str) -> str:
    # Many times faster than str.translate, which looks up every character of text that is not ASCII.
    for odd, plain in _TYPOGRAPHY:
        if odd in text:
            text = text.replace(odd, plain)
    return text


def normalise(text: str) -> str:
    """Return the text in lower case, single-spaced, with plain quotes and dashes."""
    return " ".join(_plain(text).lower().split())


@dataclass
class ParsedSentence:
    """A sentence's span in the document, with its dates, durations and cues."""

    start: int
    end: int
    prose: str = field(repr=False)
    dates: list[DateMention]
    durations: list[DurationMention]

    @cached_property
    def text(self) -> str:
        """Lower case and single-spaced, with § for each date and ¤ for each duration."""
        pieces: list[str] = []
        position = self.start
        for mention in sorted([*self.dates, *self.durations], key=lambda mention: mention.start):
            pieces.append(_plain(self.prose[position : mention.start]))
            pieces.append(f" {DATE}" if isinstance(mention, DateMention) else f" {DURATION}")
            position = mention.end
        pieces.append(_plain(self.prose[position : self.end]))
        text = correct_spelling(" ".join("".join(pieces).lower().split()))
        return _LEADING_ITEM.sub("", " ".join(_NOISE.sub("", text).split()))

    @cached_property
    def cues(self) -> list[Cue]:
        return lexicon().cues(self.text)

    def positions(self, mark: str) -> list[int]:
        return [match.start() for match in re.finditer(mark, self.text)]


@cache
def _pipeline() -> tuple["Language", "PhraseMatcher"]:
    import spacy
    from spacy.matcher import PhraseMatcher

    nlp = spacy.blank("en")
    for word in _ABBREVIATIONS:
        for form in (f"{word}.", f"{word.capitalize()}."):
            nlp.tokenizer.add_special_case(form, [{"ORTH": form}])  # pyright: ignore[reportAttributeAccessIssue, reportFunctionMemberAccess]
    nlp.add_pipe("sentencizer")
    matcher = PhraseMatcher(nlp.vocab, attr="LOWER")
    for topic, phrases in common_vocabulary().topics.items():
        matcher.add(topic, [nlp.make_doc(phrase) for phrase in phrases])
    return nlp, matcher


@lru_cache(maxsize=_WORDS_KEPT)
def _cache_tokens(word: str) -> None:
    """spaCy stops caching words at a text's first special case, so in a long text it is shown each alone."""
    _pipeline()[0].make_doc(word)


def _mask_dates(prose: str, scan: Scan) -> str:
    """Dates as runs of X, so that no full stop or line break inside one can end a sentence."""
    pieces: list[str] = []
    position = 0
    for mention in scan.dates:
        pieces += [prose[position : mention.start], "X" * (mention.end - mention.start)]
        position = mention.end
    return "".join(pieces) + prose[position:]


def _layout_breaks(masked: str) -> Iterator[int]:
    """Line starts that begin a paragraph, list item, row or field, unlike those of wrapped prose."""
    previous, previous_end, in_rows = "", 0, False
    for match in _LINE.finditer(masked):
        line = match[0].strip()
        if not line:
            continue
        blank_between = masked.count("\n", previous_end, match.start()) > 1
        runs_on = _RUNS_ON.search(previous[-12:]) is not None
        # A date that merely wraps to the start of a line opens no row.
        wraps = len(previous) in _FULL_LINE and previous[-1].isalnum() and not in_rows
        is_row = _RULED_ROW.match(line) or (not wraps and _STARTS_ROW.match(line))
        shouts = wraps and previous.isupper() and line.isupper() and not is_row
        if (
            _STARTS_ITEM.match(line)
            or (blank_between and not line[0].islower() and not (runs_on and previous[-1].isalpha()))
            or (not runs_on and (is_row or (len(previous) < 45 and line[0].isupper())))
            or (previous.endswith(":") and _STARTS_ROW.match(line))
            or (previous.endswith("XXX") and line[0].isupper() and not shouts)
        ):
            in_rows = line.startswith("XXX") or (in_rows and not blank_between)
            yield match.start()
        previous, previous_end = line, match.end()


def _capped(masked: str, start: int, end: int, longest: int) -> Iterator[tuple[int, int]]:
    while end - start > longest:
        limit = start + longest
        breaks = (masked.rfind(mark, start + longest // 2, limit) for mark in ("\n\n", "\n", "; ", " "))
        cut = next((found + 1 for found in breaks if found > 0), limit)
        yield start, cut
        start = cut
    yield start, end


def _spans(masked: str, breaks: set[int]) -> list[tuple[int, int]]:
    spans: list[tuple[int, int]] = []
    for left, right in pairwise(sorted(breaks | {0, len(masked)})):
        for start, end in _capped(masked, left, right, _LONGEST_SENTENCE):
            piece = masked[start:end]
            if not piece.strip():
                continue
            start, end = end - len(piece.lstrip()), start + len(piece.rstrip())
            # "This was on 3 May" and a date alone under its label need the words before them.
            if spans and _REFERS_BACK.match(masked, start, end) and end - spans[-1][0] < 500:
                before = masked[slice(*spans[-1])]
                if not piece.lstrip().startswith("XXX") or _is_label(before):
                    start = spans.pop()[0]
            spans.append((start, end))
    return spans


def _is_label(line: str) -> bool:
    return "XXX" not in line and re.search(r"(?i)\bdate\b|\bday [ab]\b|\bwhen\b|[:?]$", line) is not None


def split(prose: str, scan: Scan) -> tuple[list[ParsedSentence], dict[str, int]]:
    """Return a text's sentences, and how often it raises each topic."""
    nlp, matcher = _pipeline()
    masked = _mask_dates(prose, scan)
    breaks = {*_layout_breaks(masked), *(match.end() for match in _RUN_IN_NUMBER.finditer(masked))}
    breaks.update(edge for part in scan.parts for edge in (part.start, part.end))
    topics: Counter[str] = Counter()
    flat = _OTHER_SPACE.sub(" ", _MASKED.sub(lambda match: "x" * len(match[0]), masked))
    for start, end in _capped(masked, 0, len(masked), _CHUNK):
        for word in set(flat[start:end].split()) if end - start > _SHORT else ():
            _cache_tokens(word)
        doc = nlp(flat[start:end])
        breaks.update(start + sentence.start_char for sentence in doc.sents)
        topics.update(nlp.vocab.strings[key] for key, _, _ in matcher(doc))  # pyright: ignore[reportArgumentType]
    date_starts = [mention.start for mention in scan.dates]
    duration_starts = [mention.start for mention in scan.durations]
    return [
        ParsedSentence(
            start,
            end,
            prose,
            scan.dates[bisect_left(date_starts, start) : bisect_left(date_starts, end)],
            scan.durations[bisect_left(duration_starts, start) : bisect_left(duration_starts, end)],
        )
        for start, end in _spans(masked, breaks)
    ], dict(topics)


def clause_span(text: str, position: int) -> tuple[int, int]:
    """Return the span of the clause that holds the date at `position`. The dates of a list share one."""
    first = last = position
    while (earlier := text.rfind(DATE, 0, first)) >= 0 and _LIST_GAP.fullmatch(text, earlier + 1, first):
        first = earlier
    while (later := text.find(DATE, last + 1)) >= 0 and _LIST_GAP.fullmatch(text, last + 1, later):
        last = later
    start, end = earlier + 1, len(text)
    if start and (link := _CLAUSE_LINK.search(text, start, first)):
        start = link.end()
    elif start and (comma := text.find(", ", start, first - 5)) >= 0:
        start = comma + 2
    if later >= 0:
        link = _CLAUSE_LINK.search(text, last, later)
        comma = text.find(",", last, later)
        end = link.start() if link else comma if comma >= 0 else later
    return start, end
