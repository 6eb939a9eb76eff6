"""The whole product, from text to answer, by the graph that `review` and `ask` run."""

from collections.abc import Sequence
from contextlib import suppress
from pathlib import Path
from tempfile import TemporaryDirectory

from ...agent.graph import compiled_graph
from ...agent.readers import resolve_reader
from ...agent.state import InputState
from ...tools.case.case import Case
from ...tools.case.casefile.loading import load_paths
from ...tools.case.outcome import Outcome
from ...tools.case.store.intake import text_digest
from ...tools.documents.loading import text_document
from ...tools.engine.answer import Answer
from ...tools.errors import ActbyError
from ..datasets.labelled import LabelledCase
from ..runs.runner import FellBackError
from .response import ReadDate, Response


def respond_from_text(case: LabelledCase, *, reader: str | None = None, infer_rule: bool = False) -> Response:
    """With `infer_rule` the product is not told the claim, and must find it among its answers."""
    request: InputState = {
        "rule": None if infer_rule else case.rule,
        "reader": reader,
        "today": case.today.isoformat() if case.today else None,
    }
    if not case.words:
        outcome, papers = _run(None, case.paths, request)
    elif case.via == "ask":
        outcome, papers = _run(case.words, [], request)
    else:
        with TemporaryDirectory() as folder:
            paper = Path(folder, "paper.txt")
            paper.write_text(case.words, "utf-8")
            outcome, papers = _run(None, [paper], request)
    facts = [fact for graph in papers.graphs for fact in graph.facts]
    read = [ReadDate(event=fact.event, day=fact.day, stance=fact.stance) for fact in facts if fact.day]
    for answer in outcome.answers:
        if answer.rule == case.rule:
            return Response(answer=answer, read=read)
    unseen = Answer(rule=case.rule, status="indeterminate", reason=f"No answer was given for {case.rule}.")
    return Response(answer=unseen, read=read, overlooked=True)


def _run(question: str | None, paths: Sequence[Path], request: InputState) -> tuple[Outcome, Case]:
    """The reading is recorded, and no model is paid to word a reply."""
    reader = resolve_reader(request.get("reader"))
    if reader.name != "rules":
        from ...agent.llm.reading.cache import forget_document
        from ..runs.recording import model_client

        reader.client = model_client()
        # A cached reading would leave the archive without its raw replies.
        for document in (
            [text_document("question", question.strip())] if question else load_paths(paths).documents
        ):
            with suppress(ActbyError):
                forget_document(text_digest(document))
    state = compiled_graph().invoke(
        {**request, "question": question, "paths": [str(path) for path in paths]},
        {"configurable": {"reader": reader, "model_replies": False}},
        output_keys=["outcome", "case"],
    )
    if reader.failure:
        raise FellBackError(" ".join(reader.notices))
    return Outcome.model_validate(state["outcome"]), state["case"]
