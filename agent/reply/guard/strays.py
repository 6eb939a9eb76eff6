"""Whatever speaks of time or number and was not read as a date or count is refused."""

import re
from collections.abc import Iterator

from ....tools.extraction.temporal.vocabulary import CARDINAL, MONTH_NUMBERS, ORDINAL, any_of
from . import cues
from .evidence import Evidence
from .sentence import Sentence
from .text import CLOSE, OPEN, wording

_MONTH = any_of(name for name in MONTH_NUMBERS if name != "may")
_UNITS = r"(?:days?|weeks?|weekend|fortnight|months?|years?)"
_VAGUE = re.compile(
    rf"\b(?:{_MONTH}|(?<=\bof )may|(?:until|till|by|before|early|late|mid|next|this)[- ]may(?! \w)|"
    r"(?:next|last|this|coming|following) (?:week|weekend|month|year)|(?:end|middle|start) of (?:the |"
    r"this |next )?(?:week|month|year)|"
    r"(?:few|several|couple of|many|some|dozen|half an?|hundred|(?:have|has|got|for|are|"
    rf"is)) (?:more )?(?:days|weeks|months|years)|half an? {_UNITS}|"
    rf"(?:another|extra|further) {_UNITS}|(?:days|weeks|months) (?:left|to go|away|late|to spare)|"
    r"(?:day|week|month) (?:after|before) (?:§|that|the deadline)|(?:next|following) (?:working )?(?:day|"
    r"§)|§ week|"
    r"christmas|xmas|easter|new year|boxing day|hallowe'?en|bonfire night|spring|summer|autumn|winter|"
    r"hours|ages|[ivx]+\W[ivx]+\Wmm[ivx]+|"
    rf"(?:until|till|by|before) the {ORDINAL}(?! (?:act|cert|claim|letter|day))|(?:\w ){{3,}}\w(?= |$))(?!\w)"
)
_NUMBER = re.compile(rf"[^\W_]*\d[^\W_]*|\b(?!one\b|two\b|three\b|four\b){CARDINAL}\b")
_REFERENCE = re.compile(
    r"\b(?:page|p|paragraph|para|clause|section|s|ss|step|option|item|box)\.? ?(?:\d+[a-z]?[.(]+)*$"
)


def quotation_faults(sentence: Sentence, evidence: Evidence) -> Iterator[str]:
    for quoted in re.findall(f"{OPEN}([^{CLOSE}]*){CLOSE}", sentence.text):
        words = wording(quoted)
        is_term = words in evidence.law and not sentence.reports(0) and len(words.split()) < 25
        if words.strip() and words not in evidence.papers and not is_term:
            yield sentence.fault(
                quoted[:80].lower(), "is not word for word in the papers or the user's messages"
            )
    if '"' in sentence.text:
        yield sentence.fault(sentence.text.split('"')[1][:30].lower(), "has an unpaired quotation mark")


def stray_faults(sentence: Sentence, evidence: Evidence) -> Iterator[str]:
    about_claim = cues.FILING.search(sentence.shape) or cues.DEADLINE.search(sentence.shape)
    text = sentence.shape if about_claim and not sentence.disowns else sentence.own_words
    for match in _VAGUE.finditer(text):
        if re.search(r"\bnot (?:move|roll over) to the $", text[: match.start()]):
            continue
        if not match[0].startswith("days") or not re.match(r"\W+[\d¤]", text[match.end() :]):
            yield sentence.fault(
                match[0], "is a time that cannot be checked; give a tool's date or count in full"
            )
    for match in _NUMBER.finditer(sentence.own_words):
        if not _is_grounded(sentence, match, evidence, bool(about_claim)):
            yield sentence.fault(
                match[0], "is a number that no tool or paper gives here; write dates as 9 November 2025"
            )


def _is_grounded(sentence: Sentence, match: re.Match[str], evidence: Evidence, about_claim: bool) -> bool:
    """A number in a name, a citation or a sum of money must have the same neighbour in its source."""
    number, before, after = match[0], match.string[: match.start()], match.string[match.end() :]
    if number in ("et1", "et3", "p45") or re.match(
        r"11[:.]59 ?pm", match.string[match.start() - 3 * before.endswith(("11:", "11.")) :]
    ):
        return True
    if number.isdigit() and re.search(r"\b(?:page|p\.) ?$", before):
        return any(0 < int(number[:9]) <= len(each.page_starts) for each in evidence.grounds.case.documents)
    if re.search(r"\b(?:until|till|by|before|on|is|have) (?:the )?$", before) and not re.match(
        r"[\d:.]* ?[ap]m", number + after
    ):
        return False
    pairs = [f" {word} {number} " for word in wording(before[-40:]).split()[-1:]]
    pairs += [f" {number} {word} " for word in wording(after[:40]).split()[:1]]
    if any(pair in evidence.law for pair in pairs):
        return True
    if (
        _REFERENCE.search(before[-40:])
        or before.endswith("£")
        or (number[0].isalpha() and not number.isalpha())
    ):
        return f" {number} " in evidence.papers or f" {number} " in evidence.law
    in_a_name = re.match(r"[\w-]{0,40}\.[a-z]{2,4}\b", after) or re.search(r"£[\d,.]+$", before[-20:])
    return bool(in_a_name or not about_claim) and any(pair in evidence.papers for pair in pairs)
