"""Who is questioned. Every call starts afresh, and knows nothing of the others."""

import json
from collections.abc import Sequence
from functools import partial
from pathlib import Path
from tempfile import TemporaryDirectory

from ...agent.api import ask
from ...agent.llm.settings import ModelSettings
from ...tools.errors import UsageError
from ...tools.packs.catalogue import get_pack
from ..datasets.labelled import LabelledCase
from ..runs.model import System
from ..runs.runner import FellBackError
from ..systems.reading import READER_NAMES, chosen_reader
from .questions import QUESTIONS, Exchange, Interview, QuestionKey, Transcript

_FORMS: dict[QuestionKey, str] = {
    "presented": "YYYY-MM-DD",
    "deadline": "YYYY-MM-DD",
    "last_date": "YYYY-MM-DD",
    "verdict": "in_time or out_of_time",
    "delta_days": "a whole number: days late, 0 on the deadline, negative if early",
    "complied": "true or false",
}


def consistency_system(name: str, reader: str | None = None) -> System[Interview, Transcript]:
    """Return the system that answers interviews: the agent, or a model asked directly."""
    if name == "direct":
        if reader:
            raise UsageError("--reader is for --system agent, not direct. Drop one of them.")
        return System("direct", _question_model, True, "A model, given the redacted text and the rule.")
    reader, guarded = chosen_reader(reader), ModelSettings.from_env() is not None
    kind = "guarded" if guarded else "offline"
    description = f"The {kind} agent, with {READER_NAMES[reader]}, asked in words."
    if not guarded:
        description += (
            " Its replies come from one deterministic engine, so agreement shows only that the wording "
            "of a question does not change the answer."
        )
    answer = partial(_question_agent, reader=reader, guarded=guarded)
    return System(f"{kind} agent ({reader})", answer, guarded, description)


def _question_agent(item: Interview, reader: str, guarded: bool) -> Transcript:
    case, exchanges = item.case, []
    # An account is told in the message itself, where "last Friday" counts from today.
    account = [case.words] if case.words and case.via == "ask" else []
    with TemporaryDirectory() as folder:
        paths = case.paths
        if case.words and not account:
            paths = [Path(folder, "paper.txt")]
            paths[0].write_text(case.words, "utf-8")
        for fields in item.calls:
            message = "\n\n".join([*account, " ".join(QUESTIONS[field] for field in fields)])
            if guarded:
                reply = _guarded_reply(message, paths, case, reader)
            else:
                reply = ask(message, paths, rule=case.rule, reader=reader, today=case.today).reply
            exchanges.append(Exchange(fields=fields, reply=reply or ""))
    return Transcript(form="words", exchanges=exchanges)


def _guarded_reply(message: str, paths: Sequence[Path], case: LabelledCase, reader: str) -> str | None:
    """The graph that `ask` runs, with a client that archives raw replies."""
    from ...agent.graph import compiled_graph
    from ...agent.readers import Reader
    from ..runs.recording import model_client

    today = case.today.isoformat() if case.today else None
    state = compiled_graph().invoke(
        {"question": message, "paths": [*map(str, paths)], "rule": case.rule, "today": today},
        {"configurable": {"reader": (reading := Reader(reader, model_client()))}},
        output_keys=["outcome", "model_failed"],
    )
    if reading.failure or state.get("model_failed"):
        raise FellBackError(" ".join(state["outcome"]["notices"]))
    return state["outcome"]["reply"]


def _question_model(item: Interview) -> Transcript:
    from ..redaction.cases import papers_for_a_model
    from ..runs.recording import ask_text
    from ..systems.direct import rule_in_words

    papers = [
        {"written": document.written, "text": document.text} for document in papers_for_a_model(item.case)
    ]
    given = [rule_in_words(get_pack(item.case.rule)), json.dumps(papers, ensure_ascii=False, default=str)]
    exchanges = []
    for fields in item.calls:
        questions = "\n".join(f'- {QUESTIONS[field]} Key "{field}": {_FORMS[field]}.' for field in fields)
        reply = ask_text("consistency", "\n\n".join([*given, questions]))
        exchanges.append(Exchange(fields=fields, reply=reply))
    return Transcript(form="json", exchanges=exchanges)
