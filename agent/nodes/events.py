"""What a face can show while a turn runs."""

from typing import Any

from langgraph.config import get_stream_writer

from ...tools.case.outcome import ToolStep

# For the tools whose summary means nothing alone. A tool's own name is never shown.
_DOING = {
    "list_rules": "Listed the time limits",
    "show_rule": "Looked up the rule",
    "read_document": "Read",
    "search_papers": "Searched the papers",
    "bind_anchor": "Looked for the starting date",
    "check_consistency": "Checked the dates",
}


def progress(text: str) -> None:
    """Say what the turn is doing."""
    get_stream_writer()({"kind": "progress", "text": text})


def announced(tool: str, arguments: dict[str, Any], summary: str) -> ToolStep:
    """Say that a tool ran, and return the record of it."""
    doing = _DOING.get(tool)
    get_stream_writer()({"kind": "tool", "text": f"{doing}: {summary}" if doing else summary})
    return ToolStep(tool=tool, arguments=arguments, summary=summary)
