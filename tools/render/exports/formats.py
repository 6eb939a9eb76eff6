"""The formats, and the call that turns an export's contents into a file's bytes."""

import re
from dataclasses import dataclass
from importlib import import_module
from pathlib import Path
from typing import NamedTuple

from ...errors import UsageError
from ...text.words import listed
from ..headline import claim_name
from .contents import Contents
from .wording import has_no_event, warnings


class Format(NamedTuple):
    """An export format, and the module that writes it."""

    # The module whose `write(contents)` gives the bytes. It is imported on first use.
    module: str
    description: str
    media_type: str


_OFFICE = "application/vnd.openxmlformats-officedocument"
FORMATS = {
    "ics": Format("calendar_file", "calendar", "text/calendar; charset=utf-8"),
    "xlsx": Format("workbook", "chronology", f"{_OFFICE}.spreadsheetml.sheet"),
    "csv": Format("csv_file", "chronology", "text/csv; charset=utf-8"),
    "docx": Format("word_file", "chronology", f"{_OFFICE}.wordprocessingml.document"),
    "html": Format("report", "report", "text/html; charset=utf-8"),
}


@dataclass(frozen=True)
class File:
    """A finished export."""

    data: bytes
    description: str
    media_type: str
    # Plain ASCII, safe in a Content-Disposition header.
    filename: str
    # What to tell the user as the file is handed over.
    notices: list[str]


def render(contents: Contents, file_format: str) -> File:
    """Write the contents in one of `FORMATS`."""
    if file_format not in FORMATS:
        raise UsageError(f"There is no format {file_format!r}. Choose {listed(list(FORMATS), 'or')}.")
    module, description, media_type = FORMATS[file_format]
    data = import_module(f".{module}", __package__).write(contents)
    stem = re.sub(r"[^a-z0-9]+", "-", contents.name.lower())[:60].strip("-") or "matter"
    notices = warnings(contents)
    if file_format == "ics":
        notices += [
            f"{claim_name(answer)} has no date yet, so it is not in the calendar. Remove any older event."
            for answer in contents.answers
            if answer.act_by is None
        ]
        if any(has_no_event(answer, contents.answers) for answer in contents.answers):
            notices.append(
                "Other limits that share the main date, or have passed, have no event of their own. "
                "Remove any older event for them."
            )
    return File(data, description, media_type, f"{stem}-{description}.{file_format}", notices)


def format_for(out: Path, asked: str | None) -> str:
    """Choose the format from `--format` or the file's suffix. Raises UsageError if they disagree."""
    suffix = out.suffix.lower().removeprefix(".")
    implied = "html" if suffix == "htm" else suffix if suffix in FORMATS else None
    if asked and implied and asked != implied:
        raise UsageError(f"{out.name} ends in .{suffix}, but --format is {asked}. Make them agree.")
    if chosen := asked or implied:
        return chosen
    endings = listed([f".{name}" for name in FORMATS], "or")
    advice = " For a PDF, print the .html report from your browser." if suffix == "pdf" else ""
    raise UsageError(f"End the name {out.name} in {endings}, or give --format.{advice}")
