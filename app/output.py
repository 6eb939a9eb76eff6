"""Printing a result, for a script or for a person."""

import json
from collections.abc import Callable
from typing import TYPE_CHECKING, TypeVar

from pydantic_core import to_jsonable_python

from ..tools.case.outcome import Outcome

if TYPE_CHECKING:
    from .screen.page import Page

Result = TypeVar("Result")


def print_json(value: object) -> None:
    """Print JSON in ASCII, which survives any encoding and carries no control character to a terminal."""
    print(json.dumps(to_jsonable_python(value), indent=2))


def print_result(
    result: Result, as_json: bool, show: "Callable[[Page, Result], None]", json_form: object = None
) -> None:
    """Print a result as a page or as JSON. Give `json_form` if the JSON is not the result itself."""
    if as_json:
        print_json(json_form or result)
    else:
        from .screen.page import Page

        show(Page(), result)


def print_done(message: str, as_json: bool, **fields: object) -> None:
    """Say in one line what was done, or print its fields as JSON."""
    print_result(fields, as_json, lambda *_: print(message))


def print_outcome(outcome: Outcome, as_json: bool) -> None:
    """Print the answers with their working."""
    from .screen.answers import show_outcome

    print_result(outcome, as_json, show_outcome)
