"""Four ways to ask for JSON, since no one way suits every server, and one way to check what comes back."""

import json
import re
from collections.abc import Sequence
from typing import Any, TypeVar

from langchain_core.messages import AIMessage, BaseMessage, SystemMessage
from pydantic import BaseModel, ValidationError

from ...tools.text.quoting import one_line
from .errors import malformed
from .messages import visible_text
from .schema import is_strict, strict_schema, without_idle_nulls
from .settings import Method

Shape = TypeVar("Shape", bound=BaseModel)

_OPENING = re.compile(r"[{\[]")
_PROBLEMS_SHOWN = 3


def request_for(
    method: Method,
    messages: Sequence[BaseMessage],
    shape: type[BaseModel],
    hosted: bool,
    *,
    insist: bool = False,
) -> tuple[list[BaseMessage], dict[str, Any]]:
    """Return the messages and the extra request body that ask for `shape` by one method.

    `insist` is for a server that took the request and ignored its format.
    """
    schema = strict_schema(shape)
    name = re.sub(r"[^A-Za-z0-9_-]", "_", shape.__name__)[:64]
    named = {"name": name, "strict": is_strict(schema)}
    body: dict[str, Any] = {}
    if method == "json_schema":
        body["response_format"] = {"type": method, "json_schema": {**named, "schema": schema}}
    elif method == "json_object":
        # llama.cpp makes a grammar of the schema; OpenAI refuses the extra key.
        body["response_format"] = {"type": method} if hosted else {"type": method, "schema": schema}
    elif method == "tool":
        function = {**named, "description": "Give the answer.", "parameters": schema}
        body["tools"] = [{"type": "function", "function": function}]
        # llama.cpp's own server heeds only the word, and its Python server only the name.
        body["tool_choice"] = "required" if insist else {"type": "function", "function": {"name": name}}
    is_sent = method == "tool" or (method == "json_schema" and not insist)
    return list(messages) if is_sent else _with_schema(messages, schema), body


def _with_schema(messages: Sequence[BaseMessage], schema: dict[str, Any]) -> list[BaseMessage]:
    """For a request whose format does not carry the schema to the model."""
    compact = json.dumps(schema, separators=(",", ":"), ensure_ascii=False)
    instruction = f"Answer with one JSON object that fits this JSON Schema, and nothing else:\n{compact}"
    # Some chat templates allow only one system message.
    if messages and isinstance(messages[0], SystemMessage):
        return [SystemMessage(f"{messages[0].text}\n\n{instruction}"), *messages[1:]]
    return [SystemMessage(instruction), *messages]


def parse(reply: AIMessage, shape: type[Shape]) -> Shape:
    """Validate a reply as `shape`. Prose may surround the object, but broken JSON is never repaired."""
    raw = "\n".join(json.dumps(call["args"]) for call in reply.tool_calls) or visible_text(reply)
    value = _only_object(raw)
    # Where every field has a default, any object would pass for an empty answer.
    names = [field.alias or name for name, field in shape.model_fields.items()]
    if names and not any(name in value for name in names):
        raise malformed(f"it has none of the fields {', '.join(names)}", raw)
    try:
        return shape.model_validate_json(json.dumps(without_idle_nulls(value, shape)))
    except ValidationError as error:
        problems = [
            f"{'.'.join(map(str, problem['loc'])) or 'the object'}: {problem['msg']}"
            for problem in error.errors()[:_PROBLEMS_SHOWN]
        ]
        raise malformed(one_line("; ".join(problems))[:300], raw) from None


def _only_object(raw: str) -> dict[str, Any]:
    opening = _OPENING.search(raw)
    if opening is None:
        raise malformed("it holds no JSON", raw)
    # Not strict, because llama.cpp leaves raw line breaks inside strings.
    decoder = json.JSONDecoder(strict=False, object_pairs_hook=_without_repeats, parse_constant=_no_constant)
    try:
        value, end = decoder.raw_decode(raw, opening.start())
    except (ValueError, RecursionError):
        raise malformed("its JSON is broken or unfinished", raw) from None
    if not isinstance(value, dict) or "{" in raw[end:]:
        raise malformed("it is not one JSON object", raw)
    return value


def _without_repeats(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    value = dict(pairs)
    if any(value[key] != item for key, item in pairs):
        raise ValueError("A key has two values.")
    return value


def _no_constant(name: str) -> None:
    raise ValueError(f"{name} is not JSON.")
