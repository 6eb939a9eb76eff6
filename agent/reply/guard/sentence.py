"""One sentence of a reply, with what it is about and how it is framed."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, field
from datetime import date
from functools import cached_property

from ....tools.engine.answer import Answer
from ....tools.search.keywords import terms_of
from . import cues
from .evidence import claim_names, rules_named
from .mentions import Mention, SaidCount, SaidDate, mentions_in
from .phrases import Piece, divided
from .terms import in_common_terms
from .text import CLOSE, OPEN

# A quotation this long speaks for itself; a shorter one is part of the reply's own statement.
_WORDS_IN_A_PASSAGE = 4
_LONGEST_CLAUSE = 250
_ANOTHER = re.compile(r"\b(?:other|my|our|tools?|calculat\w+|actby)\b")
_TASKS_OWN_LIMIT = re.compile(
    rf"{cues.OTHER_TASK.pattern} {cues.LIMIT}|{cues.LIMIT} (?:to|"
    rf"for) (?:\w+ ){{0,2}}{cues.OTHER_TASK.pattern}"
)


@dataclass
class Sentence:
    text: str
    # The claims that it is about, if it names none.
    rules: set[str]
    previous: "Sentence | None" = None
    following: "Sentence | None" = None
    # The line that introduces the list it stands in.
    heading: "Sentence | None" = None
    # Lower case, without quotation marks, and with § for a date, ¤ for a count and ¶ for a claim's name.
    shape: str = ""
    mentions: list[Mention] = field(default_factory=list)
    named: list[tuple[int, str]] = field(default_factory=list)
    passages: list[range] = field(default_factory=list)

    def read(self, today: date, about: Sequence[Answer] = ()) -> None:
        lower, opened = "", 0
        quoted = []
        for character in in_common_terms(self.text.lower(), about):
            if character == OPEN:
                opened = len(lower)
            elif character != CLOSE:
                lower += character
            elif lower.count(" ", opened) + 1 >= _WORDS_IN_A_PASSAGE:
                quoted.append((opened, len(lower)))
        marks = list(lower)
        self.mentions = mentions_in(lower, today)
        spans = [(each.start, each.end, "§" if isinstance(each, SaidDate) else "¤") for each in self.mentions]
        for start, end, mark in [(*each.span(), "¶") for each in claim_names().finditer(lower)] + spans:
            marks[start:end] = [mark] + [""] * (end - start - 1)

        def place(offset: int) -> int:
            return len("".join(marks[:offset]))

        self.shape = "".join(marks)
        self.passages = [range(place(start), place(end)) for start, end in quoted]
        self.named = [(place(at), rule) for at, rule in rules_named(lower) if not self.quotes(place(at))]
        for each in self.mentions:
            each.at = place(each.start)

    @cached_property
    def dates(self) -> list[SaidDate]:
        return [each for each in self.mentions if isinstance(each, SaidDate)]

    @cached_property
    def counts(self) -> list[SaidCount]:
        return [each for each in self.mentions if isinstance(each, SaidCount)]

    @cached_property
    def own_words(self) -> str:
        return "".join(" " if self.quotes(at) else each for at, each in enumerate(self.shape))

    @cached_property
    def pieces(self) -> list[Piece]:
        """All but the passages that are given as a paper's and are silent on the claim, or disowned."""
        shape = self.shape
        for passage in self.passages:
            start, end = passage.start, passage.stop
            is_reported = any(each.kind == "report" for each in divided(shape[:start]))
            on_the_claim = cues.ON_THE_CLAIM.search(shape[start:end])
            if is_reported and (not on_the_claim or self._is_called_wrong):
                shape = shape[:start] + " " * len(passage) + shape[end:]
        return divided(shape)

    @cached_property
    def _is_called_wrong(self) -> bool:
        texts = [each.own_words for each in (self, self.following) if each]
        return any(piece.kind == "disowning" for text in texts for piece in divided(text[:_LONGEST_CLAUSE]))

    @cached_property
    def _clause_ends(self) -> list[tuple[int, int]]:
        return [each.span() for each in cues.CLAUSE_END.finditer(self.shape)]

    def quotes(self, at: int) -> bool:
        return any(at in passage for passage in self.passages)

    def before(self, at: int) -> str:
        """The clause, up to this place."""
        start = max((end for _, end in self._clause_ends if end <= at), default=0)
        return self.shape[max(start, at - _LONGEST_CLAUSE) : at]

    def after(self, at: int) -> str:
        return self.shape[at + 1 : min((start for start, _ in self._clause_ends if start > at), default=None)]

    def terms(self, at: int) -> set[str]:
        return set(terms_of(f"{self.before(at)} {self.after(at)}"))

    def rules_at(self, at: int) -> set[str]:
        """The claims named in the same clause, or else the nearest named, or else the running subject."""
        start, end = at - len(self.before(at)), at + len(self.after(at))
        near = [(place, rule) for place, rule in self.named if start <= place <= end]
        if len(near) > 1 and len(self.dates) > 1:
            leads = near[0][0] < self.dates[0].at
            near = (
                [each for each in near if each[0] < at][-1:] if leads else [e for e in near if e[0] > at][:1]
            )
        earlier = [each for each in self.named if each[0] < at][-1:]
        return {rule for _, rule in near or earlier or self.named} or self.rules

    def reports(self, at: int) -> bool:
        """What stands here is given as someone else's word."""
        clause = f"{self.before(at)} {self.after(at)}"
        if cues.ENDORSED.search(self.own_words):
            return False
        return bool(cues.ATTRIBUTED.search(self.own_words if self.quotes(at) else clause))

    @cached_property
    def disowns(self) -> bool:
        for each in filter(None, (self, self.following)):
            if (found := cues.DISOWNED.search(each.own_words)) and not _ANOTHER.search(
                each.before(found.start())
            ):
                return True
        return False

    def about_another_task(self, at: int) -> bool:
        """A time limit here is for an appeal or the like, and could not be taken for the claim's."""
        clause = f"{self.before(at)} {self.after(at)}"
        if cues.DEADLINE.search(clause) and not _TASKS_OWN_LIMIT.search(clause):
            return False
        aside = re.search(
            r"\b(?:because|since|after|despite|given|with|from|once|as) (?:of )?(?:\w+ ){0,2}appeal", clause
        )
        return bool(cues.OTHER_TASK.search(clause) and not aside and not cues.FILING.search(clause))

    def fault(self, words: str, problem: str) -> str:
        shown = self.text.replace(OPEN, "'").replace(CLOSE, "'")
        shown = shown if len(shown) < 120 else f"{shown[:117]}..."
        at = shown.lower().find(words)
        return f'In "{shown}", "{shown[at : at + len(words)] if at >= 0 else words}" {problem}.'
