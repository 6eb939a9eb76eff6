"""How a model call fails."""

from typing import Literal

from ...tools.errors import ActbyError

ModelErrorKind = Literal[
    "unreachable",  # no connection, a redirect, or something that is not a chat endpoint
    "auth",
    "not_found",  # no such model, or no such path
    "rate_limit",
    "server",  # HTTP 5xx
    "rejected",  # any other HTTP 4xx
    "timeout",
    "refused",  # the model, or a content filter, declined
    "cut_off",
    "malformed",
    "context",
    "budget",
]


class ModelError(ActbyError):
    """A failed model call, with its cause and its fix.

    For a malformed reply, `raw` is what the model wrote and `problem` is what was wrong with it.
    For a refused request, `raw` is the start of what the server said.
    """

    def __init__(
        self,
        cause: str,
        kind: ModelErrorKind = "server",
        *,
        fix: str = "",
        status: int | None = None,
        raw: str = "",
        problem: str = "",
    ) -> None:
        super().__init__(f"{cause} {fix}".strip())
        self.cause = cause
        self.fix = fix
        self.kind: ModelErrorKind = kind
        self.status = status
        self.raw = raw
        self.problem = problem


def malformed(problem: str, raw: str = "") -> ModelError:
    """Return the error for a reply that cannot be parsed."""
    cause = f"The model's reply was malformed ({problem})."
    fix = "Run 'actby doctor', or use a stronger model."
    return ModelError(cause, "malformed", fix=fix, raw=raw, problem=problem)
