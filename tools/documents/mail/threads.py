"""A thread, split into its messages, since "today" means a different day in each."""

import re
from dataclasses import dataclass, replace
from datetime import date

from ..parts.headings import heading_at, unmarked
from ..parts.stamps import days_in


@dataclass(frozen=True)
class ThreadMessage:
    """One message of a thread: its body, and what its heading gives."""

    body: str
    written: date | None = None
    sender: str = ""
    recipient: str = ""
    subject: str = ""


_RULE = re.compile(r"[-_ ]{2,}")


def split_thread(message: ThreadMessage) -> list[ThreadMessage]:
    """Split an email into the writer's own words, then each quoted message with its own date."""
    raw = message.body.split("\n")
    depths, lines = zip(*map(unmarked, raw), strict=True)
    parts: list[tuple[ThreadMessage, list[str]]] = [(message, [])]
    # Who is speaking at each depth of ">" marks, so that a reply between quotations keeps its own day.
    speakers = {0: parts[0]}
    row = 0
    while row < len(lines):
        depth = depths[row]
        if found := heading_at(lines, row):
            days = days_in(found.when, message.written)
            day = days[0] if len(days) == 1 else None
            heading = ThreadMessage("", day, found.sender, found.recipient, found.subject)
            row += found.lines
            first = next((at for at in range(row, len(lines)) if lines[at]), row - 1)
            depth = max(depth, depths[first])
            speakers = {level: part for level, part in speakers.items() if level < depth}
            parts.append(speakers.setdefault(depth, (heading, [])))
            continue
        if lines[row] and depth not in speakers:
            parts.append(speakers.setdefault(depth, (ThreadMessage(""), [])))
        if depth in speakers and not _RULE.fullmatch(lines[row]):
            speakers[depth][1].append(lines[row])
        row += 1
    return [replace(heading, body="\n".join(body).strip()) for heading, body in parts]
