"""The whole review as one HTML file, with no script and nothing loaded from elsewhere."""

import re
from functools import cache
from importlib.resources import files
from typing import NamedTuple

from jinja2 import Environment, StrictUndefined, Template
from markupsafe import Markup, escape

from ...engine.answer import Answer, Input
from ...text.quoting import excerpt, one_line, place
from ...text.words import MONTHS, count, long_date
from ..candidates import consequence, starting_point
from ..disclaimer import NOT_LEGAL_ADVICE
from ..headline import claim_name, deadline_line, has_passed, tone
from ..inputs import INPUTS, input_name
from ..key_facts import key_facts_line
from ..secondary import HEADING, briefs
from ..unread import unread_line
from .chronology import quotation, rows_of
from .contents import Contents
from .picture import picture
from .wording import shift_in_words, warnings

_DAY = re.compile(rf"\b\d{{1,2}} (?:{'|'.join(MONTHS)})(?: \d{{4}})?\b")


class Quote(NamedTuple):
    """An excerpt, and where it comes from."""

    quote: str
    place: str


def write(contents: Contents) -> bytes:
    """Return the HTML report."""
    return (
        _template()
        .render(
            contents=contents,
            claims=[answer for answer in contents.answers if not answer.secondary],
            others_heading=HEADING,
            others=briefs(contents.answers),
            title=escape(one_line(contents.name)),
            rows=rows_of(contents.timeline),
            warnings=[*_earlier_dates(contents.answers), *warnings(contents)],
            stylesheet=Markup(_asset("report.css")),
            disclaimer=NOT_LEGAL_ADVICE,
        )
        .encode()
    )


def _earlier_dates(answers: list[Answer]) -> list[str]:
    """What the first headline alone would hide."""
    first = answers[0].act_by if answers else None
    return [
        f"{claim_name(answer)} has an earlier date, {long_date(answer.act_by)}."
        for answer in answers[1:]
        if first and answer.act_by and answer.act_by < first and answer.matter == answers[0].matter
        if not (answer.secondary and has_passed(answer))
    ]


def _quotes(answer: Answer, name: Input) -> list[Quote]:
    cited = answer.citations.get(name, [])
    return list(dict.fromkeys(Quote(excerpt(c.quote, getattr(answer, name)), place(c)) for c in cited))


def _dates_found(answer: Answer) -> list[tuple[str, list[Quote]]]:
    """An abstention has no steps, yet the dates that it did find must still be checkable."""
    introduced = {step.input for step in answer.working}
    return [
        (f"{input_name(answer, name)}: {long_date(day)}.", _quotes(answer, name))
        for name in INPUTS
        if name not in introduced and (day := getattr(answer, name))
    ]


def _printable(value: object) -> object:
    """Text loses its control characters, and a date is never split across lines."""
    if not isinstance(value, str) or isinstance(value, Markup):
        return value
    return Markup(_DAY.sub(r'<span class="day">\g<0></span>', str(escape(one_line(value)))))


def _asset(name: str) -> str:
    return files(__name__.rpartition(".")[0]).joinpath(name).read_text(encoding="utf-8")


@cache
def _template() -> Template:
    environment = Environment(
        autoescape=True, undefined=StrictUndefined, finalize=_printable, trim_blocks=True, lstrip_blocks=True
    )
    shared = (
        claim_name,
        consequence,
        count,
        deadline_line,
        key_facts_line,
        long_date,
        quotation,
        shift_in_words,
        starting_point,
    )
    return environment.from_string(
        _asset("report.html"),
        {
            **{function.__name__: function for function in (*shared, tone, unread_line)},
            "quotes": _quotes,
            "dates_found": _dates_found,
            "picture": lambda answer: Markup(picture(answer)),
        },
    )
