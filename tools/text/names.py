"""Parse and compare the names of people and organisations."""

import re
import unicodedata
from collections import defaultdict
from dataclasses import dataclass

TITLE = r"(?:Mrs|Mr|Ms|Miss|Mx|Dr|Prof|Professor|Rev|Sir|Dame)"
COMPANY = r"(?:Ltd|Limited|plc|LLP|LP|Inc|LLC|GmbH|CIC|Corp|Corporation)"
_ORGANISATION = re.compile(
    rf"&|\b(?:{COMPANY}|Company|Co|Group|Holdings|Council|Trust|University|College|School|Academy|Services|"
    r"Solicitors|Partners|Partnership|Bank|Association|Authority|Board|Ministry|Department|Police|NHS|"
    r"Logistics|Hospital|Hotel|Stores|Foods|Industries|Systems|Solutions|Union|Acas|Tribunals?|Agency)\b",
    re.IGNORECASE,
)
_SEXES = {"mr": "m", "sir": "m", "mrs": "f", "ms": "f", "miss": "f", "dame": "f"}
_NOT_NAMES = re.compile(
    r"sirs?|madam|all|team|colleagues?|staff|everyone|hr|human|resources|managers?|director|employe[er]s?|"
    r"employment|claimants?|respondents?|applicant|appellant|judge|the|a[nt]|and|of|in|on|to|for|by|no|not|"
    r"none|name|names|details|address|date|private|confidential|dear|re|subject|payroll|person|yes|unknown|"
    r"mr|mrs|ms|miss|dr|he|she|they|it|we|you|your|my|our|his|her|their|this|that|there|who|when|if|as|after|"
    r"dismissal|termination|notice|appeal|claim|contract|agreement|letter|number|reference|statement|title|"
    r"counsel|solicitor|representative|represented|self|worker|client|officer|customer|member|first|second|"
    r"prospective|lead|third|acas|tribunal|certificate|form|witness|signature|role|job|status|"
    r"street|road|lane|avenue|redundancy|grievance|resignation|outcome|meeting|hearing|signed|surname|both"
)
# Short forms that neither begin nor end the name that they stand for.
_NICKNAMES = (
    "robert bob bobby|william bill billy liam|richard dick rick ricky|elizabeth liz lizzie beth betty libby|"
    "margaret peggy meg maggie greta|edward ted teddy ned|anthony tony|andrew drew|john jack|henry harry hal|"
    "catherine katherine kathryn kate katie kathy cathy kitty|alexander alexandra sandy sasha|sarah sally|"
    "rebecca becky becca|patricia trish tricia|victoria tori|mary molly polly|eleanor helen nell ellie|"
    "james jim jimmy jamie|michael mike mick|thomas tom tommy|david dave dai|stephen steven steve|"
    "susan sue susie|joseph joe|nicholas nick|charles charlie chuck|charlotte lottie charlie|jacob jake|"
    "mohammed muhammad mohamed mohammad mo|katarzyna kasia|joanna asia|malgorzata gosia|francis frank"
)
_FAMILIES = [set(family.split()) for family in _NICKNAMES.split("|")]


def words_of(text: str) -> list[str]:
    """Return a name's words in lower case, without accents or possessives."""
    plain = unicodedata.normalize("NFKD", text.casefold().replace("ł", "l"))
    plain = re.sub(r"['’]s\b|['’\u0300-\u036f]", "", plain)
    return re.findall(r"[^\W\d_]+", plain)


def is_organisation(name: str) -> bool:
    """Whether a name has a word that marks an organisation, such as "Ltd" or "Council"."""
    return _ORGANISATION.search(name) is not None


def organisation_key(name: str) -> str:
    """Return a key that is equal for different spellings of one organisation's name."""
    words = re.findall(r"\w+", re.sub(rf"(?i)\b(?:{COMPANY}|the|and|uk)\b|['’.]", "", name).casefold())
    return " ".join(words)


@dataclass(frozen=True)
class Person:
    """As much of a name as a paper gives. A forename may be an initial."""

    written: str
    forenames: tuple[str, ...]
    surnames: tuple[str, ...]
    sex: str | None = None

    @property
    def display(self) -> str:
        return re.sub(rf"(?i)^{TITLE}\b\.? *", "", self.written) if self.fullness > 3 else self.written

    @property
    def fullness(self) -> int:
        spelt = any(len(name) > 1 for name in self.forenames)
        return 2 * bool(self.surnames) + bool(self.forenames) + (spelt and bool(self.surnames))


def person(name: str) -> Person | None:
    """Parse a person's name, or return None if it is not one."""
    name = " ".join(name.split())
    if name.count(",") == 1:
        name = " ".join(reversed(name.split(","))).strip()
    title = re.match(rf"(?i)({TITLE})\b\.? *", name)
    parts = [
        words for part in re.split(r"[ .]+", name[title.end() if title else 0 :]) if (words := words_of(part))
    ]
    words = [word for part in parts for word in part]
    if not 0 < len(parts) <= 5 or is_organisation(name) or re.search(r"[\d@]", name):
        return None
    if any(_NOT_NAMES.fullmatch(word) for word in words) or (len(words[-1]) < 2 and not title):
        return None
    if len(parts) == 1 and not title:
        return Person(name, tuple(words), ())
    forenames = tuple(word for part in parts[:-1] for word in part)
    return Person(name, forenames, tuple(parts[-1]), _SEXES.get(title[1].lower()) if title else None)


def _spellings(word: str) -> set[str]:
    """Two words share one of these when a slip of one letter parts them."""
    return {word, *(word[:at] + word[at + 1 :] for at in range(len(word)) if len(word) > 4)}


def _same_forename(one: str, other: str) -> bool:
    short, long = sorted((one, other), key=len)
    stem = re.sub(r"(?<=\w{3})(?:ie|y)$", "", short)
    return (
        (len(stem) < 6 and long.startswith(stem))
        or (len(short) > 2 and long.endswith(short))
        or bool(_spellings(one) & _spellings(other))
        or any(one in family and other in family for family in _FAMILIES)
    )


def share_forename(one: Person, other: Person) -> bool:
    """Whether two people have a forename in common, allowing initials, nicknames and typos."""
    return any(_same_forename(a, b) for a in one.forenames for b in other.forenames)


def could_be(one: Person, other: Person) -> bool:
    """Whether two names could belong to the same person."""
    ours, theirs = {*one.forenames, *one.surnames}, {*other.forenames, *other.surnames}
    if ours <= theirs or theirs <= ours:
        return True
    if {one.sex, other.sex} == {"m", "f"} and one.fullness == other.fullness == 4:
        return False
    if one.surnames and other.surnames:
        spellings = {each for word in one.surnames for each in _spellings(word)}
        if not any(spellings & _spellings(word) for word in other.surnames):
            return False
    return not one.forenames or not other.forenames or share_forename(one, other)


class People:
    """The distinct people among some names, found through an index of their words."""

    def __init__(self) -> None:
        self.known: list[Person] = []
        self._index: dict[str, set[int]] = defaultdict(set)

    def add(self, who: Person) -> int:
        self.known.append(who)
        for key in (*_surname_keys(who.surnames), *_forename_keys(who.forenames)):
            self._index[key].add(len(self.known) - 1)
        return len(self.known) - 1

    def matching(self, who: Person) -> list[int]:
        """Those who share part of the name and differ in none. The closest fit leaves out the rest."""
        # A forename may be written last, and a surname first.
        keys = _surname_keys((*who.surnames, *who.forenames))
        keys |= {f"first {word}" for word in who.surnames} or _forename_keys(who.forenames)
        near = sorted({number for key in keys for number in self._index.get(key, ())})
        found = [number for number in near if could_be(who, self.known[number])]
        words = {*who.forenames, *who.surnames}
        exact = [n for n in found if words <= {*self.known[n].forenames, *self.known[n].surnames}] or found
        return [n for n in exact if not who.sex or self.known[n].sex in (None, who.sex)] or exact


def _surname_keys(words: tuple[str, ...]) -> set[str]:
    return {each for word in words for each in _spellings(word)}


def _forename_keys(words: tuple[str, ...]) -> set[str]:
    keys = {key for word in words for key in (f"first {word}", f"{word[0]}-", f"-{word[-3:]}")}
    return keys | {f"family {n}" for n, family in enumerate(_FAMILIES) if family & set(words)}
