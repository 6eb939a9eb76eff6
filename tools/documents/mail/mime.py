"""Emails saved as EML, and mailboxes saved as MBOX."""

import re
from codecs import BOM_UTF8
from contextlib import suppress
from datetime import date
from email import message_from_bytes, policy
from email.errors import CloseBoundaryNotFoundDefect
from email.header import decode_header, make_header
from email.message import Message as Part
from email.utils import parsedate_to_datetime
from mimetypes import guess_extension
from typing import cast

from ..containers import enter_container
from ..document import FileReader, Papers
from ..encoding import decode
from ..limits import UnreadableError, why_unreadable
from .message import ENCRYPTED, Email, MailAttachment, day_sent, read_email
from .threads import ThreadMessage
from .versions import choose_version, html_body

_SEPARATOR = re.compile(rb"^From \S+ +\w{3} \w{3} [ \d]?\d \d\d:\d\d[^\n]*\n", re.MULTILINE)
_FIELD = re.compile(rb"[\w-]+:")
_WRITTEN_BY_SERVERS = re.compile(
    rb"^(?:mime-version|message-id|received|return-path|delivered-to|content-type):", re.I | re.MULTILINE
)
_SIGNATURES = ("pkcs7-signature", "pgp-signature")
_ENCRYPTED = ("multipart/encrypted", "application/pkcs7-mime", "application/x-pkcs7-mime")


def is_mbox(data: bytes) -> bool:
    """Whether the bytes start with a mailbox's "From" separator line."""
    return _SEPARATOR.match(data[:1024]) is not None


def is_eml(data: bytes) -> bool:
    """Whether the bytes start with headers that a mail server writes."""
    head = re.split(rb"\r?\n\r?\n", data[:65536].removeprefix(BOM_UTF8), maxsplit=1)[0]
    return bool(_FIELD.match(head) and _WRITTEN_BY_SERVERS.search(head))


def read_eml(name: str, data: bytes, load: FileReader) -> Papers:
    """Read an EML file, and its attachments with `load`."""
    if b"\x00" in data[:64]:
        data = decode(data).encode()
    data = data.removeprefix(BOM_UTF8).lstrip()
    return read_email(name, _email(message_from_bytes(data, policy=policy.compat32)), load)


def read_mbox(name: str, data: bytes, load: FileReader) -> Papers:
    """Read each email in a mailbox, and their attachments with `load`."""
    messages = [part for part in _SEPARATOR.split(data) if part.strip()]
    if not messages:
        raise UnreadableError("the mailbox is empty; export it again from the mail program")
    papers = Papers()
    with enter_container() as budget:
        budget.spend(0, len(messages))
        for number, message in enumerate(messages, 1):
            part = f"{name}/message {number}"
            try:
                papers.extend(read_eml(part, re.sub(rb"(?m)^>(>*From )", rb"\1", message), load))
            except Exception as error:  # One bad message must not cost the mailbox.
                papers.report(part, why_unreadable(error))
    return papers


def _email(root: Part) -> Email:
    email = Email(ThreadMessage(""))
    body = "\n\n".join(_texts(root, email))
    email.message = ThreadMessage(
        body, _sent(root), *(_header(root, key) for key in ("From", "To", "Subject"))
    )
    return email


def _texts(part: Part, email: Email) -> list[str]:
    """The body's pieces. Attachments and problems met on the way are added to `email`."""
    kind = part.get_content_type()
    filename = _decoded(part.get_filename() or "")
    children = cast(list[Part], part.get_payload()) if part.is_multipart() else []
    if any(isinstance(defect, CloseBoundaryNotFoundDefect) for defect in part.defects):
        email.problems.append("the email is cut short, so its end is missing; save it again")
    if kind in _ENCRYPTED:
        email.problems.append(ENCRYPTED)
    elif kind == "message/rfc822" and children:
        email.attachments.append(MailAttachment(filename or "attached email", lambda: _email(children[0])))
    elif kind == "multipart/alternative" and children:
        return [choose_version(["\n\n".join(_texts(child, email)) for child in children], email)]
    elif children:
        return [text for child in children for text in _texts(child, email)]
    elif not kind.endswith(_SIGNATURES):
        data = cast(bytes, part.get_payload(decode=True) or b"")
        is_attached = part.get_content_disposition() == "attachment"
        if kind in ("text/plain", "text/html") and not filename and not is_attached:
            text = _text(data, part.get_content_charset())
            return [html_body(text, email) if kind == "text/html" else _unwrapped(text, part)]
        name = filename or f"attachment{guess_extension(kind) or ''}"
        email.attachments.append(MailAttachment(name, lambda: data, not is_attached))
    return []


def _text(data: bytes, charset: str | None) -> str:
    # Mail that claims ASCII or Latin-1 is usually UTF-8 or Windows-1252.
    if charset not in (None, "us-ascii", "iso-8859-1"):
        with suppress(LookupError, ValueError):
            return data.decode(charset)
    return decode(data)


def _unwrapped(text: str, part: Part) -> str:
    # With DelSp, a line that ends in a space may break in the middle of a word or number.
    return re.sub(r" \r?\n(?:>+ ?)?", "", text) if str(part.get_param("delsp")).lower() == "yes" else text


def _header(part: Part, key: str) -> str:
    raw = next((str(value) for name, value in part.raw_items() if name.lower() == key.lower()), "")
    return _decoded(raw)


def _decoded(raw: str) -> str:
    text = _text(raw.encode("utf-8", "surrogateescape"), "utf-8")
    with suppress(Exception):  # A malformed encoded word stays as it was written.
        text = str(make_header(decode_header(text)))
    return " ".join(text.split())


def _sent(part: Part) -> date | None:
    try:
        return day_sent(parsedate_to_datetime(_header(part, "Date")))
    except (ValueError, OverflowError):
        return None
