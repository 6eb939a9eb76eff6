"""What decides a run's answers. It must not differ between workers, or between a run and its resumption."""

import hashlib
from dataclasses import dataclass
from importlib.metadata import version

from ...tools.packs.catalogue import all_packs
from ..llm.settings import ModelSettings

TIME_LIMIT = 900


@dataclass(frozen=True)
class Installation:
    """The version, rule packs and model that a machine has."""

    version: str
    # A digest of the rule packs in use, the user's own included.
    packs: str
    model: str | None

    @classmethod
    def here(cls) -> "Installation":
        law = "\n".join(pack.model_dump_json() for pack in all_packs())
        model = ModelSettings.from_env()
        return cls(version("actby"), hashlib.sha256(law.encode()).hexdigest(), model.model if model else None)


@dataclass(frozen=True)
class Task:
    """What is asked about every matter. `today` is an ISO date, and `time_limit` is in seconds."""

    rule: str | None
    reader: str
    today: str
    time_limit: float
