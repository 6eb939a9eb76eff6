"""What every system gives back for a labelled case."""

from datetime import date

from pydantic import BaseModel

from ...tools.engine.answer import Answer


class ReadDate(BaseModel):
    """A date as the reader gave it to the binder."""

    event: str
    day: date
    stance: str


class Response(BaseModel):
    """A system's answer, with the dates that it read."""

    answer: Answer
    # None for a system that has no separate reading step.
    read: list[ReadDate] | None = None
    # The system was not told the claim, and did not see it. That is a miss even where it should abstain.
    overlooked: bool = False
