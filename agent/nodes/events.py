"""What a face can show while a turn runs."""

from typing import Any

from langgraph.config import get_stream_writer

from ...tools.case.outcome import ToolStep
from ..state import Turn


def progress(text: str) -> None:
    get_stream_writer()({"kind": "progress", "text": text})


def record_step(turn: Turn, tool: str, arguments: dict[str, Any], summary: str) -> None:
    turn.steps.append(ToolStep(tool=tool, arguments=arguments, summary=summary))
    get_stream_writer()({"kind": "tool", "text": f"{tool}: {summary}"})
