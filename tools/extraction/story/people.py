"""Work out whose employment each ending belongs to."""

import re
from collections import Counter
from typing import Literal

from ...tdg.tags import Tag
from ...text import grammar
from ...text.patterns import lazy
from ..drafts import DraftFact, ReaderState
from ..genre import introduced_claimant
from .wording import ENDINGS, own_words

# "own" is the claimant, or someone unnamed; "stranger" is certainly not; the rest may be either.
Person = Literal["own", "stranger", "described", "named", "no one"]

_OWN = lazy(
    r"\b(?:claimants?|appellant|i|me|you|client|c|cl)\b|\b(?:my|your) (?:employment|contract|job|"
    r"last|final|dismissal|notice|res)"
)
_NAME = lazy(
    r"\b(?:mr|mrs|ms|miss|dr|mx)\.? (?:\w\.? (?!was|had)(?=\w+ (?:was|had|resigned|"
    r"left)))?([\w-]+)(?: ([\w-]+))?"
)
_NEW_SUBJECT = lazy(
    r"[;:,.] | - |\b(?:and|but|that|when|after|before|until|because|as|since|although|while|where|if|so)\b"
)
_ASIDE = lazy(r"\([^)]*\)|, (?:who|which|whom)\b[^,]*,|, (?:an?|the|his|her|its|then) [^,]{1,60},|\bwho\b")
_OBJECT = lazy(
    r" (?:(?:mr|mrs|ms|miss|dr)\.? \w+|an(?:other)? \w+|(?:two|three|four|several|other) \w+|(?:his|"
    r"her|my|the) (?:\w+ )?\w+)"
)
_A_CLAIM = lazy(r"\b(?:claims?|complaints?|applications?|allegations?|proceedings|appeals?|case)\b")
_WORKER = lazy(
    r"^(?:an?|the|another|one|two|three|four|five|six|several|some|other|\d+) (?!respondent|"
    r"employ(?:er|ment)|compan|date|firm|eff|rel|last|final|latest|current|fixed|actual|real|true|formal|official|correct)\w+"
)
_HANDS_OVER = lazy(r" (?:handed|gave|sent|wrote|e-?mailed|texted|messaged|rang|phoned|left)\b")
_I = lazy(r"i(?: was| got| have been|'ve been)?")
_ME = lazy(r"\bme\b|\bi(?: was| got| have been|'ve been)\b")
_TELLS_OF_CLAIMANT = ("employment_start", "acas_day_a", "claim_presented", "appeal", "grievance")


def set_aside_other_people(state: ReaderState) -> None:
    """Set aside the endings of anyone but the claimant."""
    endings = state.of(*ENDINGS, "notice_given")
    if not endings:
        return
    subjects = {draft: _subject(draft) for draft in endings}
    whose: dict[DraftFact, Person] = {draft: _classify(state, words) for draft, words in subjects.items()}
    for draft in endings:
        # "The supervisor was himself dismissed."
        if whose[draft] == "described" and re.search(r"\b(?:him|her)self\b", own_words(draft)):
            whose[draft] = "stranger"
        # "My friend was sacked too" is told beside the writer's own case.
        if whose[draft] == "described" and re.search(r"\b(?:also|too|as well)\b", own_words(draft)):
            whose[draft] = "stranger" if re.search(r"\b(?:friend|mate)\b", subjects[draft]) else "described"
    mentions = len(re.findall(r"\bthe claimant\b", state.text))
    if "named" in whose.values():
        is_told = any(
            draft.event in ENDINGS and whose[draft] == "own" and "claimant" in words
            for draft, words in subjects.items()
        )
        claimant = _claimant_names(state, mentions, is_told)
        for draft, words in subjects.items():
            if whose[draft] == "named" and _names(words) & claimant:
                whose[draft] = "own"
        whose |= dict.fromkeys(_put_against_the_claimant(endings, whose), "own")
        if "own" not in whose.values():
            # With no other ending in the text, someone who is named often is the claimant.
            uses = Counter(match[1] for match in _NAME.finditer(state.text))
            whose |= {
                draft: "own"
                for draft, words in subjects.items()
                if any(uses[name] >= 3 for name in _names(words))
            }
    # Where the claimant is spoken of as such, someone described in other words is someone else.
    claimant_is_known = mentions >= 2 or any(
        whose[draft] == "own" and draft.event in ENDINGS for draft in endings
    )
    claimant_is_known = claimant_is_known or _writer_was_dismissed(state)
    only_foretold = all(
        Tag.PROSPECTIVE in draft.tags
        for draft in endings
        if whose[draft] == "own" and draft.event == "termination"
    )
    claimant_is_known = claimant_is_known and not (
        only_foretold
        and any(Tag.PROSPECTIVE in draft.tags for draft in endings)
        and "named" not in whose.values()
    )
    # A writer who is still employed, or asks only for themselves, tells of other people's endings.
    asks_for_self = state.kind in ("account", "letter") and state.says_anywhere("own_case")
    # Beside the writer's own dismissal, "she left on §" is someone else's leaving.
    was_dismissed = state.kind == "account" and any(
        Tag.TOLD in draft.tags and _I.fullmatch(words) for draft, words in subjects.items()
    )
    for draft, words in subjects.items():
        another_left = was_dismissed and Tag.TOLD not in draft.tags and words in ("he", "she")
        is_stranger = another_left or (asks_for_self and _is_third_person(state, draft, words))
        person = "stranger" if is_stranger else whose[draft]
        if person == "no one":
            draft.event = "ruling"
        elif person == "stranger" or (person != "own" and claimant_is_known):
            draft.event, draft.why = "other", "it concerns someone else"


def _put_against_the_claimant(endings: list[DraftFact], whose: dict[DraftFact, Person]) -> list[DraftFact]:
    """Where the claimant's ending is only one side's case, the other side's is about the same person."""
    own = [draft for draft in endings if whose[draft] == "own" and draft.event in ENDINGS]
    if not own or any(draft.stance != "contended" for draft in own):
        return []
    sides = {draft.party for draft in own}
    return [
        draft for draft in endings
        if whose[draft] == "named" and draft.stance == "contended" and draft.party not in sides
    ]  # fmt: skip


def _writer_was_dismissed(state: ReaderState) -> bool:
    """A writer who was dismissed on a day not given is still the claimant, not the friend who was on §."""
    return state.kind == "account" and any(
        cue.is_dismissal_verb
        and _ME.search(sentence.text[max(0, cue.start - 16) : cue.end + 3])
        and not state.words.signal("hypothetical").search(sentence.text, 0, cue.end)
        for sentence in state.sentences
        if not sentence.dates
        for cue in sentence.cues
    )


def _is_third_person(state: ReaderState, draft: DraftFact, words: str) -> bool:
    subject = re.fullmatch(r"([a-z]+) (?:was|got|has been)(?: \w+ly| also)?", words)
    if subject is None:
        return False
    sentence = state.document.prose[draft.sentence.start : draft.sentence.end]
    capital = subject[1].upper() if sentence.isupper() else subject[1].capitalize()
    is_name = re.search(rf"\w {capital}\b", sentence) and not _OWN.search(subject[1])
    return subject[1] in ("he", "she") or bool(is_name)


def _subject(draft: DraftFact) -> str:
    """The words for the person whose ending it is: an active verb's object, or else the subject."""
    text = draft.sentence.text
    cue = text.rfind(draft.entity, 0, draft.position + len(draft.entity))
    cue = text.find(draft.entity, draft.position) if cue < 0 else cue
    if cue < 0:
        return ""
    if _OWN.search(draft.entity) or _NAME.search(draft.entity):
        return draft.entity
    if Tag.LEARNED in draft.tags and re.search(r"\b(?:me|told (?:him|her|the claimant))\b", own_words(draft)):
        return ""
    if Tag.RANGE in draft.tags or draft.entity.startswith(("until §", "to §")):
        opening = _ASIDE.sub(" ", text[:cue])
        verb = grammar.VERB.search(opening)
        if draft.how == "frame" or (
            re.match(r"employ(?:ed|s)", draft.entity)
            and re.match(r" (?:the claimant|him|her|me)", text[cue + len(draft.entity) :])
        ):
            return opening[: verb.start()] if verb and draft.how == "frame" else ""
    # Whoever "terminated the employment" is the employer.
    if (
        re.match(r"\w+ed (?:the|his|her) |brought ", draft.entity)
        and Tag.TOLD in draft.tags
        and "lost" not in draft.entity
    ):
        return ""
    before, after = _ASIDE.sub(" ", text[:cue]), text[cue + len(draft.entity) :]
    if draft.entity.endswith(("dismissed", "sacked", "fired", "dismissing", "dismiss")):
        passive = re.search(
            r"\b(?:was|were|been|being|be|got|is|are)(?: \w+ly| also| all| both| then)* *$", before
        )
        if not passive and re.match(
            r" (?:me|him|her|you|them|us|the claimants?)\b(?!')(?! (?:coll|manager|wife|husband))", after
        ):
            return ""
        if not passive and (taken := _OBJECT.match(after)):
            return taken[0].strip()
    if owner := re.search(rf"({_NAME.pattern}),? whose $", text[:cue]):
        return owner[1]
    # "The dismissal of Mr Smith"
    if owner := re.match(
        r" of ((?:mr|mrs|ms|miss|dr)\.? \w+|(?:an?|his|her|another) (?!employment|contract)\w+)", after
    ):
        return owner[1]
    # Whoever "gives the date of termination" is a source, and not the one who left.
    if re.search(r"\bdate\b", draft.entity) and re.search(
        r"\b(?:g[ia]ve|show|state|record|put)\w* (?:the|an?) $", before
    ):
        return ""
    clauses = [clause.strip() for clause in _NEW_SUBJECT.split(before)]
    # In "I handed my boss a letter resigning" the one who resigns is the one who handed it over.
    if draft.entity.startswith("resigning") and (handing := _HANDS_OVER.search(clauses[-1])):
        return clauses[-1][: handing.start()]
    if (
        _A_CLAIM.search(clauses[0])
        and before.endswith(" were ")
        and not grammar.PERSON.search(clauses[-1][-12:])
    ):
        return "the claims"
    if len(clauses) > 1 and re.search(r"\bboth\b", clauses[-1]):
        return ""
    if not grammar.FILLER.fullmatch(clauses[-1]):
        return clauses[-1]
    # With no subject of its own, a verb shares that of the clause before.
    earlier = next(
        (clause for clause in reversed(clauses) if not grammar.FILLER.fullmatch(clause.replace("§", ""))), ""
    )
    verb = grammar.VERB.search(earlier)
    return earlier[: verb.start()] if verb else earlier if _NAME.search(earlier) else ""


def _classify(state: ReaderState, words: str) -> Person:
    if words == "the claims":
        return "no one"
    # "She told him he was", "Mr Shah confirmed her": only the words after the last verb are the subject.
    words = words.removesuffix(" own")
    core = re.sub(
        r"(?: (?:was|were|had|has|have|having|been|being|is|got|\w+ly|also|all|then|not|own|\w+self))+$",
        "",
        words,
    )
    if verb := grammar.last_match(grammar.VERB, core):
        core = core[verb.end() :]
    core = re.sub(r"^(?:on |in )?§ ?", "", core.strip())
    if re.search(r"\b(?:he|she|i|you|we|they|his|her|my|your|it|me|him)$|\bclaimants?(?:'s?)?$", core):
        return "own"
    if state.words.has_any(core, "third_party") and not re.search(r"\b(?:as|by) (?:an?|the)\b", core):
        unmistakable = re.search(
            r"\b(?:my|his|her|claimant's|another|other|colleague|comparator|witness)", core
        )
        return "stranger" if unmistakable and not re.search(r"\b(?:me|i) and\b", words) else "described"
    if state.words.has_any(core, "relative"):
        return "stranger" if "claimant's" in core else "described"
    if re.match(r"(?:the others|those)\b", core):
        return "stranger"
    if _OWN.search(core):
        return "own"
    if _NAME.search(core):
        return "named"
    about_job = re.search(
        r"(?<!'s )\b(?:employment|contract|dismissal|termination|resignation|notice|date|decision|"
        r"day|outcome|result)\b",
        core,
    )
    is_a_person = _WORKER.match(core) and not about_job and not re.search(r"§|\b(?:from|between)\b", core)
    return "described" if is_a_person else "own"


def _names(words: str) -> set[str]:
    return {
        part
        for match in _NAME.finditer(words)
        for part in match.groups()
        if part and not grammar.VERB.fullmatch(part)
    }


def _claimant_names(state: ReaderState, mentions: int, ending_is_told: bool) -> set[str]:
    """The claimant's name: as introduced, as the one who was hired or who claimed, or as used most."""
    introduced = introduced_claimant(state.document.prose)
    if introduced and any(introduced in match.groups() for match in _NAME.finditer(state.text)):
        return {introduced}
    names: set[str] = set()
    # Witnesses have dates of employment too, and may be named more often than the claimant.
    if ending_is_told:
        return names
    for draft in state.drafts:
        acts = draft.event in _TELLS_OF_CLAIMANT or Tag.RANGE in draft.tags
        if acts and (opening := _NAME.match(draft.sentence.text)):
            names.add(opening[1])
    uses = Counter(match[1] for match in _NAME.finditer(state.text))
    for name, count in uses.most_common(1):
        if not names and (count >= 3 * bool(mentions) and count * 2 >= mentions):
            names.add(name)
    if not mentions and (first := _NAME.search(state.text)):
        names.add(first[1])
    return names
