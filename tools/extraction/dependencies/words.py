"""Word lists for event names, and the key by which two names are compared."""

import re

from ...text.patterns import lazy

Key = frozenset[str]

DETERMINER = (
    r"(?:the|an?|this|that|these|those|such|said|each|either|any|every|its|his|her|their|your|my|our)"
)
PREPOSITION = r"(?:of|to|in|on|at|by|for|from|with|under|upon|between|against|into|about|through)"
PRONOUN = r"(?:i|you|he|she|it|we|they|there)"
MODAL = r"(?:shall|must|may|will|should|can|cannot|would)"
ITSELF = r"(?:agreement|contract|regulations?|treaty|convention|protocol|act|order|deed|lease|directive)"
OWN_DATE: Key = frozenset({"this document"})

# Each act's noun, then the forms of its verb.
_ACTS = """
acceptance accept accepts accepted accepting; adoption adopt adopts adopted adopting
appeal appeal appeals appealed appealing; application apply applies applied applying
appointment appoint appoints appointed appointing; approval approve approves approved approving
cancellation cancel cancels cancelled cancelling; complaint complain complains complained
completion complete completes completed completing; confirmation confirm confirms confirmed
consultation consult consults consulted consulting; decision decide decides decided deciding
delivery deliver delivers delivered delivering; deposit deposit deposits deposited depositing
dismissal dismiss dismisses dismissed dismissing sacked fired; disclosure disclose discloses disclosed
establishment establish establishes established; exchange exchange exchanges exchanged
filing file files filed; inspection inspect inspects inspected inspecting; issue issue issues issued issuing
installation install installs installed; investigation investigate investigates investigated
lodging lodge lodges lodged; meeting meet meets met; notification notify notifies notified notifying
objection object objects objected; payment pay pays paid paying payable
repayment repay repays repaid repayable
presentation present presents presented presenting; provision provide provides
publication publish publishes published; ratification ratify ratifies ratified
receipt receive receives received receiving; referral refer refers; refund refund refunds refunded
registration register registers registered; rejection reject rejects rejected; remedy remedy remedied
removal remove removes removed; renewal renew renews renewed; reply reply replies replied
report report reports reported; request request requests requested requesting
resignation resign resigns resigned resigning; resolution resolve resolves resolved
response respond responds responded responding; return return returns returned returning
review review reviews reviewed; selection select selects selected; service serve serves served serving
settlement settle settles settled; signature sign signs signed signing
submission submit submits submitted submitting; suspension suspend suspends suspended suspending
termination terminate terminates terminated terminating; transfer transfer transfers transferred
withdrawal withdraw withdraws withdrew withdrawn
"""
NOUN_OF = {verb: line.split()[0] for line in re.split(r"[;\n]", _ACTS.strip()) for verb in line.split()[1:]}
STARTS = frozenset(
    "start starts started begin begins began beginning commence commences commenced commencement".split()  # noqa: SIM905
)
_SAME = NOUN_OF | dict.fromkeys(STARTS, "start") | dict.fromkeys(("enter", "enters", "entered"), "entry")
_EVENT_NOUN = lazy(
    rf"§|\b(?:{'|'.join(sorted(set(_SAME) | set(_SAME.values())))}|date|day|deadline|notice|"
    r"hearing|expiry|end|"
    r"expiration|anniversary|birthday|invoice|letter|demand|award|judgment|event|incident|grievance|closing|"
    r"breach|claim|death|birth|accident|interview|warning|assent|window|term|trial|order)s?\b"
)
# These add nothing to a name: "the date on which the window closes" is "the window".
_EMPTY = lazy(
    rf"{DETERMINER}|{PREPOSITION}|{PRONOUN}|{MODAL}|s|date|day|which|when|written|writing|is|are|was|were|be|"
    r"been|being|has|have|had|given?|gives|giving|gave|made|held|took|takes?|place|claimant|"
    r"end(?:s|ed)?|close[sd]?|expir(?:y|ation|e[sd]?)|falls|due|occur(?:s|red)|hereof"
)
_THIS_DOCUMENT = lazy(rf"\b(?:this|the) {ITSELF}\b")
_THIS_DOCUMENTS_DATE = lazy(
    rf"(?:the )?date (?:hereof|of (?:this|the) {ITSELF})|(?:(?:the )?date of )?this (?:letter|e-?mail|notice)"
)
_COMES_INTO_FORCE = lazy(r"\b(?:comes?|came|coming) into (?:force|effect|operation)\b")


def key_of(name: str) -> Key:
    """Return a key that is equal for names of one event: "goods are delivered", "delivery of goods"."""
    if _THIS_DOCUMENTS_DATE.fullmatch(name):
        return OWN_DATE
    plain = _THIS_DOCUMENT.sub("", _COMES_INTO_FORCE.sub("entry into force", name))
    words = re.findall(r"[^\W_]+", plain)
    kept = frozenset(_SAME.get(word, word).removesuffix("s") for word in words if not _EMPTY.fullmatch(word))
    return kept or frozenset({name})


def is_event(name: str) -> bool:
    """Whether the head of a phrase is something that happens, unlike "home" or "the tribunal"."""
    return _EVENT_NOUN.search(" ".join(re.split(rf" {PREPOSITION} ", name)[0].split()[:6])) is not None
