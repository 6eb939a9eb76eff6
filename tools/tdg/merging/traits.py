"""What tells two like-worded events apart: whose it is, which thing, and what a notice is for."""

import re

from ...text.grammar import VERB
from ...text.names import TITLE
from .terms import lexicon

Traits = dict[str, frozenset[str]]

# Traits with this prefix part two dates that differ, but never two that agree.
KIND = "kind of "

_LABEL = re.compile(
    r"\b(?i:(invoice|order|phase|stage|lot|unit|milestone|batch|tranche|flat|plot|site|instalment|version))"
    r" (?i:no\.? |number )?([A-Z]*-?\d[\w/-]*|[A-Z]\b|(?i:one|two|three)\b)"
)
_ADDRESS = re.compile(
    r"\b\d+[a-zA-Z]?,? ((?:[A-Z][a-z]+ ){1,2})"
    r"(?:Street|Road|Lane|Avenue|Grove|Close|Drive|Way|Place|Court|Terrace|Gardens|Square|Crescent|Row)\b"
)
_NAMED = rf"{TITLE}\.? (?:[A-Z][\w'-]+ )?([A-Z][\w-]+)"
# The person to whom it was done, and not whoever did it or tells of it.
_PERSON = re.compile(rf"\b(?:[a-z]+ed|met|(?:interview|meeting) (?:with|of)) {_NAMED}|{_NAMED} was \w+ed\b")
_AGE = re.compile(
    r"(?i)\b(?:(?P<old>original|old|previous|former|earlier)|(?P<new>new|replacement|current|revised))\b"
)
_NOUN_PHRASE = re.compile(r"(?i)(?:^|\b(?:the|an?|your|my|his|her|our|their|its|this) |['’]s )(?=([a-z -]+))")
_ACTOR = re.compile(
    r"(?i)\b(\w+) (?:(?:may|must|shall|will|can|(?:is|are) required to) (?!be\b|receive)|gave\b)"
)
_PURPOSE = re.compile(
    r"(?i)\b(?:may|can|is entitled to|right to) (?!only give|give|serve|be given|be served)(.+?) "
    r"(?:on|upon|by|with|after|subject to)\b|"
    r"\bnotice(?: in writing)? (?:of|before|prior to|for) (?!at least|not less|no less|§)(.+)|"
    r"^(?!.*\b(?:clause|contract|agreement|lease|section|article|law|policy|handbook)\b)"
    r"(.+) (?:requires?|needs?) |"
    r"^(.+) (?:must|shall|will|should) be notified\b|\bnotify (?:\w+ ){1,2}of (.+)"
)
_DOER = re.compile(
    r"^(?!The|This|That|They|She|You)([A-Z][a-z]{2,}(?: [A-Z][a-z]+)?) ([a-z]+ed) (?:the|to|it)\b"
)
_TOPIC = re.compile(r"\b(?:about|regarding|concerning) ([^§]+)")
_WITHIN = re.compile(r"(?i)\b(?:within|later than)(?: a period of)?\W*$")
_IN_ADVANCE = re.compile(r"(?i)^\W*(?:before|prior to|in advance|ahead)\b")
_FOR = re.compile(
    r"(?i)\b(?:for|lasts?|covers?)(?: (?:a|an|the|period|term|of|up|to|not|no|more|than|only))*\W*$"
)
_ENDING_OF_A_NOUN = re.compile(r"(?i)(?:ly|ed)$")


def traits_of(before: str, after: str, terms: frozenset[str], *, is_period: bool, is_notice: bool) -> Traits:
    """For each way in which events can differ, what the words around a value say of this one."""
    words = lexicon()
    clause = " ".join(f"{before} § {after}".split())
    traits = {group: terms & members for group, members in words.contrasts.items() if terms & members}
    traits |= {kind.lower(): frozenset([label.lower()]) for kind, label in _LABEL.findall(clause)}
    if streets := _ADDRESS.findall(clause):
        traits["address"] = frozenset(streets)
    if people := _PERSON.findall(clause):
        traits["person"] = frozenset("".join(each) for each in people)
    if ages := {match.lastgroup or "" for match in _AGE.finditer(clause)}:
        traits[KIND + "age"] = frozenset(ages)
    traits |= _kinds(clause)
    if (topic := _TOPIC.search(clause)) and (about := words.read(topic[1]) - words.faint):
        traits[KIND + "topic"] = about
    if doer := _DOER.match(clause):
        traits |= {KIND + act: frozenset(doer[1].split()) for act in words.read(doer[2])}
    if is_period:
        manners = {
            "limit": _WITHIN.search(before),
            "lead": _IN_ADVANCE.match(after),
            "length": _FOR.search(before),
        }
        if not is_notice and (manner := next((name for name, found in manners.items() if found), None)):
            traits["manner"] = frozenset([manner])
        # How long a thing lasts is the same question whether it is put as a start or as an end.
        if not manners["limit"]:
            traits.pop("phase", None)
        if (match := _ACTOR.search(before)) and (actor := words.actors.get(match[1].lower())):
            traits["actor"] = frozenset([actor])
    if is_notice:
        traits["purpose"] = _purpose(clause, terms)
    return traits


def acts_in(clause: str, terms: frozenset[str]) -> frozenset[str]:
    """What its verbs say was done, leaving out those that could stand with any event."""
    words = lexicon()
    acts = words.read(" ".join(VERB.findall(clause.lower()))) - words.light - words.faint
    return (acts | words.set("end") if acts & words.set("complete") else acts) & terms


def _kinds(clause: str) -> Traits:
    """The words that qualify each noun: "the cleaning contract" is not "the catering contract"."""
    words = lexicon()
    kinds: Traits = {}
    for phrase in _NOUN_PHRASE.findall(clause):
        qualifiers: frozenset[str] = frozenset()
        for word in phrase.lower().split():
            term = words.read(word)
            if word in words.descriptive:
                continue
            if not term or VERB.fullmatch(word) or _ENDING_OF_A_NOUN.search(word) or word in words.verbs:
                break
            if qualifiers:
                kinds |= {KIND + head: qualifiers for head in term}
            qualifiers |= term - words.faint
    return kinds


def _purpose(clause: str, terms: frozenset[str]) -> frozenset[str]:
    """Notice is of an ending, unless its sentence says what else it is for."""
    words = lexicon()
    match = None if terms & words.endings else _PURPOSE.search(clause)
    purpose = words.read(next(filter(None, match.groups()))) if match else frozenset[str]()
    return purpose - words.faint - words.set("notice") or words.set("end")
