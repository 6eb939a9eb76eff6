"""The model client of an evaluation, which keeps every raw reply with the item that asked for it."""

import hashlib
import json
import threading
from functools import cache

from langchain_core.messages import AIMessage, BaseMessage

from ...agent.llm.client import ModelClient
from .model import RawReply
from .runner import REPLIES, model_settings


def model_client() -> ModelClient:
    """A client for the item in hand. Call it in the system's own thread; other threads may then share it."""
    settings, replies = model_settings(), REPLIES.get([])
    return ModelClient(
        settings,
        slots=_shared_slots(settings.concurrency),
        on_reply=lambda prompt, reply: replies.append(_raw(prompt, reply)),
    )


def _raw(prompt: list[BaseMessage], reply: AIMessage) -> RawReply:
    sent = json.dumps([[message.type, message.text] for message in prompt])
    text = "\n".join(filter(None, [reply.text, *(json.dumps(call["args"]) for call in reply.tool_calls)]))
    return RawReply(
        prompt_sha256=hashlib.sha256(sent.encode()).hexdigest(), text=text.encode(errors="replace").decode()
    )


@cache
def _shared_slots(concurrency: int) -> threading.BoundedSemaphore:
    """ACTBY_CONCURRENCY limits the whole run, however many items are in hand."""
    return threading.BoundedSemaphore(concurrency)
