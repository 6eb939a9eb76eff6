"""Case papers are confidential, so nothing reports on a run unless the user asks it to."""

import os


def silence_tracing() -> None:
    """An inherited LANGCHAIN_TRACING_V2 would upload the graph's state; only this call stops it."""
    import langsmith

    langsmith.configure(enabled=os.environ.get("ACTBY_TRACING") == "1")
