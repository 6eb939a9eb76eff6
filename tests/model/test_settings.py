import subprocess
import sys

import pytest
from actby.agent.llm.settings import ModelSettings
from actby.tools.errors import UsageError


def settings(**env):
    return ModelSettings.from_env({"ACTBY_MODEL": "m", **env})


@pytest.mark.parametrize("model", [{}, {"ACTBY_MODEL": ""}, {"ACTBY_MODEL": "  "}])
def test_a_key_alone_switches_nothing_on(model):
    assert ModelSettings.from_env({"OPENAI_API_KEY": "k", "ACTBY_TIMEOUT": "soon", **model}) is None


@pytest.mark.parametrize(
    ("given", "used", "hosted", "local"),
    [
        ("", "https://api.openai.com/v1", True, False),
        ("https://eu.api.openai.com/v1", "https://eu.api.openai.com/v1", True, False),
        ("http://localhost:11434/v1/", "http://localhost:11434/v1", False, True),
        ("http://[::1]:80/v1/chat/completions", "http://[::1]:80/v1", False, True),
        ("https://models.example/v1", "https://models.example/v1", False, False),
        ("https://firm.openai.azure.com/", "https://firm.openai.azure.com/openai/v1", True, False),
        (
            "https://firm.openai.azure.com/openai/deployments/d/chat/completions?api-version=1",
            "https://firm.openai.azure.com/openai/v1",
            True,
            False,
        ),
    ],
)
def test_the_endpoint_is_always_explicit(given, used, hosted, local):
    found = settings(OPENAI_BASE_URL=given)
    assert (found.base_url, found.hosted, found.local) == (used, hosted, local)


def test_the_azure_key_goes_only_to_azure():
    keys = {"AZURE_OPENAI_API_KEY": "azure-key", "OPENAI_API_KEY": "other-key"}
    assert settings(OPENAI_BASE_URL="https://firm.openai.azure.com", **keys).api_key == "azure-key"
    assert settings(**keys).api_key == "other-key"
    assert "other-key" not in repr(settings(**keys))


def test_every_limit_can_be_set():
    assert settings(
        ACTBY_TIMEOUT="2.5",
        ACTBY_RETRIES="0",
        ACTBY_STRUCTURED_OUTPUT="Tool",
        ACTBY_CONTEXT_TOKENS="4096",
        ACTBY_CONCURRENCY="1",
        ACTBY_MAX_STEPS="3",
        ACTBY_MAX_TURN_TOKENS="900",
        ACTBY_MAX_OUTPUT_TOKENS="50",
        ACTBY_TEMPERATURE="0",
    ) == ModelSettings("m", "https://api.openai.com/v1", None, 2.5, 0, "tool", 4096, 1, 3, 900, 50, 0)


@pytest.mark.parametrize(
    ("name", "value"),
    [
        ("ACTBY_TIMEOUT", "0"),
        ("ACTBY_TIMEOUT", "nan"),
        ("ACTBY_RETRIES", "-1"),
        ("ACTBY_MAX_STEPS", "2.5"),
        ("ACTBY_CONTEXT_TOKENS", "8k"),
        ("ACTBY_STRUCTURED_OUTPUT", "xml"),
        ("OPENAI_BASE_URL", "localhost:11434"),
        ("OPENAI_BASE_URL", "http://localhost:port/v1"),
        ("OPENAI_BASE_URL", "http://me:secret@localhost/v1"),
        ("OPENAI_BASE_URL", "http://localhost/v1?key=secret"),
        ("OPENAI_API_KEY", "secret\nsecret"),
        # Whoever set these did not mean the papers to go to OpenAI.
        ("OPENAI_API_BASE", "http://localhost/v1"),
        ("AZURE_OPENAI_ENDPOINT", "https://firm.openai.azure.com"),
    ],
)
def test_a_bad_value_is_named(name, value):
    with pytest.raises(UsageError, match=name) as caught:
        settings(**{name: value})
    assert "secret" not in str(caught.value)


def test_settings_load_no_model_library():
    heavy = "{'openai', 'langchain_core', 'langgraph'}"
    script = f"import sys, actby.agent.llm.settings; print({heavy} & set(sys.modules))"
    assert subprocess.check_output([sys.executable, "-c", script], text=True).strip() == "set()"
