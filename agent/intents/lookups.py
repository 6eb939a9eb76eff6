"""Questions about the bundle as a whole, and taking a correction back."""

import re

from ...tools.case.case import Case
from ...tools.extraction.dependencies.words import key_of
from .plan import Lookup, Plan

_POLITE = re.compile(
    r"^(?:(?:ok(?:ay)?|so|and|now|no|oops|sorry|actually|please|thanks|can you|could you|would you|"
    r"tell me|can i see|can i have|i want|i'd like|let's see),? )+|(?:,? (?:please|thanks|for me))?[.?! ]*$"
)
_SHOW = r"(?:(?:show|give|list|make|build|print|draw up|see|what is|what's|what are)(?: me)?(?: all)? )?"
_PAPERS = r"(?:papers|documents|docs|dates|files|letters|they|sources|accounts)"
_WHERE = (
    r"(?: (?:in|of|for|between|among|across) (?:the |my |this |these )?(?:\w+ )?(?:case|matter|"
    r"bundle|events|papers|documents|dates))?"
)
_CLASH = (
    r"(?:contradictions?|conflicts?|discrepanc(?:y|ies)|inconsistenc(?:y|ies)|disagreements?|"
    r"disputes|disputed dates)"
)
_UNDO = re.compile(
    r"(?:undo|revert|reverse|cancel|scrap|scratch)(?: (?:that|it|this|(?:that|the|my) (?:last "
    r")?(?:correction|change)))|"
    r"undo|take (?:that|it) back|(?:change|put) (?:that|it) back"
)
_WHOLE: dict[str, re.Pattern[str]] = {
    "timeline": re.compile(
        rf"{_SHOW}(?:the |a |my )?(?:full |whole )?(?:time ?line|chronology|(?:sequence|order) of "
        rf"events){_WHERE}|"
        r"what happened,? (?:and )?when|(?:list|show)(?: me)?(?: all)? the (?:dates|events)(?: in order)?"
    ),
    "contradictions": re.compile(
        rf"(?:where |how )?(?:do|does) (?:the |my |any of the )?{_PAPERS} "
        r"(?:all )?(?:disagree|agree|conflict|differ|contradict|clash|match)(?: with)?(?: each other| "
        r"anywhere| on anything)?|"
        rf"(?:{_SHOW}|(?:are|is) there |where are |find )(?:the |any |an? )?{_CLASH}{_WHERE}|"
        rf"(?:what|which)(?: dates)?(?:'s| is| are) (?:disputed|in dispute)|what do the {_PAPERS} "
        r"disagree (?:on|about)"
    ),
    "unread_dates": re.compile(
        r"(?:what|which)(?: dates?)? (?:did|have|could|might|couldn't|didn't) you (?:have )?"
        r"(?:miss(?:ed)?|skip(?:ped)?|overlook(?:ed)?|(?:not )?(?:read|understand)(?<!did you "
        r"read)(?<!have you read))|"
        r"(?:did|have) you (?:miss(?:ed)?|skip(?:ped)?) (?:any dates|a date|anything)|"
        rf"(?:{_SHOW}|are there )(?:the |any )?(?:unread|missed) dates{_WHERE}|(?:what|which) dates "
        r"(?:were|are) (?:missed|unread|not read)"
    ),
    "every_date": re.compile(
        r"what (?:became of|happened to|did you do with) (?:all )?(?:the|my|each|every)(?: other)? dates?|"
        r"(?:what|which) dates (?:did|have|are) you (?:use|used|using|ignored?|le(?:ave|ft) out|set aside)"
    ),
    "stale_dates": re.compile(
        r"(?:what|which)(?: other)?(?: dates)?(?:'s| is| are) (?:now )?(?:stale|out of date)(?: now)?|"
        rf"(?:{_SHOW}|are there )(?:the |any )?stale dates|are any dates (?:now )?(?:stale|out of "
        r"date)(?: now)?|"
        r"what (?:else )?(?:did|does|has) (?:that|(?:my|the|that) corrections?) (?:change|move|"
        r"affect)(?:d|ed)?|"
        r"what else (?:moved|changed)"
    ),
}
_LENGTH = (
    r"(?:how (?:long|much time|many (?:days|weeks|months|years))|(?:what(?:'s| is| was) )?the "
    r"(?:gap|interval|time))"
)
_PAIRS = [
    re.compile(source)
    for source in (
        rf"{_LENGTH}(?: (?:was|is|were|are) (?:it|there)| passed| elapsed| went by)? between "
        r"(?P<a>.+?) and (?P<b>.+)",
        rf"{_LENGTH}(?: (?:was|is|were|are) (?:it|there)| passed)? from (?P<a>.+?) (?:to|until|till) "
        r"(?P<b>.+)",
        rf"{_LENGTH} (?:after|before) (?P<a>.+?) (?:was|is|did|came) (?P<b>.+?)(?: happen| come| take "
        r"place)?",
        r"(?:which|what) (?:came|comes|was|is|happened) (?:first|earlier|later|last)[,:;?… "
        r"-]+(?P<a>.+?),? or (?P<b>.+)",
        r"(?:was|did|is) (?P<a>.+?) (?:come |happen |take place )?(?:before or after|after or before) "
        r"(?P<b>.+)",
        r"(?:was|did) (?P<a>(?:the|my) .+?) (?:come |happen |take place )?(?:before|after) "
        r"(?P<b>(?:the|my) [^,;]+)",
    )
]
_WHICH_FIRST = re.compile(r"(?:which|what) (?:came|happened) first…?")
_MOVE = re.compile(
    r"(?P<lead>what (?:else )?(?:would )?(?:moves?|changes?|shifts?) if|what (?:happens )?if|"
    r"suppose|supposing) "
    r"(?P<what>.+?) (?:was|were|is|had been|(?:is |was |were )?move[sd]|fell|falls)(?: (?:on|to|"
    r"by))? (?:the )?(?P<when>.+)"
)
_TIME_LEFT = re.compile(r"\b(?:now|today)\b.*\b(?:deadline|last day|time limit)")


def lookup_asked(text: str, case: Case) -> Plan | None:
    """Only a message that is nothing but such a question, so that no fact told beside it is lost."""
    text = _POLITE.sub("", text)
    if _UNDO.fullmatch(text):
        return Plan(intent="other", undo=True)
    for tool, pattern in _WHOLE.items():
        if pattern.fullmatch(text):
            return _plan(tool)
    if _WHICH_FIRST.fullmatch(text):
        return Plan(
            intent="other", question="Which two events? For example: “the grievance or the dismissal”."
        )
    if not case.graphs or re.search(r"[.;?] ", text) or _TIME_LEFT.search(text):
        return None
    if pair := next(filter(None, (pattern.fullmatch(text) for pattern in _PAIRS)), None):
        return _plan("between", first=pair["a"], second=pair["b"])
    move = _MOVE.fullmatch(text)
    if move and (re.search("move|change|shift", move["lead"]) or _is_counted(move["what"], case)):
        return _plan("what_if", event=move["what"], to=move["when"])
    return None


def _is_counted(words: str, case: Case) -> bool:
    """The papers' own name for a limit that they count from something, which no rule has a name for."""
    key = key_of(words)
    return any(
        fact.event == "stated_deadline" and len(key) > 1 and key_of(fact.entity.lower()) == key
        for graph in case.graphs
        for fact in graph.facts
    )


def _plan(tool: str, **arguments: str) -> Plan:
    return Plan(intent="chronology", lookup=Lookup(tool=tool, arguments=arguments))
