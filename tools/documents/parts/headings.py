"""The heading of an email that was quoted, forwarded, pasted or printed."""

import re
from collections.abc import Sequence
from dataclasses import dataclass

from ...text.patterns import lazy
from .stamps import DATE, TIME, YEARLESS

# No heading takes more lines than this.
HEADING_LINES = 24
BANNER = lazy(
    r"[-_ ]{2,}(?:original|forwarded) (?:message|e-?mail)[-_ ]{2,}|begin forwarded message:", re.IGNORECASE
)

# A mail program writes the labels in its user's language, whatever the message's.
_LABELS = {
    "from": "from|von|de|da|van|od|fra|från|nuo|no|de la|oddi wrth|feladó|от",
    "date": "sent|date|sent on|date sent|gesendet|datum|envoyé|enviado|enviado el|enviada em|fecha|"
    "data|inviato|"
    "verzonden|wysłano|wysłane|trimis|skickat|sendt|dyddiad|anfonwyd|дата|отправлено",
    "to": "to|an|à|a|para|aan|do|till|til|către|кому",
    "subject": "subject|betreff|objet|asunto|assunto|oggetto|onderwerp|temat|subiect|ämne|emne|pwnc|тема",
    "other": "cc|bcc|dw|reply-to|importance|attachments|received|re",
}
_FIELD = lazy(
    r"\**(?:" + "|".join(f"(?P<{key}>{names})" for key, names in _LABELS.items()) + r")\** ?:\**\s*",
    re.IGNORECASE,
)
# Some programs run the fields together on one line.
_NEXT_FIELD = lazy(r"(?<!Reply-)(?=(?:To|Cc|Sent|Date|Subject): )")
_ATTRIBUTION = lazy(
    r"(?:-+ )?On (?P<when>.{6,50}?(?:\d:\d\d(?::\d\d)?(?: ?[AaPp][Mm]\b)?(?: [-+]\d{4})?"
    r"|\d{4}(?=, \D)(?!, at )))"
    r",? (?P<who>.{1,200}?) ?wrote(?: ?:| -+)"
)
_FOREIGN_ATTRIBUTION = lazy(
    r"(?P<when>.{0,30}\d{4}.{1,12}\d:\d\d),? (?P<who>.{0,80}<[^<>\s]{1,80}@[^<>\s]{1,80}>).{0,20}:"
)
# Webmail prints the sender with the date beside or below, and then "To:".
_PRINTED = lazy(
    rf"(?P<who>[^<>:]{{0,80}}<[^<>\s]{{1,80}}@[^<>\s]{{1,80}}>) ?"
    rf"(?P<when>(?:{DATE}|{YEARLESS}),? (?:at )?{TIME})(?: \([^()]{{1,20}}\))?",
    re.IGNORECASE,
)
_LONGEST_LINE = 1000


@dataclass(frozen=True)
class Heading:
    """What a heading says, and how many lines it takes."""

    lines: int
    when: str = ""
    sender: str = ""
    recipient: str = ""
    subject: str = ""


def unmarked(line: str) -> tuple[int, str]:
    """How many ">" marks open a line, and the words after them."""
    words = line.lstrip("> \t")
    return line.count(">", 0, len(line) - len(words)), words.strip()


def heading_at(lines: Sequence[str], row: int) -> Heading | None:
    """The heading that starts on this row of unmarked lines. A forwarding banner alone is one."""
    if not lines[row] or len(lines[row]) > _LONGEST_LINE:
        return None
    if banner := BANNER.match(lines[row]):
        below = [lines[row][banner.end() :].strip(), *lines[row + 1 : row + HEADING_LINES]]
        return _fields(below, is_announced=True) or Heading(1)
    if _FIELD.match(lines[row]):
        return _fields(lines[row : row + HEADING_LINES], is_announced=False)
    is_attribution = lines[row].lstrip("- ").startswith("On ")
    for length in (1, 2, 3) if is_attribution or "@" in lines[row] else ():
        words = " ".join(" ".join(line[:_LONGEST_LINE] for line in lines[row : row + length]).split())
        match = _ATTRIBUTION.fullmatch(words) or _PRINTED.fullmatch(words)
        match = match or (_FOREIGN_ATTRIBUTION.fullmatch(words) if length == 1 else None)
        # "On 3 June 2025, my manager wrote:" is the writer's own story, and has no time or address.
        if match and (re.search(r"\d:\d\d", match["when"]) or "@" in match["who"]):
            return Heading(length, match["when"], match["who"].strip(" ,"))
    return None


def _fields(lines: Sequence[str], *, is_announced: bool) -> Heading | None:
    fields: dict[str, str] = {}
    key, length = "", 0
    for row, line in enumerate(lines):
        match = _FIELD.match(line)
        if match and match.lastgroup in fields and match.lastgroup != "other":
            break
        if match:
            for piece in _NEXT_FIELD.split(line) if match.lastgroup == "from" else [line]:
                if field := _FIELD.match(piece):
                    key = field.lastgroup or ""
                    fields[key] = piece[field.end() :].strip()
        elif line and key and row == length and _runs_on(key, fields[key], lines[row : row + 4]):
            fields[key] = f"{fields[key]} {line}".strip()
        elif line:
            break
        length = row + 1 if line else length
    sender = fields.get("from", "")
    # A form has "From:" and "To:" too, with dates in them.
    is_mail = sender and not re.match(DATE, sender, re.IGNORECASE) and {"date", "subject"} & set(fields)
    if not (is_mail or (is_announced and fields)):
        return None
    return Heading(length, fields.get("date", ""), sender, fields.get("to", ""), fields.get("subject", ""))


def _runs_on(key: str, value: str, lines: Sequence[str]) -> bool:
    """Whether the first of these lines is more of the field above it."""
    if not value:
        return True
    if key not in ("from", "to", "other") or lines[0].endswith((".", ",")):
        return False
    unbroken = lines[: lines.index("")] if "" in lines else lines
    return "@" in lines[0] or any(_FIELD.match(line) for line in unbroken[1:])
