"""Token counts without a tokenizer, since each server has its own."""

import re

_PIECE = re.compile(r"\w+|[^\w\s]+")
_CHARACTERS_PER_TOKEN = 4
# No server's window is smaller, so a lower count is a gateway's placeholder and proves nothing.
_SMALLEST_WINDOW = 1_000


def estimate_tokens(text: str) -> int:
    """About right for English prose."""
    return -(-len(text) // _CHARACTERS_PER_TOKEN)


def was_truncated(prompt: str, reported: int) -> bool:
    """Whether a server that says it read `reported` tokens must have dropped part of the prompt."""
    if reported < _SMALLEST_WINDOW:
        return False
    # A tokenizer joins few words or runs of punctuation to their neighbours.
    fewest = 0.8 * len(_PIECE.findall(prompt))
    fills_a_window = any((reported + spare).bit_count() == 1 for spare in (0, 1))
    return reported < fewest or (fills_a_window and estimate_tokens(prompt) > reported)
