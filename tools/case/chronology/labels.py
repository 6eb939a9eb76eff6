"""A line for each event that an adviser can read without opening the paper."""

import re

from ...packs.vocabulary import vocabulary
from ...tdg.merging.mentions import Mention
from ...tdg.tags import Tag
from ...text.grammar import VERB

_LONGEST = 130
_GENERAL = ("other", "hearing", "adverse_treatment", "payment", "paperwork", "other_application")
_SELF_EVIDENT = ("acas_day", "claim_", "document_date", "notice_", "dismissal_")
_MARKER = re.compile(r"^(?:[-•|#> ]+|\(?\w{1,2}[.)] |\d+(?:\.\d+)+ )+")
_JOINED = re.compile(r"(?i)^(?:(?:and|but|then|so|that|when)\b,? )+")
_NO_SUBJECT = re.compile(r"(?i)(?:of|to|for|with|again|also|later|together|\w+ly|on|in|at|by)\b")
# A date after one of these can be lifted out and leave a whole sentence.
_LIFTS_OUT = re.compile(r"(?i)(?:^|\b(?:on|in)(?: the)? |: )$")
_PAUSE = re.compile(r"[,;] (?=(?:and|but|that|which|when|because|so|although|following|giving)\b)|; ")


def label_of(mention: Mention) -> str:
    """The vocabulary's label, with the paper's own words where the label could fit several events."""
    fact, label = mention.fact, vocabulary().label(mention.event)
    is_other_notice = mention.event == "notice_period" and "end" not in mention.traits.get("purpose", ["end"])
    self_evident = mention.event.startswith(_SELF_EVIDENT) and not is_other_notice
    if mention.once or fact.reader == "user" or self_evident:
        return label
    if not (text := _own_words(mention)):
        return label
    text = text[0].upper() + text[1:]
    if mention.event == "stated_deadline":
        return text if "deadline" in text.lower() else f"Stated deadline: {text}"
    guessed = Tag.LEARNED in fact.tags or is_other_notice
    named = label.split()[-1].lower() in text.lower()
    # A promotion is read as "other employment" only so that it cannot pass for the start of the job.
    if mention.event in (*_GENERAL, "earlier_employment") or guessed or named:
        return text
    return f"{label}: {text}"


def _own_words(mention: Mention) -> str:
    """Its own clause where that can stand alone, and otherwise its sentence."""
    fact = mention.fact
    sentence = next((part for part in fact.sentence.split("\n\n") if fact.raw_text in part), fact.sentence)
    sentence, value = _tidy(sentence), " ".join(fact.raw_text.split())
    named = mention.event == "hearing" and " " in fact.entity
    worked_out = fact.derived and mention.event != "stated_deadline"
    if not sentence or not value or not mention.span or named or worked_out:
        return _shortened(_tidy(fact.entity), "")
    before, after = mention.around
    before = _JOINED.sub("", _MARKER.sub("", before.replace("*", "").lstrip(" ,")))
    if not (mention.is_period or fact.derived) and (lead := _LIFTS_OUT.search(before)):
        clause = _tidy(f"{before[: lead.start()]} {after}")
        verb = VERB.search(clause.lower())
        has_subject = verb and verb.start() and not _NO_SUBJECT.match(clause)
        if len(clause) <= _LONGEST and (has_subject or (clause and lead[0] == ": ")):
            return clause
    return _shortened(sentence, value)


def _tidy(text: str) -> str:
    text = " ".join(text.replace("*", "").split()).replace(" ,", ",")
    return _MARKER.sub("", text).strip(" .,:;-|")


def _shortened(text: str, value: str) -> str:
    """Cut at the sentence's own pauses, keeping the part that holds the value."""
    if len(text) <= _LONGEST:
        return text
    place = max(text.find(value), 0)
    cuts = list(_PAUSE.finditer(text))
    end = min((cut.start() for cut in cuts if cut.start() > place + len(value)), default=len(text))
    start = 0 if end <= _LONGEST else max((cut.end() for cut in cuts if cut.end() <= place), default=0)
    part = ("..." if start else "") + text[start:end]
    return part if len(part) <= _LONGEST + 20 else part[:_LONGEST].rpartition(" ")[0].rstrip(",") + "..."
