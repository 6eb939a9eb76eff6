"""A linear classifier over sparse features, and the file that holds its weights."""

import gzip
import json
import math
from dataclasses import asdict, dataclass
from functools import cache, cached_property
from importlib.resources import files
from itertools import chain, repeat
from typing import TYPE_CHECKING

from ...errors import ActbyError

if TYPE_CHECKING:
    import numpy as np
    from numpy.typing import NDArray

FORMAT_VERSION = 1
WEIGHTS_FILE = "weights.json.gz"
# Weights are stored as whole hundredths.
SCALE = 100


@dataclass(frozen=True)
class Classifier:
    """Multinomial logistic regression from a date's features to its event."""

    events: list[str]
    bias: list[int]
    # For each feature, pairs of an index into `events` and a weight.
    weights: dict[str, list[list[int]]]

    def predict_proba(self, features: dict[str, float]) -> dict[str, float]:
        """The probability of each event."""
        import numpy as np

        rows, table = self._table
        strengths = np.fromiter(features.values(), float, len(features))
        known = table.take(list(map(rows.get, features, repeat(len(rows)))), axis=0)
        scores: list[float] = (strengths @ known + self.bias).tolist()
        top = max(scores)
        odds = [math.exp((score - top) / SCALE) for score in scores]
        total = sum(odds)
        return {event: each / total for event, each in zip(self.events, odds, strict=True)}

    @cached_property
    def _table(self) -> tuple[dict[str, int], "NDArray[np.float64]"]:
        """A row of weights for each feature, and a last row of zeros for any that training never saw."""
        import numpy as np

        table = np.zeros((len(self.weights) + 1, len(self.events)))
        pairs = np.fromiter(chain.from_iterable(chain.from_iterable(self.weights.values())), int)
        rows = np.repeat(np.arange(len(self.weights)), list(map(len, self.weights.values())))
        table[rows, pairs[::2]] = pairs[1::2]
        return {name: row for row, name in enumerate(self.weights)}, table

    def weight(self, feature: str, event: str) -> int:
        return next((weight for at, weight in self.weights.get(feature, ()) if self.events[at] == event), 0)

    def to_bytes(self) -> bytes:
        stored = {"format_version": FORMAT_VERSION, **asdict(self)}
        return gzip.compress(json.dumps(stored, separators=(",", ":"), sort_keys=True).encode(), mtime=0)

    @classmethod
    def from_bytes(cls, data: bytes) -> "Classifier":
        stored = json.loads(gzip.decompress(data))
        if stored.pop("format_version", None) != FORMAT_VERSION:
            raise ActbyError("The reader's weights are from another version of Actby. Install Actby again.")
        return cls(**stored)


@cache
def load_classifier() -> Classifier:
    """Load the classifier that ships with the package."""
    return Classifier.from_bytes(files(__package__ or "").joinpath(WEIGHTS_FILE).read_bytes())
