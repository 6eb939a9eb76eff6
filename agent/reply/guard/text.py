"""A reply as a reader would see it: plain characters, quotations marked, in sentences."""

import re
import unicodedata
from collections.abc import Iterator

OPEN, CLOSE = "«", "»"

_TYPOGRAPHY = str.maketrans("’‘ʼ“”„«»‑‐−–§¤", '\'\'\'"""""----  ')
_LINK = re.compile(
    r"(?i)://|\bwww\.|\]\s?[(\[:]|\b(?:mailto|tel|data|javascript):\S|\w@\w|"
    r"\w\.(?:com|org|net|gov|uk|io|co|info|ly|me|app|dev|ai|eu|xyz|example)\b|\w\.[a-z]{2,10}/\w"
)
_MARKUP = re.compile(r"(?i)<[a-z/!]|&#?\w{2,8};|~~")
_QUOTATION = re.compile(r"\"([^\"]{1,2000})\"|(?<![\w'])'(?=\w)((?:[^'\n]|(?<=\w)'(?=\w)){1,2000})'(?!\w)")
_BLOCK_QUOTE = re.compile(r"(?m)(?:^> ?.*\n?)+")
_LIST_MARK = re.compile(r"^(?:[-+•] |\d[.)] |#{1,6} )+")
_END = re.compile(rf"[{OPEN}{CLOSE}]|[.!?](?={CLOSE}?\)? )")
_ABBREVIATED = re.compile(
    r"(?i)\b(?:mrs?|ms|dr|ss?|paras?|cl|p|v|e\.g|i\.e|jan|feb|mar|apr|jun|jul|aug|sept?|oct|nov|dec)$"
)


def plain(text: str) -> str:
    """Without emphasis, invisible characters or typographic variants."""
    text = unicodedata.normalize("NFKC", text).translate(_TYPOGRAPHY)
    text = "".join(each for each in text if each.isspace() or unicodedata.category(each)[0] != "C")
    text = re.sub(r"(?m)^ {0,8}\* ", "- ", text)
    return "\n".join(" ".join(line.split()) for line in re.sub(r"[*_`\\]", "", text).split("\n"))


def wording(text: str) -> str:
    """Only the words and numbers, each between spaces, for comparing a quotation with its source."""
    words = re.findall(r"[^\W_]+", unicodedata.normalize("NFKC", text).casefold().replace("_", ""))
    return f" {' '.join(words)} "


def disguises(text: str, known_wording: str) -> Iterator[str]:
    """Whatever could make the reader see something other than what is checked."""
    if any(unicodedata.category(each)[0] == "C" and each not in "\n\r\t" for each in text):
        yield "The reply has invisible or control characters; write plain text."
    seen = plain(text)
    if _LINK.search(seen):
        yield "The reply has a link or an address; leave it out."
    if _MARKUP.search(seen):
        yield "The reply has HTML or struck-out text; write plain text."
    odd = (word for word in wording(seen).split() if not word.isascii() and f" {word} " not in known_wording)
    if next(odd, None) or any(unicodedata.category(each) in ("Mn", "Me", "So") for each in seen):
        yield "The reply has symbols or letters that are not in the papers; write plain English."


def mark_quotations(text: str) -> str:
    def block(match: re.Match[str]) -> str:
        words = " ".join(line.lstrip("> ") for line in match[0].splitlines())
        return f"{words}\n" if words.startswith('"') else '"' + words.replace('"', "") + '"\n'

    text = _BLOCK_QUOTE.sub(block, text)
    text = _QUOTATION.sub(lambda match: f"{OPEN}{' '.join((match[1] or match[2]).split())}{CLOSE}", text)
    return re.sub(rf":\n{{1,2}}(?={OPEN})", ": ", text)


def lines_of(text: str) -> Iterator[list[str]]:
    """Each line's sentences, so none for a blank line. A sentence wrapped over lines is made whole."""
    for line in re.sub(r"(?<=[\w,])\n(?=[a-z(]|\d\d|\d [A-Za-z])", " ", text).split("\n"):
        yield list(_sentences(_LIST_MARK.sub("", line)))


def _sentences(line: str) -> Iterator[str]:
    start, quoting = 0, False
    for match in _END.finditer(line):
        if match[0] in (OPEN, CLOSE):
            quoting = match[0] == OPEN
            ends = not quoting and re.match(rf"[.!?]{CLOSE} [A-Z]", line[match.start() - 1 : match.end() + 2])
        else:
            ends = not quoting and not _ABBREVIATED.search(line[max(0, match.start() - 6) : match.start()])
        if ends:
            yield line[start : match.end()].strip()
            start = match.end()
    if line[start:].strip():
        yield line[start:].strip()
