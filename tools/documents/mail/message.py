"""One email, however it was stored, and the documents that it gives."""

from collections.abc import Callable
from dataclasses import dataclass, field, replace
from datetime import date, datetime
from zoneinfo import ZoneInfo

from ...text.words import long_date
from ..containers import PartNames, inside
from ..document import Document, Papers, Reader
from ..encoding import with_plain_line_ends
from ..limits import UnreadableError, check_characters
from ..scans.pictures import is_decoration
from ..text import text_document
from .threads import Message, split_thread

ENCRYPTED = "the email is encrypted or sealed; open it and save it as PDF"
_ARMOUR = "-----BEGIN PGP MESSAGE-----"
_QUOTED = " (quoted message "


@dataclass
class Attachment:
    name: str
    # Called only once the limits on nesting have been checked.
    open: Callable[[], "bytes | Email"]
    is_inline: bool = False


@dataclass
class Email:
    message: Message
    attachments: list[Attachment] = field(default_factory=list)
    problems: list[str] = field(default_factory=list)


def british_day(moment: datetime) -> date:
    """Servers stamp mail in UTC, which in summer is the day before for an hour after midnight."""
    return (moment.astimezone(ZoneInfo("Europe/London")) if moment.tzinfo else moment).date()


def is_quoted(document: Document) -> bool:
    return _QUOTED in document.name


def read_email(name: str, email: Email, load: Reader) -> Papers:
    check_characters(len(email.message.body))
    with inside() as allowance:
        own, *quoted = split_thread(replace(email.message, body=with_plain_line_ends(email.message.body)))
        papers = Papers([_document(name, own)] if own.body or own.subject else [])
        for number, message in enumerate((message for message in quoted if message.body), 1):
            papers.documents.append(_document(f"{name}{_QUOTED}{number})", message))
        for problem in [*email.problems, *[ENCRYPTED] * (_ARMOUR in email.message.body)]:
            papers.report(name, problem)
        allowance.spend(0, len(email.attachments))
        names = PartNames(name)
        for attachment in email.attachments:
            part = names.next(attachment.name)
            try:
                papers.extend(_read_attachment(part, attachment, load))
            except UnreadableError as error:
                papers.report(part, str(error))
    if not papers.documents and not papers.unread:
        raise UnreadableError("the email is empty; save it again from the mail program")
    return papers


def _read_attachment(name: str, attachment: Attachment, load: Reader) -> Papers:
    content = attachment.open()
    if isinstance(content, Email):
        return read_email(name, content, load)
    return Papers() if attachment.is_inline and is_decoration(content) else load(name, content)


def _document(name: str, message: Message) -> Document:
    day = message.written
    stamp = f"Date: {long_date(day)}\n" if day else ""
    fields = {"From": message.sender, "To": message.recipient, "Subject": message.subject}
    head = "".join(f"{label}: {' '.join(value.split())}\n" for label, value in fields.items() if value)
    document = text_document(name, f"{stamp}{head}\n{message.body}\n", written=day)
    return replace(document, furniture=((0, len(stamp.rstrip())), *document.furniture)) if day else document
