"""A conversation cut to the server's context, so that no server drops part of it unseen."""

import json
from collections.abc import Sequence
from typing import Any

from langchain_core.messages import AIMessage, BaseMessage, HumanMessage

from .diagnosis import CONTEXT_FIX
from .errors import ModelError
from .messages import estimate_tokens, text_of

# The rest is for the reply, and for the error in the estimate.
_SHARE = 0.8


def tokens_in(messages: Sequence[BaseMessage], tools: Sequence[dict[str, Any]]) -> int:
    """Estimate the tokens that a chat request takes."""
    calls = [message.tool_calls for message in messages if isinstance(message, AIMessage)]
    return estimate_tokens(text_of(messages) + "".join(json.dumps(part) for part in [*tools, *calls] if part))


def fitted(
    messages: Sequence[BaseMessage], tools: Sequence[dict[str, Any]], context: int
) -> list[BaseMessage]:
    """Return the messages less their oldest whole turns. Raises ModelError if the rest cannot fit."""
    turns = [number for number, message in enumerate(messages) if isinstance(message, HumanMessage)]
    kept = list(messages)
    # The last two stay: a request to reword a reply means nothing without the question before it.
    for start in turns[1:-1]:
        if tokens_in(kept, tools) <= context * _SHARE:
            break
        kept = [*messages[: turns[0]], *messages[start:]]
    # A lone message has nothing that could be dropped, and the reply's token count shows a cut.
    if len(kept) > 1 and tokens_in(kept, tools) > context:
        cause = f"This turn needs more than the model's context of {context:,} tokens."
        raise ModelError(cause, "context", fix=CONTEXT_FIX)
    return kept
