"""The whole product, from text to answer, by the graph that `review` and `ask` run."""

from collections.abc import Sequence
from contextlib import suppress
from pathlib import Path
from tempfile import TemporaryDirectory

from ...agent.graph import compiled_graph
from ...agent.state import Request, Turn
from ...tools.case.outcome import Outcome
from ...tools.case.store.intake import text_digest
from ...tools.documents.loading import text_document
from ...tools.engine.answer import Answer
from ...tools.errors import ActbyError
from ..datasets.labelled import LabelledCase
from ..runs.runner import FellBackError
from .response import ReadDate, Response


def respond_from_text(case: LabelledCase, *, reader: str | None = None, infer_rule: bool = False) -> Response:
    """Run the product on a case's text. With `infer_rule` it is not told which claim to answer."""
    request: Request = {
        "rule": None if infer_rule else case.rule,
        "reader": reader,
        "today": case.today.isoformat() if case.today else None,
    }
    if not case.words:
        outcome, turn = _run(None, case.paths, request)
    elif case.via == "ask":
        outcome, turn = _run(case.words, [], request)
    else:
        with TemporaryDirectory() as folder:
            paper = Path(folder, "paper.txt")
            paper.write_text(case.words, "utf-8")
            outcome, turn = _run(None, [paper], request)
    if turn.model_failed:
        raise FellBackError(" ".join(outcome.notices))
    facts = [fact for graph in turn.case.graphs for fact in graph.facts]
    read = [ReadDate(event=fact.event, day=fact.day, stance=fact.stance) for fact in facts if fact.day]
    for answer in outcome.answers:
        if answer.rule == case.rule:
            return Response(answer=answer, read=read)
    unseen = Answer(rule=case.rule, status="indeterminate", reason=f"No answer was given for {case.rule}.")
    return Response(answer=unseen, read=read, overlooked=True)


def _run(question: str | None, paths: Sequence[Path], request: Request) -> tuple[Outcome, Turn]:
    """The graph is stepped, so that the reading is recorded and no model is paid to word a reply."""
    state = {}
    start: Request = {**request, "question": question, "paths": [str(path) for path in paths]}
    for step in compiled_graph().stream(start, stream_mode="updates"):
        for node, update in step.items():
            state |= update or {}
            if node == "load" and state["turn"].reader != "rules":
                _read_afresh(state["turn"])
            elif node == "understand":
                state["turn"].client = None
    return Outcome.model_validate(state["outcome"]), state["turn"]


def _read_afresh(turn: Turn) -> None:
    """A cached reading would leave the archive without its raw replies."""
    from ...agent.llm.reading.cache import forget_document
    from ..runs.recording import model_client

    turn.client = model_client()
    question = [text_document("question", turn.message)] if turn.message else []
    for document in [*turn.unread_documents, *question]:
        with suppress(ActbyError):
            forget_document(text_digest(document))
