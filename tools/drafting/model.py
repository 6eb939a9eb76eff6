"""What a provision was found to say."""

from typing import Literal

from pydantic import BaseModel

from ..citation import Citation
from ..packs.schema import Counting, Days


class FoundPeriod(BaseModel):
    """A period that a statute mentions, with how and from what it is counted."""

    # Its place among the text's periods, from 1, as `--pick` takes it.
    number: int
    period: str
    words: str
    days: Days = "calendar"
    direction: Literal["after", "before"] = "after"
    # The rest is None where the text counts the period from nothing.
    counting: Counting | None = None
    counting_words: str | None = None
    start: str | None = None
    # The vocabulary's event for `start`, if one fits.
    event: str | None = None
    # Why it was not taken as the time limit.
    set_aside: str | None = None
    citation: Citation
    counting_citation: Citation | None = None
    start_citation: Citation | None = None


class Discretion(BaseModel):
    """A power to extend the time limit."""

    name: str
    citation: Citation


class Conciliation(BaseModel):
    """A reference to conciliation, which may pause the time limit."""

    section: str | None
    # The shared block of a shipped pack that pauses under the same section, and that section in full.
    include: str | None = None
    statute: str | None = None
    citation: Citation


class Findings(BaseModel):
    """Everything read from a provision that a draft pack needs."""

    format_version: Literal[1] = 1
    document: str
    title: str
    provision: str
    jurisdiction: str | None
    forum: str | None
    step: str
    limit: FoundPeriod
    others: list[FoundPeriod]
    series: Citation | None
    discretion: Discretion | None
    conciliation: Conciliation | None
    # What the person who confirms the draft must look into.
    doubts: list[str]
