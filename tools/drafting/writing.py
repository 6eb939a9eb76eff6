"""Write findings as a draft pack, with the statute's words beside each value."""

import json
import re
import textwrap
from datetime import date
from pathlib import Path

from ..citation import Citation
from ..disk import check_destination, save
from ..errors import UsageError
from ..packs.catalogue import shipped_packs
from ..packs.files import UNCONFIRMED_DAY, parse_pack
from ..text.quoting import excerpt, one_line
from .model import Findings, FoundPeriod

# Marks the notes that confirming the draft removes.
ASK = "#? "
UNKNOWN_JURISDICTION = "unknown"
_ID = re.compile(r"[a-z0-9]+(-[a-z0-9]+)*")
_DATE_OF = re.compile(r"(?i)^(?:the )?(?:(?:date|day) (?:of |on which |when |that ))?(?:the )?")
_MARKS = re.compile(r"\[[FX]\d+|[\[\]]|^\(\w+\)")


def default_id(statute: Path) -> str:
    """Make a pack id from a file's name, avoiding the ids of shipped packs."""
    slug = "-".join(re.findall(r"[a-z0-9]+", statute.stem.lower())) or "draft"
    return f"my-{slug}" if any(pack.id == slug for pack in shipped_packs()) else slug


def _id_for(out: Path) -> str:
    """A pack's id is its file's name."""
    if out.suffix != ".toml" or not _ID.fullmatch(out.stem):
        raise UsageError(
            f"A pack is named in small letters, digits and hyphens. Try --out {default_id(out)}.toml."
        )
    if any(pack.id == out.stem for pack in shipped_packs()):
        raise UsageError(f"Actby has its own {out.stem}. Try --out my-{out.name}.")
    return out.stem


def save_draft(findings: Findings, out: Path, today: date, *, replace: bool) -> str:
    """Write the draft pack to `out`, and return its text."""
    text = draft_text(findings, _id_for(out), today)
    parse_pack(text, out)
    check_destination(out, replace=replace)
    save(out, text.encode(), replace=replace)
    return text


def statute_quote(citation: Citation) -> str:
    """Return a short quotation without the editor's brackets."""
    return excerpt(_MARKS.sub("", _MARKS.sub("", citation.quote).strip()))


def describe_period(found: FoundPeriod) -> str:
    """Describe a period on one line, with why it was set aside."""
    reason = f" ({found.set_aside})" if found.set_aside else ""
    return f'Period {found.number}, {found.words}{reason}: "{statute_quote(found.citation)}"'


def draft_text(findings: Findings, pack_id: str, today: date) -> str:
    """Return the TOML of a draft pack."""
    pause, counting = findings.conciliation, findings.limit.counting
    top = [
        _note(f"Drafted by Actby from {findings.document}."),
        _note(
            "This draft gives no deadline until a person confirms it. Check every value against the law, "
            "then either answer the notes marked like this one and delete the line `draft = true`, or run:",
            ASK,
        ),
        f"{ASK}  actby rules confirm {pack_id}.toml --counting {counting} --in-force-from DATE",
        *(_note(f"To check: {doubt}") for doubt in findings.doubts),
        _keys(format_version=1, id=pack_id, draft=True, title=findings.title, provision=findings.provision),
        _keys(
            jurisdiction=findings.jurisdiction or UNKNOWN_JURISDICTION, forum=findings.forum or "the court"
        ),
        _keys(priority=500, law_checked=today, presentation_event=findings.step),
    ]
    if pause:
        top.append(_cited("Conciliation", pause.citation))
    if pause and pause.include:
        top.append(_keys(include=[pause.include]))
    tables = [top, *_start(findings, pack_id), _version(findings), *_surroundings(findings)]
    return "\n\n".join("\n".join(lines) for lines in tables) + "\n"


def _start(findings: Findings, pack_id: str) -> list[list[str]]:
    limit = findings.limit
    words = limit.start or ""
    name = _DATE_OF.sub("", words) or words
    event = limit.event or f"{pack_id.replace('-', '_')}_start"
    anchor = [
        "[anchor]",
        _cited("Time runs from", limit.start_citation),
        _keys(name=name, plain=words, events=[event], question=f'Time runs from "{words}". When was that?'),
        _keys(source=findings.provision),
    ]
    if findings.series:
        anchor += [_cited("The last of a series counts", findings.series), _keys(series=True)]
    raised = [
        "[raised_by]",
        _note("Papers that date one of these events raise this limit."),
        _keys(events=[event]),
    ]
    if limit.event:
        return [anchor, raised]
    own = [
        f"[events.{event}]",
        _note("Add the words that papers use for this event. Each is a regular expression, in lower case."),
        _keys(label=name[0].upper() + name[1:], nouns=[re.sub(r"[^a-z ,'-]", ".", name.lower())], verbs=[]),
    ]
    return [anchor, raised, own]


def _version(findings: Findings) -> list[str]:
    limit = findings.limit
    lines = [
        "[[versions]]",
        _note(
            "When is this wording in force? Give the first starting date to which it applies. If the "
            "period has since changed, add another [[versions]] table from the day of the change.",
            ASK,
        ),
        _keys(in_force_from=UNCONFIRMED_DAY),
        _cited("The period", limit.citation),
        _keys(period=limit.period),
        _note(
            f'The text says "{limit.counting_words}". Is that {limit.counting} here? "inclusive" makes the '
            'starting day day one, "exclusive" leaves it out, and "clear" leaves out the last day too. '
            "An interpretation Act or a ruling can override the words.",
            ASK,
        ),
        _keys(counting=limit.counting),
    ]
    if limit.days != "calendar":
        lines.append(_keys(days=limit.days))
    if limit.direction != "after":
        lines.append(_keys(direction=limit.direction))
    others = [_note(f"Not used. {describe_period(found_period)}") for found_period in findings.others]
    return [*lines, _keys(source=findings.provision), *others]


def _surroundings(findings: Findings) -> list[list[str]]:
    roll = [
        "[roll]",
        _note('If a last day on a weekend or holiday moves to the next open day, write "next_open".'),
        _keys(rule="none", source="assumed, since it gives the earlier date"),
    ]
    tables = [roll]
    if (pause := findings.conciliation) and pause.include:
        tables.append(["[pause.sources]", _keys(statute=pause.statute)])
    if discretion := findings.discretion:
        test = f'the provision allows it: "{statute_quote(discretion.citation)}"'
        tables.append(["[extension]", _keys(name=discretion.name, test=test, source=findings.provision)])
    example = [
        _note("Add an example whose last day you know from a ruling or have counted by hand:", ASK),
        *(
            ASK + line
            for line in ("[[examples]]", 'name = "..."', "anchor = YYYY-MM-DD", "deadline = YYYY-MM-DD")
        ),
    ]
    source = ["[[sources]]", _keys(cite=findings.provision, supports="The period and the starting event")]
    return [*tables, source, example]


def _keys(**values: object) -> str:
    return "\n".join(f"{key} = {_value(value)}" for key, value in values.items())


def _note(text: str, mark: str = "# ") -> str:
    return textwrap.fill(one_line(text), 108, initial_indent=mark, subsequent_indent=mark)


def _cited(label: str, citation: Citation | None) -> str:
    return _note(f'{label}: "{statute_quote(citation)}" (page {citation.page})' if citation else label)


def _value(value: object) -> str:
    if isinstance(value, date):
        return value.isoformat()
    if isinstance(value, list):
        return f"[{', '.join(map(_value, value))}]"
    return json.dumps(one_line(value) if isinstance(value, str) else value, ensure_ascii=False)
