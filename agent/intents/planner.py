"""What a message asks for, by rule. Only the user's own firm words ever change a date."""

import re
from collections.abc import Sequence
from dataclasses import replace
from datetime import date

from ...tools.binding.claims import claims_raised
from ...tools.case.analysis import answer_rule
from ...tools.case.case import Case
from ...tools.case.corrections import Correction
from ...tools.documents.document import Document
from ...tools.engine.answer import Answer
from ...tools.extraction.lexicon import lexicon
from ...tools.extraction.reader import read_document
from ...tools.packs.catalogue import all_packs, get_pack
from ...tools.render.explanation import entries_asked
from ...tools.text.words import long_date
from .afterthoughts import afterthought
from .arithmetic import sum_asked
from .changes import CORRECTING, Changes
from .choices import asked_about, chosen
from .claims import claim_named
from .dates import Unclear
from .examples import NOT_FOLLOWED, example_what_if
from .following import completed
from .lookups import lookup_asked
from .particulars import SOONEST, asks_particulars
from .plan import Intent, Plan
from .rivals import kept_as_rival
from .standing import Standing
from .statements import (
    DENYING,
    QUESTION,
    SUPPOSING,
    WHAT_IF,
    Statement,
    is_question,
    is_what_if,
    normalised,
    statements,
)

# A longer message is an account, to be read and not taken apart as an instruction.
_LONGEST_TURN = 1_000
_WHICH_RULES = re.compile(
    r"(?:please )?(?:(?:what|which) (?:kinds? of |types? of |other )?(?:rules|claims|time limits)"
    r"(?: (?:are there|exist|are (?:covered|supported|available)|(?:do|can) you \w+(?: about| with)?))?|"
    r"(?:(?:list|show)(?: me)?(?: all)?(?: the| your)? |what are the )?rules)(?: please)?[.?!]?"
)
_DROP = re.compile(
    r"(?:(?:please|ok(?:ay)?|let's|can you|(?:i|we|she|he|they) (?:wants?|would like) to),? )*"
    r"(?:drop|forget(?: about)?|remove|ignore|leave out|"
    r"(?:\w+(?:'m| is| are| am) )?not (?:pursuing|bringing|claiming)) "
    r"(?P<claim>[a-z' -]{3,60}?)(?:,? please)?[.?!]?"
)
_RULE = re.compile(
    r"\bwhat (?:does|do|is|are) the (?:rules?|law|statute)\b|\b(?:rule|law) (?:for|on|about)\b|"
    r"\b(?:explain|show(?: me)?) the (?:\w+ ){0,2}(?:rule|law)\b|\bwhich (?:law|statute|section)\b|"
    r"\bhow long is the (?:time )?limit\b|\b(?:be extended|an extension|extend (?:the )?time)\b|"
    r"\bif (?:i|we) miss (?:it|the|my)\b"
)
_WHY = re.compile(
    r"\bwhy\b|\bhow come\b|\bexplain\b|\bhow (?:did|do) you\b|\b(?:your|the) working\b|\bare you sure\b|"
    r"\bhow (?:is|was) (?:that|it|this|the \w+) (?:worked|calculated|counted)|\bwhere (?:did|"
    r"does) .{0,40}(?:from|get)\b"
)
_BEARING = re.compile(
    r"\b(?:count|matter|change|affect|stop|pause|extend|restart|reset|move|run from|runs from|"
    r"start from|wait|"
    r"difference|more time|(?:what|how) about|surely|shouldn'?t)"
)
_DEADLINE = re.compile(
    r"\b(?:deadlines?|time limits?|how long|how (?:many days|much time)|last day (?:to|for)|too late|in time|"
    r"out of time|(?:am i|was it|is it) late|when (?:must|should|do|can) (?:i|we)|by when|act by|what now|"
    r"what (?:do|should) i do|recap|summar(?:y|ise)|where do i stand|(?:working|business) days)\b"
)
_SEARCH = re.compile(
    r"\b(?:says?|said|mention(?:s|ed)?|search|find|look for|quote|show me|anything (?:about|on|"
    r"in)|tell me about)\b"
)
_LOOKUP = re.compile(r"\b(?:when|who|where|what|which|did|was|were|is there|how much)\b")
_ABOUT_US = re.compile(r"\b(?:you|help)\b")
_NOT_KNOWN = re.compile(
    r"\b(?:(?:don'?t|do not|can'?t|cannot) (?:know|remember|recall|say)|not sure|no idea|dunno|unsure)\b"
)


def plan_turn(
    message: str, case: Case, previous: Sequence[Answer], today: date, earlier: Sequence[str] = ()
) -> Plan:
    """Plan a message. `previous` is the last answers, main first, and `earlier` the user's messages."""
    if len(message) > _LONGEST_TURN:
        asks_what_if = WHAT_IF.search(message.lower())
        return Plan(tells_facts=True, question="Ask it in a shorter message." if asks_what_if else None)
    text = normalised(message)
    if sum_asked(text, today) is not None:
        return Plan(intent="arithmetic")
    if plan := lookup_asked(text, case):
        return plan
    if (drop := _DROP.fullmatch(text)) and (rule := claim_named(drop["claim"], case, by_topic=True)):
        return Plan(intent="other", drop=rule)
    if _WHICH_RULES.fullmatch(text):
        return Plan(intent="rules")
    try:
        if previous:
            if whole := completed(text, earlier, case, previous[0], today):
                plan = _later(whole, whole, case, previous, today)
                return plan.model_copy(update={"told": plan.told or whole})
            return _later(" ".join(message.split()), text, case, previous, today)
        if case.papers:
            return _first_with_papers(message, text, case, today)
        return _account(message, text, case, today)
    except Unclear as unclear:
        lead = f"{NOT_FOLLOWED} " if is_what_if(text) else ""
        return Plan(intent="other", question=f"{lead}{unclear}")
    except (OverflowError, ValueError):
        return Plan(intent="other", question="That date is off the calendar. What is the exact date?")


def _on_what_day(main: Answer | None) -> str:
    return f"On what day? For example: {example_what_if(main)}"


def _first_with_papers(message: str, text: str, case: Case, today: date) -> Plan:
    moods = {each.mood for each in statements(text, today)}
    if moods == {"supposed"}:
        rule = claim_named(text, case, by_topic=False) or [*claims_raised(case.graphs), *all_packs()][0].id
        plan = _later(message, text, case, [answer_rule(case, rule, today)], today)
        if plan.intent == "what_if":
            return plan
    if moods <= {"asked"}:
        plan = _undated(text, case, None)
        # A message that tells something before its what-if is an account.
        if plan.intent in ("why", "search", "rules") or (
            is_what_if(text) and QUESTION.match(text) and not moods
        ):
            return plan
    return _account(message, text, case, today)


def _account(message: str, text: str, case: Case, today: date) -> Plan:
    """A first message is read for its facts, and any what-if in it is then tried against them."""
    supposed = [each for each in statements(text, today) if each.mood == "supposed"]
    if not supposed:
        return Plan(tells_facts=True, question=_on_what_day(None) if WHAT_IF.search(text) else None)
    told = Document("this message", message, written=today, is_question=True)
    case = case.model_copy(update={"graphs": [*case.graphs, read_document(told)]})
    rule = claim_named(text, case, by_topic=False) or [*claims_raised(case.graphs), *all_packs()][0].id
    standing = Standing(case, [answer_rule(case, rule, today)], today)
    try:
        supposing = Changes(message, text, standing, None).planned(supposed).supposing
    except Unclear as unclear:
        return Plan(tells_facts=True, question=str(unclear) if WHAT_IF.search(text) else None)
    return Plan(
        tells_facts=True, supposing=[each for each in supposing if each.day != standing.current(each.event)]
    )


def _later(message: str, text: str, case: Case, previous: Sequence[Answer], today: date) -> Plan:
    pending = next((each for each in previous if each.status == "indeterminate"), None)
    if pending and (day := chosen(text, pending, case)):
        reason = f"Chose {long_date(day)} from the dates offered, by saying “{message}”."
        return Plan(corrections=[Correction(event=asked_about(pending)[1], day=day, reason=reason)])
    said = statements(text, today)
    is_telling = not (is_what_if(text) or (QUESTION.match(text) and not re.search(r"[.?!] ", text)))
    if is_telling and (plan := afterthought(message, text, said, Standing(case, previous, today))):
        return plan
    if all(each.mood == "asked" for each in said) or (_WHY.match(text) and not SUPPOSING.search(text)):
        plan = _undated(text, case, previous[0], has_dates=bool(said))
        if is_telling and (said or plan.tells_facts or plan.intent == "other"):
            # "It was 28 September, wasn't it?" offers a date as much as it asks.
            offered = [replace(each, mood="guessed") for each in said]
            return _kept(plan, message, offered, Standing(case, previous, today))
        return plan
    rule = claim_named(text, case, by_topic=False)
    if rule and rule != previous[0].rule:
        previous = [answer_rule(case, rule, today)]
        pending = previous[0] if previous[0].status == "indeterminate" else None
    standing = Standing(case, previous, today)
    try:
        plan = _kept(Changes(message, text, standing, pending).planned(said), message, said, standing)
    except Unclear as unclear:
        plan = _kept(Plan(intent="other", question=str(unclear)), message, said, standing)
        if not plan.tells_facts:
            raise
    raised = claim_named(text, case, by_topic=True)
    plan.rule = rule or (
        raised if plan.tells_facts and raised not in [each.rule for each in previous] else None
    )
    return plan


def _kept(plan: Plan, message: str, said: list[Statement], standing: Standing) -> Plan:
    """The plan, with the message kept if it settles nothing but could make a deadline earlier."""
    is_unclear = bool(plan.question)
    if plan.corrections or not (told := kept_as_rival(message, said, standing, is_unclear=is_unclear)):
        return plan
    remark = (plan.question or "") if told == message else "I have kept that as a possible starting date."
    if plan.question and any(each.mood == "supposed" for each in said):
        remark = f"{NOT_FOLLOWED} Ask it again by itself."
    supposing = plan.supposing if any(each.mood == "supposed" for each in said) else []
    return Plan(tells_facts=True, told=told, rule=plan.rule, remark=remark, supposing=supposing)


def _undated(text: str, case: Case, main: Answer | None, *, has_dates: bool = False) -> Plan:
    """A message that gives no date, though it may ask about one."""
    titled, raised = claim_named(text, case, by_topic=False), claim_named(text, case, by_topic=True)
    pack = get_pack(titled or (main.rule if main else all_packs()[0].id))
    is_asking = is_question(text)
    bears = bool(entries_asked(pack, text))
    intent: Intent
    if _WHY.search(text) and not re.search(
        r"\bwhy (?:was|were|did) (?:i|they|he|she)\b|\bexplain the rule", text
    ):
        return Plan(intent="why", rule=titled)
    if _RULE.search(text) and not bears:
        return Plan(intent="rules", rule=raised or pack.id)
    if is_what_if(text) and not _turns_to(raised, text, case, main):
        # "Does it matter if I appeal?" is about the law, and supposes no other date.
        is_contrary = WHAT_IF.search(text) or DENYING.search(text) or "differen" in text
        is_about_law = bears and _BEARING.search(text) and not is_contrary
        return Plan(intent="why", rule=titled) if is_about_law else Plan(intent="what_if")
    if _NOT_KNOWN.search(text) and not _DEADLINE.search(text):
        return Plan(intent="other")
    if (
        _SEARCH.search(text)
        and (is_asking or _SEARCH.match(text))
        and not re.search(r"\bshow me the deadline", text)
    ):
        return Plan(intent="search")
    if is_asking and bears and _BEARING.search(text) and not (raised and not titled and "about" in text):
        return Plan(intent="why", rule=titled)
    tells = not is_asking and any(cue.form == "verb" for cue in lexicon().cues(text))
    is_about_the_limit = _DEADLINE.search(text) or SOONEST.search(text) or asks_particulars(text, case)
    if is_about_the_limit or (raised and not re.match(r"(?:when|who|why|where)\b", text)):
        return Plan(rule=raised, tells_facts=tells)
    if tells:
        return Plan(tells_facts=True)
    if has_dates and not re.match(r"what\b", text):
        intent = "why"
    elif is_asking and _LOOKUP.search(text) and not _ABOUT_US.search(text) and case.documents:
        intent = "search"
    elif CORRECTING.search(text) and len(text.split()) > 1:
        return Plan(intent="other", question="Which date is wrong, and what should it be?")
    else:
        intent = "other"
    return Plan(intent=intent)


def _turns_to(rule: str | None, text: str, case: Case, main: Answer | None) -> bool:
    """Whether a what-if only asks for another claim, as in "what if it was discrimination?"."""
    in_hand = main.rule if main else next((pack.id for pack in claims_raised(case.graphs)), None)
    return rule not in (None, in_hand) and not re.search(
        r"\b(?:date|day|earlier|later|not|never)\b|n't", text
    )
