"""The model client of an evaluation, which keeps every raw reply with the item that asked for it."""

import hashlib
import json
import threading
from functools import cache

from langchain_core.messages import AIMessage, BaseMessage, HumanMessage, SystemMessage

from ...agent.llm.client import ModelClient
from ...agent.llm.errors import ModelError
from ...prompts import prompt
from .model import Output, RawReply
from .runner import REPLIES, model_settings


def model_client() -> ModelClient:
    """Return a client that records replies for the current item. Call it in the system's own thread."""
    settings, replies = model_settings(), REPLIES.get([])
    return ModelClient(
        settings,
        slots=_shared_slots(settings.concurrency),
        on_reply=lambda messages, reply: replies.append(_raw(messages, reply)),
    )


def ask_text(prompt_name: str, question: str) -> str:
    """Send one question under the named system prompt, and return the reply's text."""
    return model_client().chat([SystemMessage(prompt(prompt_name)), HumanMessage(question)]).text


def ask_structured(prompt_name: str, question: str, shape: type[Output]) -> Output | ModelError:
    """Return the parsed reply, or the error if the model refused or wrote nonsense. Others are raised."""
    try:
        return model_client().structured([SystemMessage(prompt(prompt_name)), HumanMessage(question)], shape)
    except ModelError as error:
        if error.kind == "refused" or (error.kind == "malformed" and error.raw):
            return error
        raise


def _raw(messages: list[BaseMessage], reply: AIMessage) -> RawReply:
    sent = json.dumps([[message.type, message.text] for message in messages])
    text = "\n".join(filter(None, [reply.text, *(json.dumps(call["args"]) for call in reply.tool_calls)]))
    return RawReply(
        prompt_sha256=hashlib.sha256(sent.encode()).hexdigest(), text=text.encode(errors="replace").decode()
    )


@cache
def _shared_slots(concurrency: int) -> threading.BoundedSemaphore:
    """ACTBY_CONCURRENCY limits the whole run, however many items are in hand."""
    return threading.BoundedSemaphore(concurrency)
