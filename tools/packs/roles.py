"""The part that a date plays in an event. Apart from the graph, so that a rule pack loads without it."""

from typing import Literal

Role = Literal["START", "END", "DURATION", "CONTAINS"]
