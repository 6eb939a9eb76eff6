"""The claimant's name, as against those of managers, solicitors and witnesses."""

import re

from ...tdg.model import Graph
from ...text.names import TITLE, Person, could_be, person
from .patterns import ADVOCATE, FIELD_VALUE, NAME, field

_TOP = 1500
_NAME = re.compile(NAME)
_FIELD = field(r"(?:prospective )?claimant|applicant|employee|worker|tenant|patient|(?:our )?client")
_OWN_DETAILS = field(r"your")
_FORENAME, _SURNAME = (
    field(r"first names?|forenames?"),
    field(r"surname(?: or family name)?|family name|last name"),
)
_NAMED = field(r"(?:full )?name")
_HEADING = re.compile(
    rf"(?m)^(?i:between:? )?({NAME})[ \n]{{1,3}}\(?(?i:claimant)\)?$(?=\s*(?i:[-–] ?)?(?i:and|v|vs)\b)|"
    rf"^(?i:between:? )?({NAME}) \(?(?i:claimant)\)?(?:$| and\b| v\b)|"
    rf"^(?i:(?:re|subject|case): ?(?:re: )?)?({NAME})[ \n]{{1,2}}-?[Vv]s?[-.]?[ \n]{{1,2}}[A-Z]"
)
_CALLED = re.compile(
    rf"\b(?i:the claimant(?:,| is|(?= \())|(?:our|my|your) (?:client|member)(?:,| is)?|"
    rf"(?:we|I) (?:act for|represent)) \(?({NAME})|"
    rf"({NAME}),? \((?i:the )?[\"“‘']?(?i:(?:the )?(?:claimant|employee))[\"”’']?\)"
)
_CLAUSE = (
    r"(?:contract of |fixed-term )?(?:employment|dismissal|resignation|redundancy|wages|salary|final pay|"
    r"notice period|last (?:working )?day)"
)
_OWN = rf"{_CLAUSE}\b(?! (?:of (?!work|employ|service|\d)|tribunal|law|records?|decision|practices|polic))"
_TO_EMPLOYEE = re.compile(
    rf"(?i)\byour {_OWN}|\b(?:dismiss(?:ing|ed)?|suspend) you\b|"
    r"\byou (?:are|were|have been|will be) (?:being |hereby |\w+ly |therefore )*"
    r"(?:dismissed|made redundant|suspended)"
)
_FROM_EMPLOYEE = re.compile(
    rf"(?i)\bmy (?:{_OWN}|employer\b)|\b(?:dismiss(?:ing|ed)?|sacked|fired) me\b|"
    r"\bI (?:was|have been|got|am being) (?:\w+ly )?(?:dismissed|sacked|fired|made redundant|let go)|"
    r"\bI (?:hereby |am writing to |wish to |am |have )?(?:resign|appeal|raise a (?:formal )?grievance)"
)
# Managers have appeals, roles and contracts too, so these count only where no third person is spoken of.
_LOOSE = r"(?:appeal|grievance|contract|post|role|job|probation|pay)\b"
_THIRD_PERSON = re.compile(r"(?i)\b(?:he|she|him|his|her|client|claimant|employee)\b")
_WITNESS = re.compile(
    r"(?i)\bthe claimant\b|\bcolleague|\bworked (?:with|alongside)\b|\bI (?:dismissed|chaired|heard)"
)
_SALUTATION = re.compile(
    rf"(?m)^(?:Dear|DEAR|Hi|Hello|Good (?:morning|afternoon)) ({NAME})(?! (?:and|&) )(?=[,:.!]| [-–]|$)"
)
_SIGNATURE = re.compile(
    rf"(?m)^(?i:yours(?: \w+)?|(?:kind |best |warm )?regards|sincerely|best(?: wishes)?|(?:many )?thanks|"
    rf"thank you|signed)"
    rf"[,.:]?[ \n]{{1,3}}({NAME})$"
)
_SUBJECT = re.compile(rf"(?m)^(?i:re|subject): ?(?={TITLE}\b)({NAME})$")
_STATEMENT = re.compile(rf"(?i:statement of) ({NAME})|\bI, ({NAME}),|(?i:my name is) ({NAME})")
_TOLD = re.compile(
    rf"({NAME})(?:['’]s? {_CLAUSE}| (?:was|has been|got) (?:\w+ly )?(?:dismissed|sacked|made redundant)|"
    rf" resigned| (?:was employed|worked) [^.]{{0,100}}?\b(?:until|to \d+))\b|"
    rf"\b(?i:(?:employment|dismissal|resignation) of|dismissed|to dismiss) ({NAME})|"
    rf"\b(?:terminated|ended) ({NAME})['’]s? contract"
)
# "Ann Lee worked as a cook. She was dismissed ..."
_INTRODUCED = re.compile(
    rf"({NAME}) (?:worked (?:as|at|for)|was employed|joined|(?:started|began) work\w*|was an?) "
    rf"[^.]{{1,120}}\.\s+"
    rf"(?:[^.]{{0,40}} )?(?i:s?he (?:was (?:\w+ly )?(?:dismissed|sacked|made redundant)|resigned)|"
    rf"(?:his|her) {_CLAUSE})"
)
_ACTOR = re.compile(
    rf"({NAME})(?:['’]s| (?!dismissed|terminated|ended)(?:[a-z]+ed|said|says|met|was|told|wrote|has))\b"
)
_FORMERLY = (
    r",? \(?(?i:formerly(?: known as)?|n[ée]e|previously(?: known as)?|(?:also |now )?known as|aka) [\"“]?"
)


def claimant_names(text: str, graph: Graph, is_question: bool = False) -> list[str]:
    """The claimant's name and any other that they go by. None if the paper leaves it in doubt."""
    if is_question:
        found = _one(_all(_CALLED, text)) or _subject_of_account(text)
        found = found if found and found.fullness > 3 else None
    elif stated := _stated(text, graph):
        found = _one(stated)
    elif graph.document_type == "decision":
        found = _one(_all(_CALLED, text[:_TOP]))
    else:
        found = (
            _one(_all(_CALLED, text)) or _correspondent(text) or _form_name(text) or _subject_of_account(text)
        )
        found = found or _subject_of_letter(text)
    if found is None:
        return []
    former = re.search(rf"{re.escape(found.written)}{_FORMERLY}({NAME})", text)
    other = former[1] if former else ""
    if former and " " not in other and re.search(r"(?i)n[ée]e|formerly|previously", former[0]):
        other = f"{found.written.rpartition(' ')[0]} {other}"
    return [found.written, *([other] if other and person(other) else [])]


def _all(pattern: re.Pattern[str], text: str) -> list[Person]:
    names = (next(filter(None, match.groups())) for match in pattern.finditer(text))
    return list(filter(None, map(_person_ending, dict.fromkeys(names))))


def _person_ending(words: str) -> Person | None:
    """A capitalised word that opens the sentence is not part of the name."""
    return person(
        re.sub(r"^(?:(?:The|When|After|If|As|Then|But|And|Yesterday|Today|\w+day|On|In) )+", "", words)
    )


def _values(pattern: re.Pattern[str], text: str) -> list[Person]:
    found: list[Person] = []
    for match in pattern.finditer(text):
        value = match[FIELD_VALUE].strip()
        name = None if re.search(rf"(?i)\b(?:{ADVOCATE})\b", value) else _NAME.match(value)
        if name and re.fullmatch(r"[A-Z][\w'’-]+, [A-Z][\w'’-]+", value):
            found += filter(None, [person(value)])
        # A heading or a sentence under the label is not a name.
        elif (
            name
            and re.match(r"$|[,.;]| ?[(<\-–]| \w+$", value[name.end() :])
            and ("." in value or text[match.end() : match.end() + 1] != ":")
        ):
            found += [who for who in [person(name[0])] if who and who.surnames]
    return found


def _one(people: list[Person]) -> Person | None:
    """The fullest name, if all are one person's."""
    fullest = max(people, key=lambda who: who.fullness, default=None)
    return fullest if fullest and all(could_be(fullest, who) for who in people) else None


def _stated(text: str, graph: Graph) -> list[Person]:
    top = text[:_TOP] if graph.document_type == "decision" else text
    # In "Name / Claimant / and", the label follows the name.
    headed = [who for who in _all(_HEADING, text[:_TOP]) if who.surnames]
    if found := headed or _values(_FIELD, re.split(r"(?im)^(?:appearances|representation)\b", top)[0]):
        return found
    if graph.document_type != "claim_form" and not re.search(r"\bET1\b", text[:300]):
        return []
    forename, surname = _FORENAME.search(text), _SURNAME.search(text)
    if forename and surname:
        return list(filter(None, [person(f"{forename[FIELD_VALUE]} {surname[FIELD_VALUE]}")]))
    return (
        _values(_OWN_DETAILS, text)[:1] or _values(_NAMED, re.split(r"(?i)respondent|employer", text)[0])[:1]
    )


def _form_name(text: str) -> Person | None:
    return _one(_values(_NAMED, text)) if re.search(r"(?i)\b(?:pay ?slip|P45|P60)\b", text[:300]) else None


def _subject_of_letter(text: str) -> Person | None:
    """A letter about "our client's" job is headed with the client's name, if with anyone's."""
    if not re.search(
        rf"(?i)\b(?:our|my) client(?:['’]s {_CLAUSE}| was (?:\w+ly )?dismissed| resigned)", text
    ):
        return None
    return _one(_all(_SUBJECT, text[:_TOP]))


def _correspondent(text: str) -> Person | None:
    """The reader of a letter about "your employment", or the writer of one about "my employment"."""
    to_them, from_them = _TO_EMPLOYEE.search(text), _FROM_EMPLOYEE.search(text)
    if not (to_them or from_them or _THIRD_PERSON.search(text)):
        to_them, from_them = (re.search(rf"(?i)\b{whose} {_LOOSE}", text) for whose in ("your", "my"))
    if to_them and not from_them:
        greeting = _SALUTATION.search(text[:_TOP])
        addressed = _header("To", text)
        who = _one(_all(_SALUTATION, text)) if greeting else addressed
        if greeting and who:
            lines = re.split(r"[\n,]", text[: greeting.start()])
            return _fuller(who, [addressed, *(person(line) for line in lines if _NAME.fullmatch(line))])
        return who
    # A witness tells of their own job as well as the claimant's.
    if from_them and not to_them and not (_STATEMENT.search(text) and _is_witness(text)):
        sender = _header("From", text)
        who = _one(_all(_SIGNATURE, text)) or _one(_all(_STATEMENT, text))
        return _fuller(who, [sender, person(text.strip().partition("\n")[0])]) if who else sender
    return None


def _is_witness(text: str) -> bool:
    own_case = re.search(r"(?i)\bI am the claimant\b", text)
    ended = re.search(r"(?i)\bI (?:was (?:\w+ly )?dismissed|resigned)|\bmy (?:dismissal|resignation)", text)
    return not own_case and (not ended or _WITNESS.search(text) is not None)


def _header(name: str, text: str) -> Person | None:
    match = re.search(rf"(?m)^{name}: \"?([^<\n\"@]+?)\"? ?(?:<[^<>\n]*>)?$", text[:_TOP])
    return person(match[1]) if match and _NAME.match(match[1]) else None


def _fuller(who: Person, others: list[Person | None]) -> Person:
    """The address gives in full the name that the greeting shortens."""
    fitting = [
        other
        for other in others
        if other
        and other.surnames
        and could_be(who, other)
        and (who.surnames or other.forenames or re.match(r"M[rsix]+\b|Dr\b", other.written))
    ]
    best = max([who, *fitting], key=lambda each: each.fullness)
    if not who.surnames and best.fullness < 4 and best.surnames:
        words = best.written.split()
        title = words[:1] if re.fullmatch(rf"(?i){TITLE}\.?", words[0]) else []
        return person(" ".join([*title, who.written, words[-1]])) or best
    return best


def _subject_of_account(text: str) -> Person | None:
    """The one person whose job a third-person account tells of."""
    if _TO_EMPLOYEE.search(text) or _FROM_EMPLOYEE.search(text) or re.search(r"(?i)\bthe claimant\b", text):
        return None
    prose = re.sub(r"(?<!\n)\n(?=[a-z])", " ", text)
    who = _one(_all(_TOLD, prose) or _all(_INTRODUCED, prose))
    # A comparator's dismissal comes up only after the person whom the paper is about.
    actors = [each for each in _all(_ACTOR, prose) if each.surnames]
    return who if who and who.surnames and all(could_be(who, actor) for actor in actors[:1]) else None
