"""One matter's result, and the count of them all."""

from datetime import date
from typing import Any, NamedTuple

from pydantic import BaseModel

from ...tools.case.outcome import Outcome

FORMAT_VERSION = 1
_ERRORS_NAMED = 10

# What `review --json` prints, after `format_version`, `matter` and `error`.
Record = dict[str, Any]


class Result(NamedTuple):
    """One matter's outcome, or the error that prevented it."""

    outcome: dict[str, Any] | None = None
    error: str | None = None
    # The fault may not lie in the papers, so the next run tries the matter again.
    retry: bool = False

    def record(self, matter: str) -> Record:
        outcome = self.outcome or Outcome(answers=[]).model_dump(mode="json")
        return {"format_version": FORMAT_VERSION, "matter": matter, "error": self.error, **outcome}


class MatterError(BaseModel):
    """A matter that could not be reviewed, and why."""

    matter: str
    error: str


class Summary(BaseModel):
    """The totals of a batch, as `actby batch` reports them."""

    path: str
    journal: str
    today: date
    reader: str
    matters: int = 0
    # Each matter is in one of these four, by its main answer.
    determined: int = 0
    uncertain: int = 0
    no_deadline: int = 0
    errors: int = 0
    # Answered with some of the papers unread, or without the model that was asked for.
    partly_read: int = 0
    model_failed: int = 0
    # Kept from an earlier run, and due to be tried again by the next.
    resumed: int = 0
    to_retry: int = 0
    first_errors: list[MatterError] = []
    seconds: float = 0
    notices: list[str] = []

    def add(self, record: Record) -> None:
        self.matters += 1
        if record["error"]:
            self.errors += 1
            if len(self.first_errors) < _ERRORS_NAMED:
                self.first_errors.append(MatterError(matter=record["matter"], error=record["error"]))
            return
        self.partly_read += bool(record["unread"])
        self.model_failed += record["reader"] != self.reader
        main = record["answers"][0] if record["answers"] else None
        if main is None or main["act_by"] is None:
            self.no_deadline += 1
        elif main["status"] == "determined" and not (main["paused"] or main["provisional"]):
            self.determined += 1
        else:
            self.uncertain += 1
