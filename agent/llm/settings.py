"""Which model to use, where, and within what limits. Light enough for any command to import."""

import os
from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Literal, Self, get_args
from urllib.parse import urlsplit

from ...tools.errors import UsageError

Method = Literal["json_schema", "json_object", "tool", "prompt"]
METHODS: tuple[Method, ...] = get_args(Method)

OPENAI_URL = "https://api.openai.com/v1"
_AZURE_HOSTS = (".openai.azure.com", ".services.ai.azure.com", ".cognitiveservices.azure.com")
# Other programs take their endpoint from these. Actby neither follows them nor passes them over for OpenAI.
_OTHER_ENDPOINTS = ("OPENAI_API_BASE", "AZURE_OPENAI_ENDPOINT")
_EFFORTS = ("none", "minimal", "low", "medium", "high", "xhigh")
_HOSTED_CONTEXT = 32_768
SMALLEST_CONTEXT = 2_048


@dataclass(frozen=True)
class ModelSettings:
    """The model, its endpoint and the limits on calls to it."""

    model: str
    base_url: str = OPENAI_URL
    api_key: str | None = field(default=None, repr=False)
    # Seconds for one request, and further attempts after a passing failure.
    timeout: float = 120
    retries: int = 2
    structured_output: Method | Literal["auto"] = "auto"
    # What the server holds at once, prompt and reply together. Documents are cut into parts to fit.
    context_tokens: int = 8_192
    concurrency: int = 4
    # What one turn of conversation may spend. Reading documents does not count.
    max_steps: int = 8
    max_turn_tokens: int = 100_000
    # Sent only when set: some servers refuse any value, or one that leaves too little context.
    max_output_tokens: int | None = None
    temperature: float | None = None
    reasoning_effort: str | None = None

    @classmethod
    def from_env(cls, environ: Mapping[str, str] | None = None) -> Self | None:
        """None unless ACTBY_MODEL is set: a key alone never switches a model on."""
        source = os.environ if environ is None else environ
        env = {name: value.strip() for name, value in source.items() if value.strip()}
        if "ACTBY_MODEL" not in env:
            return None
        base_url = _base_url(env)
        context = _HOSTED_CONTEXT if _is_hosted(base_url) else cls.context_tokens
        return cls(
            model=env["ACTBY_MODEL"],
            base_url=base_url,
            api_key=_key(env, base_url),
            timeout=_number(env, "ACTBY_TIMEOUT", 0.1, 3_600) or cls.timeout,
            retries=cls.retries if (retries := _whole(env, "ACTBY_RETRIES", 0, 10)) is None else retries,
            structured_output=_method(env),
            context_tokens=_whole(env, "ACTBY_CONTEXT_TOKENS", SMALLEST_CONTEXT, 10_000_000) or context,
            concurrency=_whole(env, "ACTBY_CONCURRENCY", 1, 64) or cls.concurrency,
            max_steps=_whole(env, "ACTBY_MAX_STEPS", 1, 100) or cls.max_steps,
            max_turn_tokens=_whole(env, "ACTBY_MAX_TURN_TOKENS", 1, 100_000_000) or cls.max_turn_tokens,
            max_output_tokens=_whole(env, "ACTBY_MAX_OUTPUT_TOKENS", 1, 1_000_000),
            temperature=_number(env, "ACTBY_TEMPERATURE", 0, 2),
            reasoning_effort=_effort(env),
        )

    @property
    def hosted(self) -> bool:
        """OpenAI's own service or Azure's, which need a key and refuse parameters they do not know."""
        return _is_hosted(self.base_url)

    @property
    def local(self) -> bool:
        from ipaddress import ip_address

        host = _host(self.base_url)
        try:
            return ip_address(host).is_loopback
        except ValueError:
            return host == "localhost"


def _host(url: str) -> str:
    return urlsplit(url).hostname or ""


def _is_azure(url: str) -> bool:
    return _host(url).endswith(_AZURE_HOSTS)


def _is_hosted(url: str) -> bool:
    return _is_azure(url) or f".{_host(url)}".endswith(".api.openai.com")


def _base_url(env: Mapping[str, str]) -> str:
    """No message repeats the value, which may hold a password."""
    url = env.get("OPENAI_BASE_URL")
    if url is None:
        if other := next((name for name in _OTHER_ENDPOINTS if name in env), None):
            raise UsageError(
                f"{other} is set, but Actby does not read it. Set OPENAI_BASE_URL to the endpoint "
                f"that may receive your papers ({OPENAI_URL} for OpenAI)."
            )
        return OPENAI_URL
    try:
        parts = urlsplit(url)
        usable = parts.scheme in ("http", "https") and bool(parts.hostname) and parts.port != 0
    except ValueError:
        parts, usable = None, False
    if parts is None or not usable or not url.isprintable() or " " in url:
        raise UsageError("OPENAI_BASE_URL is not a web address. Write it like http://localhost:11434/v1.")
    if "@" in parts.netloc:
        raise UsageError("OPENAI_BASE_URL holds a user name or password. Put the key in OPENAI_API_KEY.")
    if _is_azure(url):
        return f"https://{parts.netloc}/openai/v1"
    if parts.query or parts.fragment:
        raise UsageError("OPENAI_BASE_URL must end at its path, usually /v1. Remove what follows ? or #.")
    return f"{parts.scheme}://{parts.netloc}{parts.path.rstrip('/').removesuffix('/chat/completions')}"


def _key(env: Mapping[str, str], base_url: str) -> str | None:
    azure = _is_azure(base_url) and "AZURE_OPENAI_API_KEY" in env
    name = "AZURE_OPENAI_API_KEY" if azure else "OPENAI_API_KEY"
    key = env.get(name)
    if key and not (key.isascii() and key.isprintable()):
        raise UsageError(f"{name} holds a line break or a character that no key has. Copy the key again.")
    return key


def _method(env: Mapping[str, str]) -> Method | Literal["auto"]:
    chosen = env.get("ACTBY_STRUCTURED_OUTPUT", "auto").lower()
    if chosen == "auto" or chosen in METHODS:
        return chosen
    raise UsageError(f"ACTBY_STRUCTURED_OUTPUT is {chosen!r}. Use one of: auto, {', '.join(METHODS)}.")


def _effort(env: Mapping[str, str]) -> str | None:
    chosen = env.get("ACTBY_REASONING_EFFORT", "").lower()
    if chosen and chosen not in _EFFORTS:
        raise UsageError(f"ACTBY_REASONING_EFFORT is {chosen[:40]!r}. Use one of: {', '.join(_EFFORTS)}.")
    return chosen or None


def _number(env: Mapping[str, str], name: str, low: float, high: float, whole: bool = False) -> float | None:
    if name not in env:
        return None
    try:
        value = int(env[name]) if whole else float(env[name])
    except ValueError:
        value = None
    if value is None or not low <= value <= high:
        kind = "a whole number" if whole else "a number"
        raise UsageError(f"{name} is {env[name][:40]!r}. Use {kind} from {low} to {high}.")
    return value


def _whole(env: Mapping[str, str], name: str, low: int, high: int) -> int | None:
    value = _number(env, name, low, high, whole=True)
    return None if value is None else int(value)
