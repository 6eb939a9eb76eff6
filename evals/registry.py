"""The experiments whose archived runs can be scored again."""

from pathlib import Path
from typing import Any

from ..tools.errors import ActbyError
from .consistency.experiment import CONSISTENCY
from .controlled.experiment import CONTROLLED
from .counterfactual.experiment import COUNTERFACTUAL
from .extraction.experiment import EXTRACTION
from .gold.experiment import APPEALS, LABELLED
from .ordering.experiment import ORDERING
from .runs.archive import Archive
from .runs.model import Experiment, Run

_EXPERIMENTS = (APPEALS, CONSISTENCY, CONTROLLED, COUNTERFACTUAL, EXTRACTION, LABELLED, ORDERING)


def load_run(folder: Path) -> tuple[Experiment[Any, Any, Any], Run[Any, Any]]:
    """Return the finished run archived in `folder`, with its experiment."""
    archive = Archive(folder)
    name = archive.manifest().experiment
    for experiment in _EXPERIMENTS:
        if experiment.name == name:
            return experiment, archive.load(experiment)
    raise ActbyError(f"This version of Actby has no experiment {name[:40]!r}. Upgrade Actby.")
