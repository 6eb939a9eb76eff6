"""The deterministic tools as LangChain tools, for Actby's own agent or anyone else's."""

import json
from collections.abc import Iterable
from datetime import date
from pathlib import Path
from typing import Any

from langchain_core.tools import BaseTool, StructuredTool, ToolException
from pydantic import ValidationError
from pydantic_core import to_jsonable_python

from ..tools import clock
from ..tools.case.case import Case
from ..tools.case.casefile.loading import load_paths
from ..tools.errors import ActbyError
from .llm.privacy import silence_tracing
from .matters import Paths
from .readers import Reader, read_case
from .toolbox import Toolbox


def make_tools(
    paths: Paths = (), *, user_dates: Iterable[date] = (), today: date | None = None
) -> list[BaseTool]:
    """Tools over one matter's papers. They accept only the papers' dates and those in `user_dates`."""
    silence_tracing()
    case = Case()
    if paths:
        case = read_case(load_paths([Path(path) for path in paths]), Reader())
    return [with_json_output(tool) for tool in typed_tools(Toolbox(case, today or clock.today(), user_dates))]


def typed_tools(toolbox: Toolbox) -> list[StructuredTool]:
    """Wrap each of the toolbox's methods as a LangChain tool."""
    return [StructuredTool.from_function(method) for method in toolbox.tools()]


def as_json(result: object) -> str:
    """Serialise a tool's result, leaving out empty fields."""
    return json.dumps(to_jsonable_python(result, exclude_none=True), ensure_ascii=False)


def argument_fault(error: ValidationError) -> str:
    """Tell a model what was wrong with its arguments."""
    faults = (f"{'.'.join(map(str, details['loc']))}: {details['msg']}" for details in error.errors())
    return f"The arguments do not fit. {'; '.join(faults)}."


def with_json_output(tool: StructuredTool) -> BaseTool:
    """The tool with its result as JSON text, and a refusal as a message rather than an exception."""
    method = tool.func

    def run(**arguments: Any) -> str:
        try:
            return as_json(method(**arguments) if method else None)
        except ActbyError as error:
            raise ToolException(str(error)) from None

    return tool.model_copy(
        update={"func": run, "handle_tool_error": True, "handle_validation_error": argument_fault}
    )
