"""Give a clause a short name: "the fee shall be paid" becomes "payment of the fee"."""

import re

from ...text.patterns import lazy
from .words import DETERMINER, ITSELF, MODAL, NOUN_OF, PREPOSITION, PRONOUN, STARTS

_ADVERBS = r"(?:(?:not|also|then|only|first|still|(?!apply|reply|supply|comply)[a-z]{3,12}ly) ){0,3}"
_ENDS = r"end(?:s|ed)?|close[sd]?|expire[sd]?|lapse[sd]?|cease[sd]?"
_HAPPENS = (
    r"falls?|fell|occur(?:s|red)?|happen(?:s|ed)?|takes?|took|follow(?:s|ed)?|comes?|came|opens?|opened|"
    r"means|arises?|becomes?"
)
_LASTS = r"lasts?|lasted|runs?|ran|continue[sd]?|remain(?:s|ed)?|survives?|applies"
_PARTICIPLE = r"[a-z]{2,15}ed|paid|made|given|held|sent|brought|done|taken|heard|withdrawn|(?:re)?payable|due"
_VERB = lazy(
    rf"\b(?:(?:{MODAL}|(?:has|have|had|is|are|agrees?|undertakes?|fails?|failed|entitled|required|right|"
    rf"needs?|wish(?:es)?) to|to(?= be )|please|do(?:es)? not)(?! {MODAL}),? {_ADVERBS}"
    rf"(?:{PREPOSITION} [^;.]{{1,90}}? (?=be ))?(?:have (?=been|[a-z]+e[dn]\b))?"
    rf"(?:(?P<be>be|been) {_ADVERBS}(?:deemed (?:to (?:be|"
    r"have been) )?)?)?(?P<verb>[a-z]+)\b(?<!entitled)(?<!required)|"
    r"(?:is|are|was|were|(?:has|have|"
    rf"had) (?:not )?been) {_ADVERBS}(?P<passive>{_PARTICIPLE})\b(?<!entitled)(?<!required)|"
    rf"(?P<plain>{_ENDS}|{_HAPPENS}|{_LASTS}|{'|'.join(sorted(STARTS - {'beginning', 'commencement'}))}|"
    r"is|are|was|were|enters|entered|terminates|[a-z]{3,15}ed|gave|sent|paid|made|met|left|wrote)\b)"
)
_NOT_FINITE = lazy(rf"\b(?:{DETERMINER}(?<!this)(?<!that)|{PREPOSITION}|as) $")
_NOUN_TOO = lazy(r"start|end|close|run|last|fall|open|lapse")
_RELATIVE = lazy(r"\b(?:which|who|whom|whilst)(?: \w+){0,2} $")
_LIGHT = lazy(r"g[ia]ve[ns]?|ma[kd]es?|h[oe]lds?|sen[dt]s?|br(?:ing|ought)|taken?|rais(?:e|ed)|provided?")
_CLAUSE_BREAK = lazy(
    r"[;:]|\. |\b(?:if|unless|where|when|provided that|but|because|that(?= (?:the|an?|he|she|you|i)\b))\b"
)
_PHRASE_END = lazy(
    r"[,;:.()\[\]§¤]| (?:(?:to|in|on|at|by|for|from|with|under|upon|between|against|into|as|which|"
    r"who|that|and|"
    rf"or|concerning|referred|comprised|within|until|after|before|is|was|has|had|have|{MODAL})\b|$)"
)
# What stands between a verb and its object: "deliver to the buyer a copy".
_ASIDE = lazy(
    rf"(?:to|by|in) .{{1,90}}?(?<!,)(?<!\band)(?<!\bor)(?<!\bof)(?<!\bto) (?=(?:{DETERMINER}|"
    r"written|notice)\b)|"
    r"the (?:other )?\w+ (?=an? |(?:written )?notice\b)"
)
_OPENERS = lazy(
    rf"^(?:[\W\d_]+|[a-z]\) |(?:{DETERMINER}|and|but|then|thereafter|however|no|written|all|him|me|"
    r"us|them)\b)+"
)
_LONGEST = 7


def strip_determiners(phrase: str) -> str:
    """A phrase without its opening determiners, list marks and quotation marks."""
    return _OPENERS.sub("", phrase).strip(" ,.:;'-")


def noun_phrase(words: str) -> str:
    """Return the noun phrase that the words start with, or "" if there is none."""
    words = strip_determiners(words)
    end = _PHRASE_END.search(words)
    kept = words[: end.start() if end else None].split()[:_LONGEST]
    while kept and re.fullmatch(rf"{DETERMINER}|{PREPOSITION}|{PRONOUN}|after|before|within|until", kept[-1]):
        kept.pop()
    phrase = " ".join(kept).strip("'")
    return "" if re.match(rf"(?:{PREPOSITION}|within|until|after|before)\b", phrase) else phrase


def verbs_in(clause: str) -> list[re.Match[str]]:
    """The verb groups that can head a clause. A bare participle counts only where nothing better does."""
    found = [
        match
        for match in _VERB.finditer(clause)
        if not _RELATIVE.search(clause, max(0, match.start() - 30), match.start())
        and not (match["plain"] and _is_no_verb(clause, match))
    ]
    return [match for match in found if not _is_doubtful(match)] or found[:1]


def _is_no_verb(clause: str, match: re.Match[str]) -> bool:
    before = _NOT_FINITE.search(clause, max(0, match.start() - 10), match.start())
    return bool(before or _NOUN_TOO.fullmatch(match[0]) or not match.start())


def _is_doubtful(match: re.Match[str]) -> bool:
    return (match["plain"] or "").endswith("ed") and not re.search(
        rf"\b{PRONOUN} (?:had |then )?$", match.string[max(0, match.start() - 12) : match.start()]
    )


def name_of(clause: str, *, first: bool = False, lasting: bool = False) -> str:
    """Name a clause by its last verb, or its first. With `lasting`, name the thing and not its end."""
    verbs = verbs_in(clause)
    if not verbs:
        return noun_phrase(_CLAUSE_BREAK.split(clause.rstrip(" :"))[-1])
    match = verbs[0 if first else -1]
    verb, rest = match["verb"] or match["passive"] or match["plain"], clause[match.end() :].strip()
    subject = _subject(clause[: match.start()])
    itself = not subject or re.fullmatch(ITSELF, subject) is not None
    if re.match(r"into (?:force|operation)|effect\b" if itself else "into force", rest):
        return "entry into force" if itself else f"entry into force of {subject}"
    if re.fullmatch(_LASTS, verb):
        if lasting:
            return f"term of the {subject or 'agreement'}" if itself else subject
        return "termination" if itself else f"end of {subject}"
    if subject and itself and verb in ("made", "dated"):
        return f"date of this {subject}"
    if verb in STARTS:
        thing = noun_phrase(rest) or subject
        return f"start of {thing}" if thing else "start"
    if re.fullmatch(rf"{_ENDS}|{_HAPPENS}|is|are|was|were|be|due", verb):
        if itself and re.fullmatch(_ENDS, verb):
            return "termination"
        if re.fullmatch(_ENDS, verb) and not subject.endswith(("window", "period", "deadline", "limit")):
            return f"end of {subject}"
        return (
            noun_phrase(rest) if verb in ("take", "takes", "took") and "place" not in rest else ""
        ) or subject
    passive = bool(match["be"] or match["passive"])
    if passive and not (verb in NOUN_OF or re.fullmatch(_PARTICIPLE, verb)):
        return subject
    aside = _ASIDE.match(rest)
    thing = subject if passive else noun_phrase(rest[aside.end() if aside else 0 :])
    if not thing and verb.startswith("terminat") and subject.endswith(("employment", "licence", "tenancy")):
        thing = subject
    if thing and (_LIGHT.fullmatch(verb) or re.match(r"notice\b", thing)):
        return thing
    if verb not in NOUN_OF:
        return f"{thing} {verb}".strip() if passive else f"{verb} {thing}".strip()
    noun = NOUN_OF[verb]
    is_person = re.search(r"\b(?:party|claimant|employee|employer|other)\b", thing)
    return f"{noun} of {thing}" if thing and thing != noun and not is_person else noun


def _subject(before: str) -> str:
    parts = [part for part in _CLAUSE_BREAK.split(before)[-1].split(",") if strip_determiners(part)]
    plain = (part for part in reversed(parts) if not re.match(rf" ?(?:{PREPOSITION}|or|which|who)\b", part))
    words = re.split(r"\b(?:allow|enable|require|cause)s? ", next(plain, parts[-1] if parts else ""))[-1]
    if re.search(rf"\b{PRONOUN} (?:had |then |has |have )?$", words):
        return ""
    # "The deadline for an appeal" is named by all of its words.
    whole = re.fullmatch(
        r"(?:\w+ ){0,2}(?:deadline|date|day|time|limit|period) (?:for|to)(?: \w+){1,4}",
        strip_determiners(words),
    )
    return whole[0] if whole else noun_phrase(words)
