import os

import pytest
from hypothesis import settings

# Each test process has a core of its own, and BLAS threads would only fight over them.
os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")

settings.register_profile("seeded", derandomize=True, deadline=None, database=None)
settings.load_profile("seeded")


@pytest.fixture(autouse=True)
def isolated_environment(tmp_path_factory, monkeypatch):
    """No test sees the user's matters, model or clock."""
    for name in list(os.environ):
        if name.startswith(("ACTBY_", "OPENAI_", "AZURE_OPENAI_")) and not name.startswith("ACTBY_TEST_"):
            monkeypatch.delenv(name)
    monkeypatch.setenv("ACTBY_HOME", str(tmp_path_factory.mktemp("home")))
    monkeypatch.setenv("ACTBY_TODAY", "2026-12-21")
    monkeypatch.setenv("ACTBY_EMBEDDINGS", "off")


@pytest.fixture
def model_server(isolated_environment, monkeypatch):
    """A loopback endpoint, set as the model. See loopback.py."""
    from loopback import ModelServer

    # A later server may be given the same port.
    monkeypatch.setattr("actby.agent.llm.client._working_methods", {})
    with ModelServer() as server:
        for name, value in server.env().items():
            monkeypatch.setenv(name, value)
        yield server


@pytest.fixture
def encoder(isolated_environment):
    """The date encoder. Its base is downloaded once."""
    from actby.tools.extraction.learned.encoder import load_encoder

    found = load_encoder()
    if isinstance(found, str):
        (pytest.fail if os.environ.get("CI") else pytest.skip)(f"The encoder is not in use, because {found}.")
    return found
