"""Parameters that some servers refuse, learnt from the refusal, and the request that they will take."""

import re
from typing import Any, Literal

from .errors import ModelError
from .settings import ModelSettings

Quirk = Literal["new_token_limit", "no_reasoning_with_tools", "no_tools"]

_NO_TOOLS = re.compile(
    r"(?:not support|unsupported|no endpoints found that support)\W+(?:\w+\W+){0,2}(?:tools?|function)"
    r"|(?:tools?|function call\w*)(?: \w+)? (?:is|are) not (?:supported|enabled)"
    r"|enable-auto-tool-choice|tools param requires"
)
_SAMPLING = re.compile(r"max_(?:completion_)?tokens|temperature|reasoning_effort")


def quirk_shown(error: ModelError, body: dict[str, Any]) -> Quirk | None:
    """Return the quirk that a refusal of this request shows, if it shows one."""
    said = error.raw.lower()
    if error.kind not in ("rejected", "server", "not_found"):
        return None
    if "max_tokens" in body and "max_completion_tokens" in said:
        return "new_token_limit"
    if "tools" in body and "reasoning_effort" in said and body.get("reasoning_effort") != "none":
        return "no_reasoning_with_tools"
    # A forced call has no meaning without its tool, so another method is tried instead.
    if "tools" in body and "tool_choice" not in body and _NO_TOOLS.search(said):
        return "no_tools"
    return None


def blames_sampling(error: ModelError) -> bool:
    """Whether a refusal names a setting that every way of asking would send again."""
    return _SAMPLING.search(error.raw.lower()) is not None


def body_for(settings: ModelSettings, body: dict[str, Any], quirks: frozenset[Quirk]) -> dict[str, Any]:
    """Return the request's body, with the user's settings, in the form that this server takes."""
    limit = "max_completion_tokens" if settings.hosted or "new_token_limit" in quirks else "max_tokens"
    wanted = {
        limit: settings.max_output_tokens,
        "temperature": settings.temperature,
        "reasoning_effort": settings.reasoning_effort,
        **body,
    }
    if "no_tools" in quirks and "tool_choice" not in body:
        wanted["tools"] = None
    if "no_reasoning_with_tools" in quirks and wanted.get("tools"):
        wanted["reasoning_effort"] = "none"
    return {name: value for name, value in wanted.items() if value is not None}
