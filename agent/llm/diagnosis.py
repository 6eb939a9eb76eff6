"""What a failed request means to the user, and whether another attempt could help."""

import math
from datetime import UTC, datetime
from email.utils import parsedate_to_datetime

import openai

from ...tools.text.quoting import one_line
from .errors import ModelError, ModelErrorKind
from .settings import ModelSettings

LONGEST_WAIT = 90
_FIRST_WAIT = 0.5
# Rate limits are counted by the minute, which two waits then outlast.
_FIRST_WAIT_AT_LIMIT = 20
_DETAIL_LENGTH = 160
_TRANSIENT = {408, 409, 429, 502, 503, 504, 529}
_OVERFLOW = (
    "context_length_exceeded",
    "context length",
    "context window",
    "context size",
    "prompt is too long",
    "maximum model length",
    "input tokens exceed",
)
CONTEXT_FIX = (
    "Raise the server's context (OLLAMA_CONTEXT_LENGTH for Ollama), or set ACTBY_CONTEXT_TOKENS to its size."
)


def to_model_error(error: Exception, settings: ModelSettings) -> ModelError:
    """Translate an exception from the OpenAI library into a ModelError."""
    kind, cause, fix = _diagnose(error, settings)
    status = error.status_code if isinstance(error, openai.APIStatusError) else None
    said = _server_message(error) if isinstance(error, openai.APIStatusError) and kind != "auth" else ""
    # Only the opening: further on, a server may be repeating the prompt.
    said = _without_key(said, settings)[:300]
    return ModelError(f"{cause}.", kind, fix=fix, status=status, raw=said)


def wait_before_retry(error: Exception, attempt: int, retry_500: bool) -> float | None:
    """Seconds to wait after failed attempt number `attempt` (from 0), or None when waiting is no use."""
    backoff = min(_FIRST_WAIT * 2**attempt, LONGEST_WAIT)
    if isinstance(error, openai.APITimeoutError):
        # The server may still be working on it, and the user has waited once already.
        return None
    if isinstance(error, openai.APIConnectionError):
        return backoff
    if not isinstance(error, openai.APIStatusError) or _overflowed(error) or _out_of_credit(error):
        return None
    # Local servers answer 500 to any request they cannot handle, so it earns one more try at most.
    if error.status_code not in _TRANSIENT and not (error.status_code == 500 and retry_500 and attempt == 0):
        return None
    asked = _retry_after(error)
    if asked is None:
        return min(_FIRST_WAIT_AT_LIMIT * 2**attempt, LONGEST_WAIT) if error.status_code == 429 else backoff
    return asked if asked <= LONGEST_WAIT else None


def _diagnose(error: Exception, settings: ModelSettings) -> tuple[ModelErrorKind, str, str]:
    endpoint = f"The model endpoint {settings.base_url}"
    if isinstance(error, openai.APITimeoutError):
        return "timeout", f"{endpoint} timed out after {settings.timeout:g} s", "Raise ACTBY_TIMEOUT."
    if isinstance(error, openai.APIConnectionError):
        reason = _bracketed(str(_root_cause(error)), settings)
        return "unreachable", f"{endpoint} could not be reached{reason}", "Start it, or mend OPENAI_BASE_URL."
    if isinstance(error, openai.APIStatusError):
        kind, cause, fix = _diagnose_status(error, settings)
        detail = "" if kind == "auth" else _server_message(error)
        return kind, f"{endpoint} {cause}{_bracketed(detail, settings, error.status_code)}", fix
    # Some gateways send their errors with status 200.
    if error.args and isinstance(body := error.args[0], dict):
        reason = _bracketed(str(body.get("message", "")), settings)
        return "server", f"{endpoint} reported an error{reason}", "Try later, or read the server's log."
    cause = f"{endpoint} sent a malformed reply, not a chat completion"
    return "malformed", cause, "Check OPENAI_BASE_URL, which usually ends in /v1."


def _diagnose_status(
    error: openai.APIStatusError, settings: ModelSettings
) -> tuple[ModelErrorKind, str, str]:
    status = error.status_code
    if status < 400:
        return "unreachable", "sent a redirect, which is never followed", "Mend OPENAI_BASE_URL."
    if status in (401, 403):
        if settings.api_key:
            return "auth", "refused the key", "Check OPENAI_API_KEY, and that it may use this model."
        return "auth", "needs a key", "Set OPENAI_API_KEY."
    if status in (404, 405):
        fix = "Check ACTBY_MODEL, and OPENAI_BASE_URL, which usually ends in /v1."
        return "not_found", f"does not serve the model {settings.model!r}", fix
    if _out_of_credit(error):
        return "rate_limit", "says the account's quota is used up", "Add credit, or use another key."
    if status == 429:
        asked = _retry_after(error)
        when = f"in {math.ceil(asked)} s" if asked else "later"
        return "rate_limit", "is at its rate limit", f"Try again {when}, or lower ACTBY_CONCURRENCY."
    if _overflowed(error):
        return "context", "was sent more than its context holds", CONTEXT_FIX
    if error.code == "content_filter":
        return "refused", "blocked the text with its content filter", "Relax the filter for this model."
    if status >= 500 or status in _TRANSIENT:
        return "server", "failed", "Try later, or read the server's log."
    return "rejected", "rejected the request", "Check the ACTBY_ settings against what the model supports."


def _server_message(error: openai.APIStatusError) -> str:
    body = error.body
    if isinstance(body, dict):
        return str(body.get("message") or body.get("detail") or "")
    return body if isinstance(body, str) and not body.lstrip().startswith("<") else ""


def _without_key(said: str, settings: ModelSettings) -> str:
    said, key = one_line(said[:10_000]), settings.api_key
    # A one-letter stand-in for a key would blot out ordinary words.
    return said.replace(key, "[key]") if key and len(key) > 3 else said


def _bracketed(detail: str, settings: ModelSettings, status: int | None = None) -> str:
    """The server's own words, short, on one line and without the key."""
    detail = _without_key(detail, settings)
    if len(detail) > _DETAIL_LENGTH:
        detail = f"{detail[:_DETAIL_LENGTH]}..."
    inside = ": ".join(part for part in (f"HTTP {status}" if status else "", detail) if part)
    return f" ({inside})" if inside else ""


def _overflowed(error: openai.APIStatusError) -> bool:
    # Only the opening: further on, a server may be repeating the prompt.
    said = f"{error.code} {_server_message(error)[:300]}".lower()
    return error.status_code == 413 or any(phrase in said for phrase in _OVERFLOW)


def _out_of_credit(error: openai.APIStatusError) -> bool:
    return error.status_code == 402 or "insufficient_quota" in (error.code, error.type)


def _retry_after(error: openai.APIStatusError) -> float | None:
    """Retry-After is seconds or a date; OpenAI and Azure also send milliseconds."""
    headers = error.response.headers
    for name, unit in (("retry-after-ms", 0.001), ("retry-after", 1)):
        try:
            if math.isfinite(seconds := float(headers.get(name, "")) * unit):
                return max(seconds, 0)
        except ValueError:
            continue
    try:
        when = parsedate_to_datetime(headers.get("retry-after", ""))
    except (ValueError, OverflowError):
        return None
    return max((when.replace(tzinfo=when.tzinfo or UTC) - datetime.now(UTC)).total_seconds(), 0)


def _root_cause(error: BaseException) -> BaseException:
    while error.__cause__ is not None:
        error = error.__cause__
    return error
