"""Every failure as JSON that names its cause and how to fix it."""

import os
import sys
import traceback
from typing import Literal

from fastapi import Request
from fastapi.exceptions import RequestValidationError
from fastapi.responses import JSONResponse
from pydantic import BaseModel, Field
from starlette.exceptions import HTTPException

from ...tools.case.store.matters import NoSuchMatterError
from ...tools.case.typed_dates import FieldError
from ...tools.errors import ActbyError, UsageError
from .workbench.sources import NoSuchDocumentError

Kind = Literal["bad_request", "no_token", "foreign", "not_found", "too_large", "failed", "unexpected"]
_STATUS: dict[Kind, int] = {
    "bad_request": 400,
    "no_token": 401,
    "foreign": 403,
    "not_found": 404,
    "too_large": 413,
    "failed": 422,
    "unexpected": 500,
}


class Problem(BaseModel):
    """What went wrong with a request."""

    kind: Kind
    message: str = Field(description="The cause and the fix, in words for the user.")
    field: str | None = Field(default=None, description="The input at fault, if it is one.")


class Failure(BaseModel):
    """The body of every error response."""

    error: Problem


# For a route whose own media type is not JSON, which FastAPI would give to its errors too.
FAILURE_DOCUMENTED = {
    "description": "The cause and the fix.",
    "content": {"application/json": {"schema": {"$ref": "#/components/schemas/Failure"}}},
}


class Refusal(HTTPException):
    """FastAPI passes on only this family when it is raised while a body is being read."""

    def __init__(self, kind: Kind, message: str) -> None:
        super().__init__(_STATUS[kind], message)
        self.problem = Problem(kind=kind, message=message)


def problem_of(error: BaseException) -> Problem:
    """Describe an exception for the user."""
    match error:
        case Refusal():
            return error.problem
        case NoSuchMatterError():
            message = "There is no such matter. It may have been deleted: go back to the list."
            return Problem(kind="not_found", message=message)
        case NoSuchDocumentError():
            return Problem(kind="not_found", message=str(error))
        case FieldError():
            return Problem(kind="bad_request", message=str(error), field=error.field)
        case ActbyError():
            return Problem(
                kind="bad_request" if isinstance(error, UsageError) else "failed", message=str(error)
            )
        case RequestValidationError():
            return _invalid(error)
        case HTTPException(status_code=404 | 405):
            return Problem(kind="not_found", message="There is no such route. /openapi.json lists them.")
        case HTTPException():
            return Problem(kind="bad_request", message="The request cannot be read. See /openapi.json.")
        case _:
            return _unexpected(error)


def response_for(error: BaseException) -> JSONResponse:
    """Return the JSON error response for an exception."""
    problem = problem_of(error)
    headers = {"WWW-Authenticate": "Bearer"} if problem.kind == "no_token" else None
    # An echoed lone surrogate cannot be sent.
    problem.message = problem.message.encode(errors="replace").decode()
    return JSONResponse(Failure(error=problem).model_dump(), _STATUS[problem.kind], headers)


async def handle_error(_: Request, error: Exception) -> JSONResponse:
    """Adapt `response_for` to FastAPI's exception handlers."""
    return response_for(error)


def _invalid(error: RequestValidationError) -> Problem:
    first = error.errors()[0]
    field = next((part for part in first["loc"][1:] if isinstance(part, str)), None)
    message = f"{field or 'The body'}: {first['msg']}. /openapi.json says what this route takes."
    return Problem(kind="bad_request", message=message[:300], field=field and ascii(field)[1:-1][:60])


def _unexpected(error: BaseException) -> Problem:
    """An exception's own text may quote the papers, so only its type is ever logged."""
    name = type(error).__name__
    print(f"actby: a request failed with an unexpected {name}.", file=sys.stderr)
    if os.environ.get("ACTBY_DEBUG"):
        traceback.print_tb(error.__traceback__)
    message = f"Actby met an unexpected {name}. Try again, and please report it: ACTBY_DEBUG=1 shows where."
    return Problem(kind="unexpected", message=message)
