"""One email, however it was stored, and the documents that it gives."""

from collections.abc import Callable
from dataclasses import dataclass, field, replace
from datetime import date, datetime, timedelta
from zoneinfo import ZoneInfo

from ...text.words import long_date
from ..containers import PartNames, enter_container
from ..document import Document, FileReader, Papers
from ..encoding import normalise_newlines
from ..layout.typed import attach_typed_labels
from ..limits import UnreadableError, check_characters
from ..scans.embedded import read_embedded
from ..scans.pictures import is_picture
from ..text import text_document
from .threads import ThreadMessage, split_thread

ENCRYPTED = "the email is encrypted or sealed; open it and save it as PDF"
_ARMOUR = "-----BEGIN PGP MESSAGE-----"
_QUOTED = " (quoted message "


@dataclass
class MailAttachment:
    """A file or an email that is attached to an email."""

    name: str
    # Called only once the limits on nesting have been checked.
    open: Callable[[], "bytes | Email"]
    is_inline: bool = False


@dataclass
class Email:
    """An email's message and attachments, and what could not be read in it."""

    message: ThreadMessage
    attachments: list[MailAttachment] = field(default_factory=list)
    problems: list[str] = field(default_factory=list)


def day_sent(moment: datetime) -> date:
    """Return the sender's own day. A stamp in UTC is a server's, and is an hour behind a UK summer."""
    is_utc = moment.utcoffset() == timedelta(0)
    return (moment.astimezone(ZoneInfo("Europe/London")) if is_utc else moment).date()


def is_quoted(document: Document) -> bool:
    """Whether the document is a message that was quoted inside another email."""
    return _QUOTED in document.name


def read_email(name: str, email: Email, load: FileReader) -> Papers:
    """Return a document for the email, for each message that it quotes and for each attachment."""
    check_characters(len(email.message.body))
    with enter_container() as budget:
        own, *quoted = split_thread(replace(email.message, body=normalise_newlines(email.message.body)))
        papers = Papers([_document(name, own)] if own.body or own.subject else [])
        for number, message in enumerate((message for message in quoted if message.body), 1):
            papers.documents.append(_document(f"{name}{_QUOTED}{number})", message))
        for problem in [*email.problems, *[ENCRYPTED] * (_ARMOUR in email.message.body)]:
            papers.report(name, problem)
        budget.spend(0, len(email.attachments))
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


def _read_attachment(name: str, attachment: MailAttachment, load: FileReader) -> Papers:
    content = attachment.open()
    if isinstance(content, Email):
        return read_email(name, content, load)
    return (read_embedded if attachment.is_inline and is_picture(content) else load)(name, content)


def _document(name: str, message: ThreadMessage) -> Document:
    day = message.written
    stamp = f"Date: {long_date(day)}\n" if day else ""
    fields = {"From": message.sender, "To": message.recipient, "Subject": message.subject}
    head = "".join(f"{label}: {' '.join(value.split())}\n" for label, value in fields.items() if value)
    document = text_document(name, f"{stamp}{head}\n{attach_typed_labels(message.body)}\n", written=day)
    return replace(document, furniture=((0, len(stamp.rstrip())), *document.furniture)) if day else document
