"""An email's plain and HTML bodies, of which either may be a stub or may say something else."""

import re
from dataclasses import replace
from functools import partial

from ..office.html import build_html
from ..patterns import MONTH
from .message import Email, MailAttachment

_LINK = re.compile(r"(?:https?://|mailto:|cid:)\S+")
_DATED = re.compile(rf"\d+|{MONTH}|\w+day|tomorrow", re.IGNORECASE)
_DATE = re.compile(
    rf"\b\d\d?(?:st|nd|rd|th)?\s(?:of\s)?{MONTH}|\b{MONTH}\s\d|\d[/.-]\d\d?[/.-]\d|\b\w{{2,6}}day\b|\btomorrow\b",
    re.IGNORECASE,
)


def html_body(markup: str, email: Email) -> str:
    """Return the text of an HTML body. Its pictures and problems are added to `email`."""
    built = build_html(markup)
    for picture in dict.fromkeys(built.pictures):
        email.attachments.append(MailAttachment("picture", partial(bytes, picture), is_inline=True))
    email.problems += dict.fromkeys(built.problems)
    return built.text()


def choose_version(versions: list[str], email: Email) -> str:
    """Return the plainest version that says it all. Another with dates of its own is attached to `email`."""
    words = [set(re.findall(r"\d+|[^\W\d_]+", _LINK.sub(" ", version).lower())) for version in versions]
    dates = [_dates(version) for version in versions]
    # Mail programs put the richest version last, and show that one.
    shown = max((at for at, found in enumerate(words) if found), default=0)

    def says_it_all(at: int) -> bool:
        missing = words[shown] - words[at]
        is_close = len(missing) <= len(words[shown]) // 50 and not any(map(_DATED.fullmatch, missing))
        return is_close and dates[at] == dates[shown]

    chosen = next(filter(says_it_all, range(len(versions))))
    for version, found in zip(versions, dates, strict=True):
        if found - dates[chosen]:
            email.attachments.append(MailAttachment("plain text version", partial(_reworded, email, version)))
    return versions[chosen]


def _dates(text: str) -> set[str]:
    return set(_DATE.findall(" ".join(re.sub(r"[*_>]", " ", _LINK.sub(" ", text)).lower().split())))


def _reworded(email: Email, body: str) -> Email:
    return Email(replace(email.message, body=body))
