"""Everything deterministic: load papers, read their dates, compute a deadline, check an answer."""

from importlib import import_module
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from .case.casefile.loading import load_paths
    from .case.outcome import Outcome
    from .citation import Citation
    from .engine.answer import Answer
    from .engine.compute import compute
    from .engine.consistency import Claims, check_claims
    from .errors import ActbyError
    from .extraction.reader import read_document
    from .packs.catalogue import get_pack
    from .tdg.model import Fact, Graph

__all__ = [
    "ActbyError",
    "Answer",
    "Citation",
    "Claims",
    "Fact",
    "Graph",
    "Outcome",
    "check_claims",
    "compute",
    "get_pack",
    "load_paths",
    "read_document",
]

# Each name loads on first use, so that computing a deadline never waits for the reader.
_HOMES = {
    "ActbyError": ".errors",
    "Answer": ".engine.answer",
    "Citation": ".citation",
    "Claims": ".engine.consistency",
    "Fact": ".tdg.model",
    "Graph": ".tdg.model",
    "Outcome": ".case.outcome",
    "check_claims": ".engine.consistency",
    "compute": ".engine.compute",
    "get_pack": ".packs.catalogue",
    "load_paths": ".case.casefile.loading",
    "read_document": ".extraction.reader",
}


def __dir__() -> list[str]:
    return __all__


# Hidden from type checkers, which would otherwise accept any misspelt name.
if not TYPE_CHECKING:

    def __getattr__(name: str) -> object:
        if name not in _HOMES:
            raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
        return getattr(import_module(_HOMES[name], __name__), name)
