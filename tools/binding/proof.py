"""The burden of proof on whatever relaxes a deadline: a filing, Day A or Day B.

Each needs the right thing, done by the right person, to the right body, in a possible order, and already
past.
"""

import re
from collections.abc import Sequence
from datetime import date, timedelta
from functools import cache

from ..packs.catalogue import all_packs
from ..packs.parts import shipped_toml
from ..packs.schema import Pack
from ..packs.vocabulary import vocabulary
from ..tdg.merging.clauses import clause_of, position_of
from ..tdg.model import Fact, Graph
from ..tdg.tags import Tag
from .model import Unproved

# The least belief of the encoder's that a step needs: where a pattern also reads it, and where none does.
_SECONDED, _ALONE, _SURE, _CERTAIN = 0.42, 0.6, 0.8, 0.93
_HALF_BELIEVED = 0.28
# The belief that a filing was another person's, or of another kind, at which it is asked about.
_CONTESTED = 0.2
# Twelve weeks, with a fortnight's grace.
_LONGEST_CONCILIATION = timedelta(days=98)
_DOUBTED = "the words could mean something else"
_STEPS = ("claim_presented", "acas_day_a", "acas_day_b")
_PREPOSITIONS = (
    "to|with|for|on|from|at|against|by|in|via|through|under|about|after|before|and|but|so|as|which|that"
)
_COMPLEMENT = re.compile(rf"\b(to|with|for|on) ((?:(?!(?:{_PREPOSITIONS})\b)[\w'’&-]+ ?)+)")
_DETERMINERS = "a|an|the|my|his|her|our|their|your|its|this|that|these|\\w+['’]s"
_FIRST_PERSON = re.compile(
    r"\b(?:i (?:was|got|have been|am|resigned|left|quit)|me|my (?:job|employment|last))\b"
)
_THIRD_PERSON = re.compile(r"\W*(?:s?he|(?:my|an?|another) [\w-]+(?: [\w-]+)?)\b")
_FOR_ME = re.compile(
    r"\b(?:behalf|(?:for|helped) me|(?:,|and|so|then) (?:i|we)|my (?:claim|et1|form|cert\w*))\b"
)
_WITH_ME = re.compile(r"(?:me and|we|(?:\w+ ){1,3}and (?:i|me))\b")
_THEIR_OWN = re.compile(r"\b(?:his|her|their) own\b")
_CAME_TO_NOTHING = re.compile(
    r"^[^§]{0,60}?\b(?:but|though|except)\b.*(?:n'?t\b|\b(?:never|not|fail\w*|bounced|crashed)\b).*"
)
_WAITING = re.compile(
    r"\b(?:cert\w*|heard?|yet|repl\w+|respon\w+|settl\w+|sure|know|tribunal|claim|employer|they)\b"
)
_SEQUEL = re.compile(r",|\b(?:and|having|after|following|which|but)\b")


@cache
def _words(*path: str) -> re.Pattern[str]:
    table = shipped_toml("proof.toml")
    for key in path:
        table = table[key]
    return re.compile(rf"\b(?:{table})\b")


def steps_to_prove() -> set[str]:
    """Return every event that pauses a clock or meets a deadline."""
    return {*_STEPS, "claim_sent", *(pack.presentation_event for pack in all_packs())}


def sift(pack: Pack, graphs: Sequence[Graph], today: date | None) -> tuple[list[Graph], list[Unproved]]:
    """Return the graphs without the steps that are not proved, and those steps with the reason for each."""
    event = vocabulary().events.get(pack.presentation_event)
    pause = (pack.pause.start_event, pack.pause.end_event) if pack.pause else ()
    proved: list[Fact] = []
    unproved: list[Unproved] = []
    for name in (*pause, pack.presentation_event, *(event.stand_ins if event else ())):
        earlier = list(proved)
        for graph in graphs:
            for fact in graph.facts:
                if fact.event == name and fact.stance not in ("rejected", "hypothetical"):
                    if why := why_unproved(fact, graph, pack, earlier, today):
                        unproved.append(Unproved(fact=fact, why=why))
                    else:
                        proved.append(fact)
    unproved = [step for step in unproved if not _only_shortens(step.fact, pack, proved)]
    dropped = {id(step.fact) for step in unproved}
    kept = [
        graph.model_copy(update={"facts": [fact for fact in graph.facts if id(fact) not in dropped]})
        for graph in graphs
    ]
    return kept if dropped else list(graphs), unproved


def _only_shortens(fact: Fact, pack: Pack, proved: Sequence[Fact]) -> bool:
    """A later Day A or an earlier Day B than a proved one makes the pause shorter, so it needs no proof."""
    if not (pack.pause and fact.day):
        return False
    starts, ends = _days(proved, pack.pause.start_event), _days(proved, pack.pause.end_event)
    return bool(starts and ends and min(starts) < fact.day < min(ends)) and fact.event in (
        pack.pause.start_event,
        pack.pause.end_event,
    )


def _days(facts: Sequence[Fact], event: str) -> list[date]:
    return [fact.day for fact in facts if fact.event == event and fact.day]


def is_tribunals_own(graph: Graph, fact: Fact) -> bool:
    """Whether a fact is a tribunal's account of its own case."""
    return graph.document_type == "decision" or Tag.NARRATED in fact.tags


def why_unproved(
    fact: Fact, graph: Graph, pack: Pack, others: Sequence[Fact], today: date | None
) -> str | None:
    """Return why a step cannot be counted, or None if it can. `others` are the steps already proved."""
    if fact.reader == "user" or {Tag.CORRECTION, Tag.REVIEWED} & set(fact.tags) or not fact.bounds:
        return None
    if fact.bounds[0] > min(today or date.max, _last_day_known(graph)):
        return "that day had not come"
    return (
        _why_out_of_order(fact, graph, pack, others) or why_not_said(fact, graph) or _inherited(fact, graph)
    )


def _inherited(fact: Fact, graph: Graph) -> str | None:
    """A step that is only implied by an earlier one in its sentence is no better proved than that one."""
    if (
        fact.event != "claim_presented"
        or Tag.WEAK not in fact.tags
        or _names_the_tribunal(_clause(fact, graph))
    ):
        return None
    same = (fact.event, fact.sentence_start)
    earlier = [
        one for one in graph.facts if (one.event, one.sentence_start) == same and one.start < fact.start
    ]
    return why_not_said(earlier[-1], graph) if earlier else None


def why_not_said(fact: Fact, graph: Graph) -> str | None:
    """Return why a step's own words do not prove it, or None if they do."""
    if Tag.UNPROVED in fact.tags:
        return "its words do not show it"
    if not fact.sentence:
        return None
    step = {"claim_sent": "claim_presented"}.get(fact.event, fact.event)
    # Which end of conciliation a date is, the patterns and the order of the dates tell best.
    belief = fact.belief(*(["acas_day_a", "acas_day_b"] if step.startswith("acas") else [step]))
    is_implied = Tag.LEARNED in fact.tags or (Tag.WEAK in fact.tags and Tag.CALL not in fact.tags)
    clause, sentence = _clause(fact, graph), _plain(fact.sentence)
    if step not in _STEPS:
        return _other_recipient(clause, "other")
    if _is_doubted(fact, clause, belief, is_implied=is_implied) and not _is_borne_out(fact, graph, belief):
        return _DOUBTED
    if is_tribunals_own(graph, fact):
        # A decision tells of many complaints and hearings, so with no encoder the words must be formal.
        is_bare = step == "claim_presented" and is_implied and belief is None
        return _DOUBTED if is_bare and not (_says("formal", clause) or _says("form", clause)) else None
    if _is_anothers(sentence, graph) and ((belief or 0) < _CERTAIN or _THEIR_OWN.search(sentence)):
        return "it may be someone else's"
    tail = _CAME_TO_NOTHING.search(_plain(fact.sentence[fact.end - fact.sentence_start :]))
    if step != "acas_day_b" and tail and not _WAITING.search(tail[0]):
        return "it may not have gone through"
    if _is_contested(fact, step, clause, sentence, belief or 0):
        return _DOUBTED
    if step == "claim_presented":
        return _why_not_filed(clause, sentence, (belief or 0) >= _ALONE)
    if step == "acas_day_b":
        return None
    paired = any(other.event == "acas_day_b" for other in graph.facts)
    is_named = _words("steps", step, "body").search(sentence) or graph.document_type == "certificate"
    # With no second opinion, a start that is only implied needs the process named, or a certificate.
    is_bare = belief is None and is_implied and not _words("steps", step, "process").search(sentence)
    return "nothing says that it began conciliation" if not paired and (is_bare or not is_named) else None


def _is_doubted(fact: Fact, clause: str, belief: float | None, *, is_implied: bool) -> bool:
    """An implied step needs the models' belief. One that a pattern reads falls only to a contrary belief."""
    if belief is None or Tag.STATUTORY in fact.tags:
        return False
    is_named = fact.event == "claim_presented" and any(_says(name, clause) for name in ("kinds", "formal"))
    if (
        is_implied
        and fact.event == "acas_day_a"
        and not _words("steps", "acas_day_a", "process").search(clause)
    ):
        return belief < (_SECONDED if Tag.NARRATED in fact.tags or fact.stance == "found" else _SURE)
    if is_implied:
        return belief < (_SECONDED if is_named or fact.event == "acas_day_a" else _ALONE)
    # A certificate is the same person's as the notification before it, which is proved first.
    others = [
        "not",
        "acas_advice",
        *([] if fact.event == "acas_day_b" or _WITH_ME.match(clause) else ["else"]),
    ]
    contrary = fact.belief(*others, *([] if is_named else ["other_application"])) or 0
    return belief < _SECONDED and contrary > max(belief, _SECONDED)


def _is_contested(fact: Fact, step: str, clause: str, sentence: str, belief: float) -> bool:
    """Outside a tribunal's paper, a step that is believed still falls to a real doubt about what it was."""
    if Tag.STATUTORY in fact.tags or belief >= _SURE:
        return False
    if step == "claim_presented":
        is_plain = _says("formal", clause) or (_names_the_tribunal(clause) and _FOR_ME.search(sentence))
        doubts = [] if _says("kinds", clause) and Tag.WEAK not in fact.tags else ["other_application"]
        doubts += [] if _words("agents").search(clause) else ["else"]
        return not is_plain and (fact.belief(*doubts) or 0) >= _CONTESTED
    is_named = _words("steps", "acas_day_a", "service").search(sentence)
    return step == "acas_day_a" and not is_named and (fact.belief("other") or 0) > belief


def _is_borne_out(fact: Fact, graph: Graph, belief: float | None) -> bool:
    """A half-believed Day A stands if the same paper's certificate, which is not in doubt, follows it."""
    ends = [end for end in graph.facts if (end.belief("acas_day_b") or 0) >= _SURE]
    return (
        fact.event == "acas_day_a"
        and (belief or 0) >= _HALF_BELIEVED
        and any(
            fact.day and timedelta() <= day - fact.day <= _LONGEST_CONCILIATION
            for day in _days(ends, "acas_day_b")
        )
    )


def _last_day_known(graph: Graph) -> date:
    """A person's letter or message cannot report what came after it. A decision's own date is less sure."""
    return graph.written if graph.written and graph.document_type == "account" else date.max


def _why_out_of_order(fact: Fact, graph: Graph, pack: Pack, others: Sequence[Fact]) -> str | None:
    if not (pack.pause and fact.day) or is_tribunals_own(graph, fact):
        return None
    starts, ends = _days(others, pack.pause.start_event), _days(others, pack.pause.end_event)
    sentence = _plain(fact.sentence)
    if fact.event == pack.pause.end_event:
        if starts and fact.day - max(starts) > _LONGEST_CONCILIATION:
            return "conciliation does not last that long"
        is_named = _words("steps", "acas_day_a", "body").search(sentence) or Tag.STATUTORY in fact.tags
        is_known = starts or is_named or not sentence or graph.document_type == "certificate"
        return None if is_known else f"nothing says that it came from {pack.pause.service}"
    names = ("body", "form", "formal", "kinds")
    if fact.event == pack.pause.start_event or not sentence or any(_says(name, sentence) for name in names):
        return None
    if ends and fact.day < min(ends):
        return f"it comes before the {pack.pause.service} certificate"
    # People call their form to Acas "my claim", and no tribunal claim can be made without a certificate.
    return None if ends else "nothing says that it went to the tribunal"


def _says(name: str, text: str) -> bool:
    return _words("steps", "claim_presented", name).search(text) is not None


def _names_the_tribunal(clause: str) -> bool:
    return _says("body", clause) or _says("form", clause)


def _why_not_filed(clause: str, sentence: str, is_believed: bool) -> str | None:
    if recipient := _other_recipient(clause, "claim_presented"):
        return recipient
    if not (is_believed or _says("taken", clause)):
        return "nothing says that it was sent"
    if _names_the_tribunal(clause):
        return None
    is_named = is_believed or any(_says(name, sentence) for name in ("body", "form", "thing", "kinds"))
    return (
        None if is_named and not _is_another_kind(clause) else "nothing says that it was the tribunal claim"
    )


def _other_recipient(clause: str, step: str) -> str | None:
    """Whoever a thing went "to" or was lodged "with" must be the right body."""
    body = _words("steps", step, "body")
    for preposition, words in _COMPLEMENT.findall(clause):
        is_known = body.search(words) or _words("not_a_recipient").search(words)
        if preposition in ("to", "with") and not is_known and not (body.search(clause) and _is_claim(words)):
            return f"it went to “{words.strip()}”"
    return None


def _is_claim(words: str) -> bool:
    return _says("form", words) or _says("thing", words)


def _is_another_kind(clause: str) -> bool:
    """Whether the claim is described by any word that does not describe a tribunal claim."""
    kinds, describing, thing, taken = (
        _words("steps", "claim_presented", name) for name in ("kinds", "describing", "thing", "taken")
    )
    for found in thing.finditer(clause):
        before = re.split(
            rf"\b(?:{_DETERMINERS}|{_PREPOSITIONS})\b|{taken.pattern}|[,:.]", clause[: found.start()]
        )
        if re.search(r"\w", kinds.sub("", describing.sub("", before[-1]))):
            return True
    return any(
        not (
            kinds.search(words)
            or _words("not_a_recipient").search(words)
            or re.search("behalf|line|portal", words)
        )
        for preposition, words in _COMPLEMENT.findall(clause)
        if preposition in ("for", "on")
    )


def _is_anothers(sentence: str, graph: Graph) -> bool:
    """In the claimant's own story, a step that "she" or "my sister" takes is hers, unless taken for them."""
    subject = _THIRD_PERSON.match(sentence)
    if (
        not subject
        or _FOR_ME.search(sentence)
        or _words("agents").search(subject[0])
        or _is_claim(subject[0])
    ):
        return False
    if any(_words("steps", step, "body").search(subject[0]) for step in _STEPS):
        return False
    endings = (_plain(fact.sentence) for fact in graph.facts if fact.event == "termination")
    return (bool(_THEIR_OWN.search(sentence)) and subject[0].startswith("my ")) or any(
        map(_FIRST_PERSON.search, endings)
    )


def _clause(fact: Fact, graph: Graph) -> str:
    beside = (other for other in graph.facts if other.sentence_start == fact.sentence_start and other.bounds)
    before, after = clause_of(fact, {place for other in beside if (place := position_of(other))})
    return _plain(re.sub(r"(?i)\b(?:on|by|at)(?: the)? $", "", before) + " § " + _SEQUEL.split(after)[0])


def _plain(text: str) -> str:
    return " ".join(text.lower().split())
