"""Printing a result, for a script or for a person."""

import json
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from pydantic import BaseModel

    from ..tools.case.outcome import Outcome


def print_json(value: "BaseModel | dict[str, object]") -> None:
    """ASCII only, so that it survives any encoding and carries no control character to a terminal."""
    from pydantic_core import to_jsonable_python

    print(json.dumps(to_jsonable_python(value), indent=2))


def print_outcome(outcome: "Outcome", as_json: bool) -> None:
    if as_json:
        print_json(outcome)
        return
    from .screen.answers import show_outcome
    from .screen.page import Page

    show_outcome(Page(), outcome)
