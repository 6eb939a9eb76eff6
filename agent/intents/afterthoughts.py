"""Later facts that carry no date, but change what an earlier date means."""

import re

from ...tools.case.correction import Correction
from ...tools.case.corrections import with_given
from ...tools.case.references import fact_name, fact_named
from ...tools.extraction.lexicon import lexicon
from ...tools.packs.vocabulary import vocabulary
from ...tools.text.words import long_date
from .plan import Plan
from .rivals import first_start, only_foretold, spelt_out
from .standing import Standing
from .statements import DENYING, GUESSING, Statement

_NOT = r"(?:never|not|\w+n'?t)"
_PAID_INSTEAD = re.compile(
    r"\b(?:paid|pay|money|lump sum)\b.{0,40}\b(?:instead|rather than)\b|"
    r"\bpaid (?:it|(?:my|the) notice) (?:out|off)\b"
)
_NOT_WORKED = re.compile(
    rf"\b{_NOT} (?:\w+ ){{0,3}}(?:work(?:ed)?|served?) (?:out )?(?:it|(?:\w+ ){{1,2}}notice)\b|"
    rf"\b{_NOT} (?:go|went|come) back\b|"
    r"\b(?:left|leave|home|out|off)\b.{0,25}\b(?:(?:that|same) day|straight ?away|at once)\b"
)
_STILL_EMPLOYED = re.compile(r"\bgarden(?:ing)? leave\b")
_OTHER_PAY = re.compile(r"\b(?:holidays?|annual leave|overtime)\b")
_IN_PART = re.compile(r"\b(?:rest|balance|remainder|part|some|half|last)\b")
_DENIAL = rf"\b{_NOT} (?:(?:actually|really|yet|ever|even|been) )*"
_ENDS = r"(?: (?:yet|though|actually|after all|at all|in the end))*(?:[.,;!]| but\b|$)"
# The steps that a denial takes out of the sum. Without Day A there is no Day B.
_TAKEN_BACK = {
    ("acas_day_a", "acas_day_b"): re.compile(
        rf"{_DENIAL}(?:contact(?:ed)?|call(?:ed)?|r[aiu]ng|(?:go|gone|went|been) to|start(?:ed)?) "
        rf"(?:acas|the lra|(?:early )?conciliation){_ENDS}|"
        r"\b(?:(?:was|i|we) (?:only|just) (?:for |to get |\w+ed |rang )|"
        r"was (?:only|just) (?=advice|the helpline))"
        r".{0,25}\b(?:advice|helpline)\b"
    ),
    ("acas_day_b",): re.compile(
        rf"{_DENIAL}(?:get|got|have|had|received?) (?:\w+ ){{1,2}}cert(?:ificate)?{_ENDS}"
    ),
    ("claim_presented",): re.compile(
        rf"{_DENIAL}(?:filed?|submit(?:ted)?|lodged?|sen[dt]|present(?:ed)?)"
        rf"(?: (?:it|anything|(?:the|my|a) (?:claim|et1|form)))?(?: in| off| to the tribunal)?{_ENDS}|"
        r"\b(?:only|just|still) a draft\b"
    ),
}


def afterthought(message: str, text: str, said: list[Statement], standing: Standing) -> Plan | None:
    """The plan for words that take back a step, or say that notice was not worked."""
    told = [each for each in said if each.mood in ("told", "guessed")]
    if plan := _step_taken_back(message, text, standing):
        return plan.model_copy(update={"tells_facts": bool(told)})
    gives_a_day = any(each.event in (None, *standing.inputs) and each.said.day for each in said)
    return None if gives_a_day else _notice_cut_short(message, text, standing)


def _step_taken_back(message: str, text: str, standing: Standing) -> Plan | None:
    case = standing.case
    denied = [event for events, words in _TAKEN_BACK.items() if words.search(text) for event in events]
    used = [event for event in dict.fromkeys(denied) if standing.inputs.get(event)]
    events = {each for event in used for each in (event, *vocabulary().events[event].stand_ins)}
    facts = [fact for fact in standing.facts if fact.event in events and not fact.derived]
    # A certificate among the papers is not overturned by a passing remark.
    papers = {paper.name for paper in case.papers}
    facts = [fact for fact in facts if not (fact.document in papers and fact.event.startswith("acas"))]
    used = [
        event for event in used if any(not event.startswith("acas") or fact.event == event for fact in facts)
    ]
    if not facts:
        return None
    graphs = with_given(case.graphs, case.corrections)
    refs = tuple(dict.fromkeys(fact_named(fact_name(fact), graphs) for fact in facts))
    left_out = "; ".join(vocabulary().label(event) for event in used)
    return Plan(
        corrections=[Correction(kind="reject", facts=refs, reason=message)],
        remark=f"I have taken this out of the sum: {left_out}. If that is wrong, say “undo”.",
    )


def _notice_cut_short(message: str, text: str, standing: Standing) -> Plan | None:
    start = first_start(standing.main)
    if standing.anchor != "termination" or not start or _STILL_EMPLOYED.search(text):
        return None
    clauses = [each for each in re.split(r"[.,;]| (?:and|but|so) ", text) if not _OTHER_PAY.search(each)]
    is_paid = any(
        (lexicon().signal("in_lieu").search(each) or _PAID_INSTEAD.search(each)) and not DENYING.search(each)
        for each in clauses
    )
    at_once = _NOT_WORKED.search(text) or (
        lexicon().signal("summary").search(text) and not DENYING.search(text)
    )
    told = [fact.day for fact in standing.facts if fact.event == "notice_given" and fact.day]
    if not (is_paid or at_once) or not told or min(told) >= start:
        return None
    day = min(told)
    if (
        is_paid
        and only_foretold(standing)
        and len(set(told)) == 1
        and not (_IN_PART.search(text) or GUESSING.search(text))
    ):
        return Plan(
            tells_facts=True,
            corrections=[Correction(event="termination", day=day, reason=message)],
            remark="When notice is paid instead of worked, the job usually ends on the day you are told. "
            "If you stayed employed after that, tell me the day it ended.",
        )
    return Plan(
        tells_facts=True,
        told=spelt_out(message, standing, day.isoformat()),
        remark=f"If the notice did not run its course, the job may have ended as early as {long_date(day)}.",
    )
