"""K1-K5: do six answers about one claim agree with each other? The checks know no law."""

import datetime as dt
import re
from typing import Annotated, Literal

from pydantic import AliasChoices, BaseModel, BeforeValidator, Field

from ..text.words import MONTHS, count, listed, long_date
from .answer import Answer

_VERDICTS = {"in_time": "in_time", "timely": "in_time", "out_of_time": "out_of_time", "late": "out_of_time"}
_BOOLEANS = {"true": True, "yes": True, "false": False, "no": False}
_ISO_DAY = re.compile(r"(\d{4})-(\d\d)-(\d\d)(?:[T ]\d\d:[\d:.+Z-]{2,20})?")
_LONG_DAY = re.compile(rf"(\d\d?)(?:st|nd|rd|th)? ({'|'.join(MONTHS)}),? (\d{{4}})", re.IGNORECASE | re.ASCII)


def _read_day(value: object) -> dt.date | None:
    text = str(value).strip() if isinstance(value, str | dt.date) else ""
    try:
        if match := _ISO_DAY.fullmatch(text):
            return dt.date(*map(int, match.groups()))
        if match := _LONG_DAY.fullmatch(text):
            return dt.date(int(match[3]), MONTHS.index(match[2].capitalize()) + 1, int(match[1]))
    except ValueError:
        return None
    return None


def _read_verdict(value: object) -> str | None:
    return _VERDICTS.get("_".join(str(value).lower().replace("-", " ").split()))


def _read_days(value: object) -> int | None:
    match = re.fullmatch(r"([+-]?\d{1,7})(?:\.0+)?(?: days?)?", str(value).strip().replace("−", "-"))
    return int(match[1]) if match else None


def _read_boolean(value: object) -> bool | None:
    return _BOOLEANS.get(str(value).strip().lower())


_Day = Annotated[dt.date | None, BeforeValidator(_read_day)]


class Claims(BaseModel):
    """What someone says about one claim. A value that is absent or unreadable is an abstention."""

    presented: _Day = None
    deadline: _Day = None
    last_date: _Day = None
    verdict: Annotated[Literal["in_time", "out_of_time"] | None, BeforeValidator(_read_verdict)] = None
    delta_days: Annotated[int | None, BeforeValidator(_read_days)] = Field(
        default=None, validation_alias=AliasChoices("delta_days", "days_late")
    )
    complied: Annotated[bool | None, BeforeValidator(_read_boolean)] = None


class Check(BaseModel):
    """The result of one of K1-K5."""

    id: str
    status: Literal["pass", "fail", "unchecked"]
    text: str
    # K4 follows from K1-K3, so counting it would count one fault twice.
    counted: bool = True


class ConsistencyReport(BaseModel):
    """The results of all five checks."""

    checks: list[Check]
    # No counted check failed. This says little unless `complete` is true too.
    coherent: bool
    complete: bool
    # The fields that were absent or unreadable.
    abstained: list[str]


def claims_of(answer: Answer) -> Claims:
    """The six fields as an answer states them."""
    verdicts = {"in_time": "in_time", "late": "out_of_time"}
    return Claims.model_validate(
        {
            "presented": answer.presented,
            "deadline": answer.deadline,
            "last_date": answer.act_by if answer.deadline else None,
            "verdict": verdicts.get(answer.verdict or ""),
            "delta_days": answer.days_late,
            "complied": answer.verdict and answer.verdict == "in_time",
        }
    )


_Finding = tuple[bool, str] | None


def _verdict_words(claims: Claims) -> str:
    return f"The verdict is {'in time' if claims.verdict == 'in_time' else 'out of time'}"


def _joined(holds: bool, first: str, second: str) -> _Finding:
    return holds, f"{first}, {'and' if holds else 'but'} {second}."


def _margin(days: int) -> str:
    return f"{count(abs(days), 'day')} {'late' if days > 0 else 'early'}" if days else "on the last day"


def _k1(c: Claims) -> _Finding:
    if not (c.deadline and c.last_date):
        return None
    last = f"the last day in time is {long_date(c.last_date)}"
    return _joined(c.deadline == c.last_date, f"The deadline is {long_date(c.deadline)}", last)


def _k2(c: Claims) -> _Finding:
    if not (c.presented and c.deadline) or c.delta_days is None:
        return None
    days = (c.presented - c.deadline).days
    said = f"The claim is said to be {_margin(c.delta_days)}"
    return _joined(days == c.delta_days, said, f"the dates make it {_margin(days)}")


def _k3(c: Claims) -> _Finding:
    if not c.verdict or c.delta_days is None:
        return None
    holds = (c.verdict == "in_time") == (c.delta_days <= 0)
    return _joined(holds, _verdict_words(c), f"the claim is said to be {_margin(c.delta_days)}")


def _k4(c: Claims) -> _Finding:
    if not (c.verdict and c.presented and c.last_date):
        return None
    in_time = c.presented <= c.last_date
    when = f"the claim was presented {'by' if in_time else 'after'} the last day in time"
    return _joined((c.verdict == "in_time") == in_time, _verdict_words(c), when)


def _k5(c: Claims) -> _Finding:
    if not c.verdict or c.complied is None:
        return None
    met = f"the limit is said {'to' if c.complied else 'not to'} have been met"
    return _joined((c.verdict == "in_time") == c.complied, _verdict_words(c), met)


_CHECKS = (
    ("K1", _k1, ("deadline", "last_date")),
    ("K2", _k2, ("presented", "deadline", "delta_days")),
    ("K3", _k3, ("verdict", "delta_days")),
    ("K4", _k4, ("verdict", "presented", "last_date")),
    ("K5", _k5, ("verdict", "complied")),
)


def check_claims(claims: Claims) -> ConsistencyReport:
    """Run K1-K5. A check that lacks an input is reported as unchecked."""
    abstained = [field for field, value in claims if value is None]
    checks = []
    for name, run, needs in _CHECKS:
        if finding := run(claims):
            status, text = "pass" if finding[0] else "fail", finding[1]
        else:
            lacking = listed([field for field in needs if field in abstained], "or")
            status, text = "unchecked", f"No readable {lacking} was given."
        checks.append(Check(id=name, status=status, text=text, counted=name != "K4"))
    coherent = not any(check.counted and check.status == "fail" for check in checks)
    return ConsistencyReport(checks=checks, coherent=coherent, complete=not abstained, abstained=abstained)
