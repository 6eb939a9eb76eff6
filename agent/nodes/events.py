"""What a face can show while a turn runs."""

from typing import Any

from langgraph.config import get_stream_writer

from ...tools.case.outcome import ToolStep


def progress(text: str) -> None:
    """Say what the turn is doing."""
    get_stream_writer()({"kind": "progress", "text": text})


def announced(tool: str, arguments: dict[str, Any], summary: str) -> ToolStep:
    """Say that a tool ran, and return the record of it."""
    get_stream_writer()({"kind": "tool", "text": f"{tool}: {summary}"})
    return ToolStep(tool=tool, arguments=arguments, summary=summary)
