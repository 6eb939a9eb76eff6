from dataclasses import replace
from types import SimpleNamespace

import pytest
from actby.agent.llm import transport
from actby.agent.llm.client import ModelClient
from actby.agent.llm.settings import ModelSettings


@pytest.fixture
def waits(monkeypatch):
    """The seconds the client would have slept."""
    slept = []
    clock = SimpleNamespace(sleep=slept.append, monotonic=transport.time.monotonic)
    monkeypatch.setattr(transport, "time", clock)
    return slept


@pytest.fixture
def new_client(model_server, waits):
    return lambda **changes: ModelClient(replace(ModelSettings.from_env(), **changes))
