"""Steps that relax a deadline, in the user's words. A correction is trusted, so only plain words make one."""

import re

from ...tools.extraction.lexicon import lexicon
from ...tools.packs.schema import Action
from .statements import Statement

_FILING = r"fil(?:e|ed)|lodg(?:e|ed)|submit(?:ted)?|present(?:ed)?"
_FORUM = r"(?:(?:employment|industrial|appeal) )?(?:tribunal|court|eat|et)"
_CLAIM = (
    rf"(?:(?:the|my|our|an?|her|his) )?(?:et1(?: form| claim)?|{_FORUM} claim)|"
    r"(?:the|my|our|her|his) claim(?: form)?"
)
_SERVICE = r"(?:the )?(?:acas|lra|labour relations agency)"
_CONCILIATION = rf"(?:{_SERVICE} )?(?:early )?conciliation"
_CERTIFICATE = r"(?:(?:the|my|our|an?|her|his) )?(?:(?:acas|lra|ec|early|conciliation) )*cert(?:ificate)?"
_AT_FORUM = rf"(?: (?:to|at|with|by) the {_FORUM})?(?: online)?"
# Each is the whole clause, once its padding and its date have gone. "I" is the user.
_PLAIN = {
    "claim_presented": rf"(?:i )?(?:(?:{_FILING})(?: (?:{_CLAIM}))?|"
    rf"(?:sent|put|made)(?: in| off)? (?:{_CLAIM})(?: in| off)?)"
    rf"{_AT_FORUM}|(?:{_CLAIM})(?: (?:{_FILING}|sent|went in|received))?{_AT_FORUM}",
    "acas_day_a": rf"(?:i )?(?:rang|called|phoned|contacted|notified|went to|started|began)(?: with)? "
    rf"(?:{_SERVICE}|{_CONCILIATION})(?: (?:to start|for|with) (?:{_CONCILIATION}|{_SERVICE}))?|"
    rf"(?:{_SERVICE}|{_CONCILIATION})(?: (?:started|began|contacted|notified))?|day a",
    "acas_day_b": rf"(?:(?:i )?(?:got|received)|{_SERVICE} (?:sent|issued|emailed)(?: me)?) {_CERTIFICATE}"
    rf"(?: from {_SERVICE})?|"
    rf"{_CERTIFICATE}(?: (?:came(?: through)?|arrived|issued|received|emailed|says|shows))?"
    rf"(?: to me)?|(?:{_SERVICE}|{_CONCILIATION}) (?:ended|finished|closed)|day b",
}
_PADDING = re.compile(
    r"(?:\b(?:on|in|until|the) )*§|'ve\b|[^\w §']|\b(?:actually|sorry|no|oh|ok|okay|yes|and|but|so|then|also|"
    r"just|first|already|finally|really|definitely|have|had|was|is|it|date|dated|mean|meant)\b"
)


def takes_the_step(clause: str, action: Action) -> bool:
    """Whether the clause, with § for its date, says no more than that the speaker takes that step."""
    verb, _, rest = action.verb.partition(" ")
    thing = rf"(?:it|(?:the|my|our|an?) (?:\w+ )?{re.escape(action.noun)})"
    past = f"{verb[:-1]}ied" if verb.endswith("y") else f"{verb.removesuffix('e')}ed"
    own = rf"(?:{re.escape(verb)}|{re.escape(past)})(?: {re.escape(rest)}| {thing})?"
    step = rf"{own}|(?:{_FILING})(?: {thing})?|(?:sen[dt]|put)(?: in)? {thing}(?: in)?"
    speaker = r"\b(?:i|we)(?:'ll|'ve| will| have| only)?"
    return bool(re.search(rf"{speaker} (?:{step}){_AT_FORUM}(?: on)?(?: the)? §", clause))


def is_own_step(statement: Statement, event: str, action: Action, message: str) -> bool:
    """Whether the words plainly give a filing or an Acas date as the user's own, and add nothing."""
    if statement.asides or re.search(
        r"\b(?:sent|put|filed|lodged|submitted|presented) it\b(?!.* the (?:\w+ )?(?:tribunal|court))",
        statement.clause,
    ):
        return False
    core = " ".join(_PADDING.sub(" ", re.sub(r"\bwe\b", "i", statement.clause)).split())
    if not core or statement.event is None:
        # "It was the 10th" moves a date that is already in the sum.
        return True
    if event == "acas_day_b" and re.search(rf"\b{_SERVICE}\b.*\bthey\b", message):
        core, message = re.sub(r"^they\b", "acas", core), message.replace("they", "acas")
    others = re.search(r"\b(?:they|he|she)\b", message) or any(
        lexicon().signal(name).search(message) for name in ("third_party", "relative")
    )
    if others and not core.startswith("i "):
        return False
    if event in _PLAIN:
        return bool(re.fullmatch(_PLAIN[event], core))
    return takes_the_step(statement.clause, action) and bool(re.search(r"§\W*$", statement.clause))
