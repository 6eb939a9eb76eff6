"""Review papers or ask a question in one call, work on stored matters, or use the graph and its tools."""

from importlib import import_module
from typing import TYPE_CHECKING

__all__ = ["ask", "build_graph", "list_matters", "make_tools", "open_matter", "review"]

if TYPE_CHECKING:
    from .api import ask, review
    from .graph import build_graph
    from .stored_matter import list_matters, open_matter
    from .toolkit import make_tools
else:
    _MODULES = {
        "ask": ".api",
        "review": ".api",
        "build_graph": ".graph",
        "make_tools": ".toolkit",
        "list_matters": ".stored_matter",
        "open_matter": ".stored_matter",
    }

    def __getattr__(name: str) -> object:
        if name not in _MODULES:
            raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
        return getattr(import_module(_MODULES[name], __name__), name)


def __dir__() -> list[str]:
    return __all__
