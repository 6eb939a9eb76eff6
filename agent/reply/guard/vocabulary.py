"""A reply may use only known words and phrases, so a verdict in any other words is never shown."""

from collections.abc import Iterator
from itertools import groupby

from .evidence import Evidence
from .phrases import BREAK, UNKNOWN, Piece, is_verdict, reserved_words
from .roles import role_of
from .sentence import Sentence
from .verdicts import answers_the_question

_ASKS = ("what", "which", "when", "on", "did", "do", "have", "was", "were", "is")
_ENDS_A_REPORT = ("so", "but", "therefore", "however", "which")


def vocabulary_faults(sentence: Sentence, evidence: Evidence) -> Iterator[str]:
    pieces = sentence.pieces
    if unknown := [each.words for each in _unknown(sentence, evidence)]:
        yield sentence.fault(
            ", ".join(dict.fromkeys(unknown[:8])),
            "cannot be checked as used here; copy the tool's own sentence, or leave this one out",
        )
    for number, piece in enumerate(pieces):
        if piece.kind == "denial" and any(is_verdict(e) and e.kind != "doubt" for e in pieces[number:]):
            yield sentence.fault(piece.words, "casts doubt on a verdict; give that a sentence of its own")
        if piece.kind == "disowning" and not _reports_a_false_deadline(sentence, piece, evidence):
            yield sentence.fault(piece.words, "may be said only of a wrong deadline that a paper gives")
        following = pieces[number + 1].kind if number + 1 < len(pieces) else BREAK
        if piece.kind in ("late", "passed", "in_time") and following in ("neutral", "verb"):
            yield sentence.fault(piece.words, "is a verdict, so nothing may qualify it; end the clause there")
    for idle in _idle_words(sentence):
        yield sentence.fault(idle.words, "makes a statement that cannot be checked; leave it out")


def _idle_words(sentence: Sentence) -> Iterator[Piece]:
    """Harmless words can still add up to a verdict, as in "you got it in" or "late, on paper"."""
    pieces = sentence.pieces
    asks = sentence.shape.endswith("?") and bool(pieces) and pieces[0].words.startswith(_ASKS)
    clauses = groupby(pieces, lambda each: each.kind in (BREAK, "linking"))
    for number, clause in enumerate(list(group) for is_break, group in clauses if not is_break):
        is_framed = False
        is_dated = any("§" in each.words or "¤" in each.words for each in clause)
        follows_a_verdict = any(is_verdict(each) and each.at < clause[0].at for each in pieces)
        if follows_a_verdict and not is_dated and all(each.kind == "neutral" for each in clause):
            yield clause[0]
        for piece in clause:
            is_framed |= piece.kind in ("report", "advice", "denial") or piece.words.endswith(" on when")
            if piece.kind == "verb" and not (is_dated or is_framed or (asks and not number)):
                yield piece


def _unknown(sentence: Sentence, evidence: Evidence) -> Iterator[Piece]:
    reporting = False
    for piece in sentence.pieces:
        if piece.kind == "report":
            reporting = True
        elif piece.kind == BREAK or piece.words in _ENDS_A_REPORT:
            reporting = False
        elif piece.kind == UNKNOWN:
            reported = reporting and piece.words in evidence.paper_words - reserved_words()
            opens = piece.at == 0 and answers_the_question(sentence, evidence)
            if not (reported or opens):
                yield piece


def _reports_a_false_deadline(sentence: Sentence, piece: Piece, evidence: Evidence) -> bool:
    """The last thing said before the piece is someone else's deadline, and no verdict or true one."""
    is_own = any(each.kind == "report" and each.at < piece.at for each in sentence.pieces)
    source = sentence if is_own else sentence.previous
    if source is None:
        return False
    end = piece.at if is_own else len(source.shape)
    said = [each for each in source.pieces if each.at < end]
    between = [] if is_own else [each for each in sentence.pieces if each.at < piece.at]
    days = [each for each in source.dates if each.at < end and role_of(source, each) == "deadline"]
    return (
        bool(days)
        and any(each.kind == "report" for each in said)
        and not any(map(is_verdict, said + between))
        and not any(day.fits(answer.act_by) for day in days for answer in evidence.grounds.answers)
    )
