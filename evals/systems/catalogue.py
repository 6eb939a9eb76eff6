"""The systems that answer a labelled case, by the name that `--system` takes."""

from functools import partial

from ...tools.errors import UsageError
from ..datasets.labelled import LabelledCase
from ..runs.model import System
from .response import Response


def system_named(
    name: str, reader: str | None = None, infer_rule: bool = False
) -> System[LabelledCase, Response]:
    """Return the system called engine, naive, pipeline or direct. Only the pipeline has a reader."""
    if name == "pipeline":
        return _pipeline(reader, infer_rule)
    if reader or infer_rule:
        option = "--reader" if reader else "--infer-rule"
        raise UsageError(f"{option} is for --system pipeline, not {name}. Drop one of them.")
    if name == "engine":
        from .baselines import answer_from_facts as answer

        description = "The engine, given each case's true dates."
    elif name == "naive":
        from .baselines import answer_naively as answer

        description = "The naive calendar, given each case's true dates: 30 days to a month."
    elif name == "direct":
        from .direct import answer_directly as answer

        description = "A model, given the redacted text and the rule, answering in one pass."
    else:
        raise UsageError(f"There is no system {name[:40]!r}. Use engine, pipeline, direct or naive.")
    return System(name, lambda case: Response(answer=answer(case)), name == "direct", description)


def _pipeline(reader: str | None, infer_rule: bool) -> System[LabelledCase, Response]:
    from .pipeline import respond_from_text
    from .reading import READER_NAMES, chosen_reader

    reader = chosen_reader(reader)
    untold = ", not told the claim" if infer_rule else ""
    return System(
        f"pipeline ({reader}{untold})",
        partial(respond_from_text, reader=reader, infer_rule=infer_rule),
        reader != "rules",
        f"The whole pipeline, from the text, with {READER_NAMES[reader]}{untold}.",
    )
