"""What each date in a sentence is offered as."""

import re

from . import cues
from .mentions import SaidDate
from .sentence import Sentence

INPUTS = ("termination", "anchor", "day_a", "day_b", "presented")

_TIME_OF_DAY = r"(?:(?:midnight|the end of(?: the day)?|11[:.]59 ?pm) (?:on |at the end of )?)?"
_EQUALS = re.compile(
    r"(?:\b(?:is|was|are|be|been|becomes?|remains?|falls?|fell|lands?|ends?|ended|closes?|closed|of|to|as|"
    r"gives?|passed|than|expire[ds]?)|[:|=(,]|'s)"
    rf"(?: (?:still|now|then|therefore|also|actually|really|either|at least|not|on|at))* ?{_TIME_OF_DAY}$"
)
_ANOTHER_SUBJECT = re.compile(r"\b(?:which|that|when|because|since|from|after|if)\b[^,]{0,60}$|, which \w+ $")
_BY = re.compile(
    rf"\b(?:by|until|till?|before|up to|through|no later than|not later than|on or before) {_TIME_OF_DAY}$"
)
_RUNS_OUT = re.compile(
    r"\b(?:expir\w+|laps\w+|r[au]ns? out|(?:is|was) up|(?:is|was|are) due|time (?:ends|ended)|(?:have|got|"
    r"runs?|ran|extend\w*|moves?|moved|takes? (?:you|it)|pushe[ds] it) to|which gives|giving)(?: on| at)? "
    rf"{_TIME_OF_DAY}$"
)
_SHOULD_FILE = re.compile(
    r"(?:^ ?(?!claim|filing)|\b(?:can|could|may|must|should|need to|have to|please|"
    rf"just) (?:\w+ )?)(?:{cues.FILE}|act|wait|send|contact)\b"
)
_NAMED_AFTER = re.compile(
    r"^(?:,? which| or later,?)? ?(?:is|was|will be|would be|as|remains|being|"
    rf"\() ?(?:\w+ ){{0,3}}?{cues.LIMIT}\b|"
    r"^,? at the (?:very )?latest|^ (?:is|was) when (?:\w+ ){1,3}(?:runs? out|ran out|expire)"
)
_OWN_LIMIT = re.compile(rf"^ {cues.LIMIT}\b")
_LEADS_TO = re.compile(
    r"§(?: \([^()]{0,120}\))?(?::| ?\|| ?→| ?->|,? (?:it|that) (?:is|would be)|,? gives|, then) ?$"
)
_JOINED = re.compile(
    r"§(?: \([^()]{0,60}\))?(?: (?:if|for) [^§]{1,60}§?)?,? (?:or|and|to|until) (?:on |by )?$"
)
_DENIED = re.compile(r"(?:\bnot|n't|\brather than|\binstead of)(?: (?:on|from|by|until|be))? $")


def is_denied(sentence: Sentence, said: SaidDate) -> bool:
    after = re.match(r" (?:is|was) ?(?:not|n't) ", sentence.after(said.at))
    return bool(after or _DENIED.search(sentence.before(said.at)))


def role_of(sentence: Sentence, said: SaidDate) -> str:
    """ "deadline", one of INPUTS, "candidate", "advice", "other", or "" when nothing says."""
    before, after = sentence.before(said.at), sentence.after(said.at)
    near = before.rsplit("§", 1)[-1]
    earlier = [each for each in sentence.dates if each.at < said.at]
    events = list(cues.EVENT.finditer(near))
    if any(each.kind == "presented" and each.end == said.at + 1 for each in sentence.pieces):
        return "presented"
    if _NAMED_AFTER.match(after) or _OWN_LIMIT.match(after) or _RUNS_OUT.search(near):
        return "deadline"
    if label := re.match(r" \((?:the )?(day [ab])\)", after):
        return label[1].replace(" ", "_")
    if earlier and _JOINED.search(before):
        first = role_of(sentence, earlier[-1])
        if re.search(r"\bif [^§]*§,? or ", before) and len(earlier) > 1:
            return role_of(sentence, earlier[-2])
        if " or " in near or first == "deadline":
            return first
        if first == "day_a":
            return "day_b"
    if _BY.search(near):
        until_event = events and events[-1].lastgroup == "day_b" and "until" in near[-7:]
        worked = re.search(r"\b(?:employed|worked|employment)\b", near) and not cues.DEADLINE.search(near)
        if re.search(r"\b(?:paused|stopped|conciliation (?:ran|lasted))\b", near) or until_event:
            return "day_b"
        return "other" if worked else "deadline"
    limits = list(cues.DEADLINE.finditer(before))
    if limits and _EQUALS.search(near):
        between = re.sub(r",[^,]{1,80},|\([^()]{1,80}\)", "", before[limits[-1].end() :])
        is_subject = re.search(r"\b(?:is|was|be|:) $", between) and not re.search(
            r"\b(?:runs?|ran|which)\b", between
        )
        if (not cues.EVENT.search(between) and not _ANOTHER_SUBJECT.search(between)) or is_subject:
            return "deadline"
        if re.search(r"^ to contact acas\b|^(?: for [^,]{1,30}| to \w+)? (?:is|was) [^,]{1,60}, $", between):
            return "deadline"
    if earlier and _LEADS_TO.search(before):
        return "deadline"
    if re.search(r"\bconciliation (?:\(|from |between )$", near):
        return "day_a"
    if _SHOULD_FILE.search(near) and not re.search(r"\b(?:if|from|about|of|for)\b", near):
        return "advice" if said.relative and said.words == "today" else "deadline"
    if re.match(r"which (?:date|one) is (?:right|correct)\W+$", near):
        return "candidate"
    if events:
        return str(events[-1].lastgroup)
    if re.search(rf"\bif (?:you|i|we) {cues.FILE}\b", near):
        return "deadline" if near.endswith("after ") else "presented"
    if re.search(r"\bif (?:instead )?(?:it|that|the (?:\w+ )?date) (?:was|is|were) (?:\w+ )?$", near):
        return "candidate"
    if re.search(r"(?:^|\b)(?:from|beginning with|starting (?:on|with)) $", near) and not sentence.counts:
        return "anchor"
    if event := cues.EVENT.search(after.split("§")[0]):
        return str(event.lastgroup)
    if re.search(r"\bi (?:have )?(?:used|took|chose) $", near):
        return "anchor"
    if limits:
        return "anchor" if near.endswith("from ") else "deadline"
    return _from_context(sentence, said)


def _from_context(sentence: Sentence, said: SaidDate) -> str:
    """A bare date takes its role from the words that lead up to it."""
    if re.search(r"§(?: \([^()]{0,120}\))?(?::| ?\|| gives) ?(?:\w+ ){0,3}§", sentence.shape[said.at :]):
        return "anchor"
    bare = re.fullmatch(
        r"\W*(?:(?:it|that|this)(?: is|'s| was| would be) (?:on )?|¶\W*)?", sentence.before(said.at)
    )
    lead = sentence.shape[: said.at] if sentence.shape[: said.at] != sentence.before(said.at) else ""
    context = sentence.heading or sentence.previous
    lead = lead or (context.shape if context else "")
    if not bare:
        return ""
    if cues.DEADLINE.search(lead) or not lead or "¶" in sentence.before(said.at):
        return "deadline"
    events = list(cues.EVENT.finditer(lead))
    return str(events[-1].lastgroup) if events else ""
