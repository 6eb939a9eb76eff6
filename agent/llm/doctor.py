"""Does the endpoint do what Actby needs? Every probe is a fixed text; no case paper is sent."""

from collections.abc import Callable
from dataclasses import replace
from itertools import cycle, islice
from typing import Literal

from langchain_core.messages import HumanMessage, ToolMessage
from pydantic import BaseModel

from .checkup import Checkup, HealthCheck
from .client import ModelClient
from .errors import ModelError
from .settings import SMALLEST_CONTEXT, ModelSettings

# A longer probe would be slow on a local server and dear on a hosted one.
_LONGEST_PROBE, _LONGEST_HOSTED_PROBE = 32_768, 8_192
# The reader's instructions and schema alone take about half of this.
_ENOUGH_TO_READ = 4_096
_ROOM_FOR_REPLY = 400
# Each word is one token to any English tokenizer.
_FILLER = ("the", "old", "road", "was", "long", "and", "a", "man", "went", "on", "it")
_CODE_WORD = "marigold"
_TOOL = {
    "type": "function",
    "function": {
        "name": "find_shelf",
        "description": "Say which shelf holds a box.",
        "parameters": {"type": "object", "properties": {"box": {"type": "integer"}}, "required": ["box"]},
    },
}
_TOOL_FIX = (
    "Documents can still be read. For conversation, use a model that calls tools and switch that on in "
    "the server (vLLM: --enable-auto-tool-choice and --tool-call-parser; llama-server: --jinja)."
)


# The structured-output probe's reply. No docstring, since that would be sent to the model.
class Box(BaseModel):
    colour: Literal["red", "green", "blue"]
    number: int


def examine(settings: ModelSettings) -> Checkup:
    """Probe the endpoint's connection, structured output, tool calling and context size."""
    # A probe is no turn, and each gets a client of its own so that one failure does not end the rest.
    settings = replace(settings, max_turn_tokens=10 * _LONGEST_PROBE)
    checks = _reach(settings)
    reached = all(check.status == "pass" for check in checks)
    probes: dict[str, Callable[[str, ModelSettings], HealthCheck]] = {
        "structured output": _structured_output,
        "tool calling": _tool_calling,
        "context size": _context_size,
    }
    checks += [probe(name, settings) if reached else _skipped(name) for name, probe in probes.items()]
    return Checkup(model=settings.model, endpoint=settings.base_url, checks=checks)


def _skipped(name: str) -> HealthCheck:
    return HealthCheck(name=name, status="skip", finding="Not tried.")


def _failed(name: str, error: ModelError) -> HealthCheck:
    return HealthCheck(name=name, status="fail", finding=error.cause, fix=error.fix)


def _reach(settings: ModelSettings) -> list[HealthCheck]:
    client = ModelClient(settings)
    endpoint = _endpoint(settings)
    try:
        client.chat([HumanMessage("Reply with the one word: ready")])
    except ModelError as error:
        if error.kind == "not_found":
            return [endpoint, _failed("model", error)]
        # A reply that rambles or is empty still shows that the model is there.
        if not client.usage.calls:
            return [_failed("endpoint", error), _skipped("model")]
    return [endpoint, HealthCheck(name="model", status="pass", finding=f"It answers as {settings.model}.")]


def _endpoint(settings: ModelSettings) -> HealthCheck:
    if settings.local:
        where = "It is on this machine."
    elif settings.base_url.startswith("https:"):
        where = "Your papers will leave this machine for it, encrypted."
    else:
        where = "Your papers will cross the network to it UNENCRYPTED; use https if it offers that."
    return HealthCheck(name="endpoint", status="pass", finding=f"{settings.base_url} answers. {where}")


def _structured_output(name: str, settings: ModelSettings) -> HealthCheck:
    client = ModelClient(settings)
    try:
        box = client.structured([HumanMessage("Box number 17 is green. Give its colour and number.")], Box)
    except ModelError as error:
        check = _failed(name, error)
        if settings.structured_output != "auto":
            check.fix = f"Unset ACTBY_STRUCTURED_OUTPUT: it forces {settings.structured_output}."
        elif error.kind == "malformed":
            check.fix = "Set ACTBY_STRUCTURED_OUTPUT to tool or json_object, or use a stronger model."
        return check
    if box != Box(colour="green", number=17):
        finding = f"It works by {client.method}, but the model misread a one-line test."
        return HealthCheck(name=name, status="warn", finding=finding, fix="Use a stronger model.")
    return HealthCheck(name=name, status="pass", finding=f"It works, by {client.method}.")


def _tool_calling(name: str, settings: ModelSettings) -> HealthCheck:
    client = ModelClient(settings)
    question = HumanMessage("Which shelf holds box 17? Use the tool to find out.")
    try:
        reply = client.chat([question], [_TOOL])
        if not reply.tool_calls:
            finding = "The model answered in prose and called no tool."
        elif [(call["name"], call["args"]) for call in reply.tool_calls] != [("find_shelf", {"box": 17})]:
            finding = "The model called a tool, but not as asked."
        else:
            result = ToolMessage("The top shelf.", tool_call_id=reply.tool_calls[0]["id"])
            if not client.chat([question, reply, result], [_TOOL]).tool_calls:
                return HealthCheck(
                    name=name, status="pass", finding="The model called a tool, then answered."
                )
            finding = "The model called the tool again when it had the result."
    except ModelError as error:
        finding = error.cause
    return HealthCheck(name=name, status="warn", finding=finding, fix=_TOOL_FIX)


def _context_size(name: str, settings: ModelSettings) -> HealthCheck:
    """Try the size Actby assumes, then halve it until the server takes the whole prompt."""
    assumed = settings.context_tokens
    first = size = min(assumed, _LONGEST_HOSTED_PROBE if settings.hosted else _LONGEST_PROBE)
    try:
        while (held := _holds(size, settings)) is False and size > SMALLEST_CONTEXT:
            # The next power of two down, since windows come in those.
            size = max(1 << (size - 1).bit_length() - 1, SMALLEST_CONTEXT)
    except ModelError as error:
        return _failed(name, error)
    wanted = max(assumed, _ENOUGH_TO_READ)
    enlarge = f"Raise the server's context to {wanted} (OLLAMA_CONTEXT_LENGTH for Ollama)"
    if held is None:
        finding = f"The server gives no usable token count, and the model lost the start of {size:,} tokens."
        return HealthCheck(name=name, status="warn", finding=finding, fix=f"{enlarge} if it is less.")
    if not held or size < _ENOUGH_TO_READ:
        finding = f"The context is under the {_ENOUGH_TO_READ:,} tokens that reading a document needs."
        also = f", and set ACTBY_CONTEXT_TOKENS={wanted}" if assumed < wanted else ""
        return HealthCheck(name=name, status="fail", finding=finding, fix=f"{enlarge}{also}.")
    if size < first:
        finding = f"The server holds about {size:,} tokens, but Actby assumes {assumed:,}."
        fix = f"{enlarge}, or set ACTBY_CONTEXT_TOKENS={size}."
        return HealthCheck(name=name, status="fail", finding=finding, fix=fix)
    untried = f" Actby assumes {assumed:,}; the rest was not tried." if size < assumed else ""
    return HealthCheck(
        name=name, status="pass", finding=f"A prompt for a {size:,}-token context fits.{untried}"
    )


def _holds(size: int, settings: ModelSettings) -> bool | None:
    """None when neither the server's count nor the model's answer tells."""
    words = size - _ROOM_FOR_REPLY
    filler = " ".join(islice(cycle(_FILLER), words))
    prompt = f"The code word is {_CODE_WORD}.\n{filler}\nReply with only the code word."
    client = ModelClient(settings)
    answer = ""
    try:
        answer = client.chat([HumanMessage(prompt)]).text
    except ModelError as error:
        if error.kind == "context":
            return False
        if not client.usage.calls:
            raise
    read = client.usage.input_tokens
    if read >= SMALLEST_CONTEXT // 4:
        return read >= words
    return True if _CODE_WORD in answer.lower() else None
