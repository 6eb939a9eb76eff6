"""The one further question that the model is asked about a document's disputed passages."""

import hashlib
from collections.abc import Sequence

from langchain_core.messages import HumanMessage, SystemMessage

from ....prompts import prompt
from ..client import ModelClient
from ..errors import ModelError
from .cache import cache_key, load_verdicts, save_verdicts
from .disputes import Dispute
from .reply import Verdict, Verdicts
from .request import part_size
from .scanned import ScannedDocument

# Characters on each side of a date. With so little of the paper, an instruction elsewhere in it is not seen.
_REACH = 300


def ask_again(
    source: ScannedDocument, disputes: Sequence[Dispute], client: ModelClient
) -> list[tuple[Dispute, Verdict | None]]:
    """Return each dispute with the model's answer, or None where it gave no usable one."""
    fence = "passage-" + hashlib.sha256(source.rules.source_text_sha256.encode()).hexdigest()[:16]
    questions = [_question(source, dispute, fence) for dispute in disputes]
    room = 2 * part_size(client.settings.context_tokens)
    asked: list[str] = []
    for question in dict.fromkeys(questions):
        if (room := room - len(question)) >= 0:
            asked.append(question)
    answers = _answers(source, asked, fence, client) if asked else {}
    return [(dispute, answers.get(question)) for dispute, question in zip(disputes, questions, strict=True)]


def _question(source: ScannedDocument, dispute: Dispute, fence: str) -> str:
    fact, prose = dispute.fact, source.document.prose
    before, after = prose[max(fact.start - _REACH, 0) : fact.start], prose[fact.end : fact.end + _REACH]
    passage = " ".join(f"{before}[[{prose[fact.start : fact.end]}]]{after}".split())
    counted = f", taken to mean {fact.value}," if fact.value else ""
    return (
        f"Do the words in [[ ]]{counted} give the date of: {dispute.event}?\n<{fence}>\n{passage}\n</{fence}>"
    )


def _answers(
    source: ScannedDocument, asked: list[str], fence: str, client: ModelClient
) -> dict[str, Verdict]:
    system = prompt("read-again").replace("{fence}", fence)
    message = "\n\n".join(f"{number}. {question}" for number, question in enumerate(asked, 1))
    digest = source.rules.source_text_sha256
    key = cache_key((client.settings.model, client.settings.base_url), system, message)
    if (reply := load_verdicts(digest, key)) is None:
        try:
            reply = client.structured([SystemMessage(system), HumanMessage(message)], Verdicts)
        except ModelError:
            return {}
        save_verdicts(digest, key, reply)
    answers: dict[str, Verdict] = {}
    for each in reply.answers:
        if 1 <= each.number <= len(asked):
            question = asked[each.number - 1]
            answers[question] = each.answer if answers.get(question, each.answer) == each.answer else "unsure"
    return answers
