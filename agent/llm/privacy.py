"""Case papers are confidential, so nothing reports on a run unless the user asks it to."""

import os


def silence_tracing() -> None:
    """Turn off LangSmith tracing unless ACTBY_TRACING=1. An inherited setting would upload the papers."""
    import langsmith

    langsmith.configure(enabled=os.environ.get("ACTBY_TRACING") == "1")
