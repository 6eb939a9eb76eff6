"""Outlook's MSG files, laid out as Microsoft's [MS-OXMSG] describes."""

import io
import struct
from contextlib import suppress
from dataclasses import dataclass
from datetime import UTC, date, datetime, timedelta
from typing import TYPE_CHECKING

from ..document import FileReader, Papers
from ..encoding import decode
from ..limits import UnreadableError
from .message import Email, MailAttachment, day_sent, read_email
from .threads import ThreadMessage
from .versions import choose_version, html_body

if TYPE_CHECKING:
    from olefile import OleFileIO

_SUBJECT, _SENDER, _RECIPIENTS = "0037", "0C1A", "0E04"
_BODY, _RICH_BODY, _HTML_BODY = "1000", "1009", "1013"
_CONTENT, _SHORT_NAME, _LONG_NAME, _DISPLAY_NAME, _CONTENT_ID = "3701", "3704", "3707", "3001", "3712"
_SUBMITTED, _DELIVERED = 0x00390040, 0x0E060040
_PROPERTIES = "__properties_version1.0"
_EMBEDDED = "__substg1.0_3701000D/"
_DAMAGED = "it is damaged, or is not an Outlook message; save it again as EML or PDF"


def read_msg(name: str, data: bytes, load: FileReader) -> Papers:
    """Read an Outlook message, and its attachments with `load`."""
    import olefile

    try:
        with olefile.OleFileIO(io.BytesIO(data)) as file:
            if not file.exists(_PROPERTIES):
                raise UnreadableError(_DAMAGED)
            return read_email(name, _email(_Storage(file, "")), load)
    except (OSError, ValueError, struct.error) as error:
        raise UnreadableError(_DAMAGED) from error


@dataclass(frozen=True)
class _Storage:
    file: "OleFileIO"
    path: str

    def stream(self, name: str) -> bytes:
        if not self.file.exists(self.path + name):
            return b""
        return self.file.openstream(self.path + name).read()

    def binary(self, tag: str) -> bytes:
        return self.stream(f"__substg1.0_{tag}0102")

    def text(self, tag: str) -> str:
        wide = self.stream(f"__substg1.0_{tag}001F").decode("utf-16-le", errors="replace")
        return wide.rstrip("\x00") or decode(self.stream(f"__substg1.0_{tag}001E"))

    def attachments(self) -> list["_Storage"]:
        paths = ("/".join(entry) for entry in self.file.listdir(streams=False, storages=True))
        own = (path for path in paths if path.startswith(f"{self.path}__attach_"))
        return [_Storage(self.file, f"{path}/") for path in own if "/" not in path[len(self.path) :]]


def _email(storage: _Storage) -> Email:
    email = Email(ThreadMessage(""), [_attachment(other) for other in storage.attachments()])
    markup = storage.text(_HTML_BODY) or decode(storage.binary(_HTML_BODY))
    body = choose_version([storage.text(_BODY), html_body(markup, email)], email)
    email.message = ThreadMessage(body, _sent(storage), *map(storage.text, (_SENDER, _RECIPIENTS, _SUBJECT)))
    if not body.strip() and storage.binary(_RICH_BODY):
        email.problems.append("its text is stored only as Outlook rich text; save the email as PDF")
    return email


def _attachment(storage: _Storage) -> MailAttachment:
    def content() -> bytes | Email:
        if storage.file.exists(storage.path + _EMBEDDED + _PROPERTIES):
            return _email(_Storage(storage.file, storage.path + _EMBEDDED))
        if not (data := storage.binary(_CONTENT)):
            raise UnreadableError("the email holds only a link to it; add the file itself")
        return data

    name = storage.text(_LONG_NAME) or storage.text(_SHORT_NAME) or storage.text(_DISPLAY_NAME)
    return MailAttachment(name or "attachment", content, bool(storage.text(_CONTENT_ID)))


def _sent(storage: _Storage) -> date | None:
    table = storage.stream(_PROPERTIES)[24 if storage.path else 32 :]
    values = {tag: value for tag, _, value in struct.iter_unpack("<IIQ", table[: len(table) // 16 * 16])}
    if ticks := values.get(_SUBMITTED) or values.get(_DELIVERED):
        with suppress(OverflowError):
            return day_sent(datetime(1601, 1, 1, tzinfo=UTC) + timedelta(microseconds=ticks // 10))
    return None
