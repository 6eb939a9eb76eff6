"""Preparing messages to send, estimating their tokens, and checking that a reply is complete."""

import json
import re
from collections.abc import Sequence
from uuid import uuid4

from langchain_core.messages import AIMessage, BaseMessage

from .diagnosis import CONTEXT_FIX
from .errors import ModelError, malformed

_FINISHED = {"stop", "tool_calls", "eos", "eos_token"}
# What an open model writes when the server has no parser for its tool calls.
_UNPARSED_CALLS = ("<tool_call>", "[TOOL_CALLS]", "<|python_tag|>", "<function=")


def sanitise(messages: Sequence[BaseMessage]) -> list[BaseMessage]:
    """Return messages that any server accepts: no lone surrogates, and text beside each tool call."""
    return [message.model_copy(update={"content": _sanitised_text(message)}) for message in messages]


def _sanitised_text(message: BaseMessage) -> str:
    if isinstance(message, AIMessage) and message.tool_calls and not message.text.strip():
        return f"Calling {', '.join(call['name'] for call in message.tool_calls)}."
    return _encodable(message.text)


def _encodable(text: str) -> str:
    return text.encode(errors="replace").decode()


def text_of(messages: Sequence[BaseMessage]) -> str:
    """Join the text of the messages."""
    return "\n".join(message.text for message in messages)


def visible_text(reply: AIMessage) -> str:
    """The reply without the thinking that some open models put before it."""
    text = _encodable(reply.text).strip()
    # Where the chat template opens the thinking, only its closing tag is in the reply.
    if text.startswith("<think>") or "</think>" in text:
        return text.partition("</think>")[2].strip()
    return text


def require_complete(reply: AIMessage, prompt: Sequence[BaseMessage]) -> None:
    """Raises ModelError if the prompt was truncated, or the reply was refused or cut off."""
    read = reply.usage_metadata["input_tokens"] if reply.usage_metadata else 0
    if was_truncated(text_of(prompt), read):
        cause = f"The model's context overflowed: the server silently cut the prompt to {read:,} tokens."
        raise ModelError(cause, "context", fix=CONTEXT_FIX)
    reason = reply.response_metadata.get("finish_reason")
    if reason == "content_filter" or reply.additional_kwargs.get("refusal"):
        raise ModelError(
            "The model or its content filter declined to answer.", "refused", fix="Try another model."
        )
    if not isinstance(reason, str) or reason not in _FINISHED:
        raise ModelError(
            "The model's reply was cut off before its end.",
            "cut_off",
            fix="Raise the server's context or ACTBY_MAX_OUTPUT_TOKENS, or lower ACTBY_CONTEXT_TOKENS.",
        )
    if reply.invalid_tool_calls:
        arguments = reply.invalid_tool_calls[0]["args"]
        raise malformed("a tool call's arguments are not a whole JSON object", _encodable(str(arguments)))


def chat_reply(reply: AIMessage) -> AIMessage:
    """Return only a reply's text and tool calls, with unique call ids. Raises ModelError if malformed."""
    text = visible_text(reply)
    if not reply.tool_calls:
        if not text or reply.response_metadata.get("finish_reason") == "tool_calls":
            raise malformed("it holds neither an answer nor a tool call", text)
        if any(mark in text for mark in _UNPARSED_CALLS):
            raise malformed("the server left a tool call as text", text)
    calls = []
    for call in reply.tool_calls:
        try:
            json.dumps(call["args"], allow_nan=False, ensure_ascii=False).encode()
        except ValueError:
            raise malformed("a tool call's arguments are not valid JSON") from None
        usable = call["id"] and all(call["id"] != earlier["id"] for earlier in calls)
        calls.append(call if usable else {**call, "id": f"call_{uuid4().hex[:24]}"})
    return AIMessage(text, tool_calls=calls, usage_metadata=reply.usage_metadata)


_PIECE = re.compile(r"\w+|[^\w\s]+")
_CHARACTERS_PER_TOKEN = 4
# No server's window is smaller, so a lower count is a gateway's placeholder and proves nothing.
_SMALLEST_WINDOW = 1_000


def estimate_tokens(text: str) -> int:
    """Estimate the tokens in English prose without a tokenizer, since each server has its own."""
    return -(-len(text) // _CHARACTERS_PER_TOKEN)


def was_truncated(prompt: str, reported: int) -> bool:
    """Whether a server that says it read `reported` tokens must have dropped part of the prompt."""
    if reported < _SMALLEST_WINDOW:
        return False
    # A tokenizer joins few words or runs of punctuation to their neighbours.
    fewest = 0.8 * len(_PIECE.findall(prompt))
    fills_a_window = any((reported + spare).bit_count() == 1 for spare in (0, 1))
    return reported < fewest or (fills_a_window and estimate_tokens(prompt) > reported)
