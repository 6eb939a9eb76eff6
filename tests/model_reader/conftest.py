import pytest


@pytest.fixture
def client(model_server, monkeypatch):
    from actby.agent.llm.client import ModelClient
    from actby.agent.llm.settings import ModelSettings

    monkeypatch.setenv("ACTBY_RETRIES", "0")
    return ModelClient(ModelSettings.from_env())
