"""How a model call fails."""

from typing import Literal

from ...tools.errors import ActbyError

Kind = Literal[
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
    """One line with the cause and the mend. For a malformed reply, `raw` is what the model wrote and
    `problem` is what was wrong with it, so that a caller can ask for a repair."""

    def __init__(
        self,
        cause: str,
        kind: Kind = "server",
        *,
        mend: str = "",
        status: int | None = None,
        raw: str = "",
        problem: str = "",
    ) -> None:
        super().__init__(f"{cause} {mend}".strip())
        self.cause = cause
        self.mend = mend
        self.kind: Kind = kind
        self.status = status
        self.raw = raw
        self.problem = problem


def malformed(problem: str, raw: str = "") -> ModelError:
    cause = f"The model's reply was malformed ({problem})."
    mend = "Run 'actby doctor', or use a stronger model."
    return ModelError(cause, "malformed", mend=mend, raw=raw, problem=problem)
