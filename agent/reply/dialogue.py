"""One turn's exchange with the model: its tool calls, and the guard on what it finally says."""

from collections.abc import Iterator, Sequence
from datetime import date
from typing import Any

from langchain_core.messages import AIMessage, BaseMessage, HumanMessage, SystemMessage, ToolCall, ToolMessage
from langchain_core.utils.function_calling import convert_to_openai_tool
from pydantic import ValidationError

from ...prompts import prompt
from ...tools.citation import Citation
from ...tools.engine.answer import Answer
from ...tools.engine.arithmetic import Sum
from ...tools.errors import ActbyError
from ...tools.extraction.temporal.scanner import scan
from ...tools.render.headline import has_passed, headline
from ...tools.render.reports import Report
from ...tools.text.words import count, weekday_date
from ..llm.errors import ModelError
from ..state import CONFLICTS, Turn
from ..toolbox import Computation, Reading, Toolbox
from ..toolkit import argument_fault, as_json, typed_tools
from .guard.check import check_reply
from .guard.grounds import Grounds

_REMEMBERED_TURNS = 8
_CALLS_A_STEP = 12
_LISTED_DOCUMENTS = 40


class Dialogue:
    def __init__(self, turn: Turn, history: Sequence[dict[str, str]], knock_on: str = "") -> None:
        """`knock_on` lists the other dates that the message moves. Code adds it to the reply."""
        self.turn, self.knock_on = turn, knock_on
        user_words = [each["text"] for each in history if each["role"] == "user"] + [turn.message or ""]
        supposed_days = [correction.day for correction in turn.plan.supposing if correction.day]
        self.toolbox = Toolbox(
            turn.case,
            turn.today,
            [*_days_in(user_words, turn.today), *supposed_days],
            may_suppose=turn.plan.intent in ("what_if", "why") or bool(turn.plan.supposing),
            matter=turn.answers[0].matter if turn.answers else None,
        )
        for answer in (*turn.answers, *turn.supposed):
            self.toolbox.remember(answer)
        # These are the turn's own lists, so what the tools compute is also what the user is shown.
        self.grounds = Grounds(turn.case, turn.today, user_words, turn.answers, turn.supposed)
        self.tools = {tool.name: tool for tool in typed_tools(self.toolbox)}
        self.messages: list[BaseMessage] = [
            SystemMessage(f"{prompt('converse')}\n\n{_brief(turn)}"),
            *(
                (HumanMessage if each["role"] == "user" else AIMessage)(each["text"][:2000])
                for each in history[-_REMEMBERED_TURNS:]
            ),
            HumanMessage(turn.message or ""),
        ]
        self.last = AIMessage("")
        self.calls = self.refusals = 0
        self.met_conflict = False

    @property
    def wants_tools(self) -> bool:
        return bool(self.last.tool_calls)

    @property
    def gave_up(self) -> bool:
        """The first reply and its one rewrite were both refused."""
        return self.refusals > 1

    def ask_model(self) -> None:
        client = self.turn.client
        assert client is not None
        if self.calls >= client.settings.max_steps:
            raise ModelError(
                f"It was still calling tools after {count(self.calls, 'step')}. Raise "
                "ACTBY_MAX_STEPS, or use a stronger model.",
                kind="budget",
            )
        self.calls += 1
        self.last = client.chat(self.messages, [convert_to_openai_tool(tool) for tool in self.tools.values()])
        self.messages.append(self.last)

    def run_tools(self) -> Iterator[tuple[ToolCall, str]]:
        """Each call and a line on its result. A refused call is the model's to mend, not the user's."""
        for number, call in enumerate(self.last.tool_calls):
            try:
                if number >= _CALLS_A_STEP:
                    raise ActbyError(f"Make at most {_CALLS_A_STEP} calls at a time.")
                result, summary = self._run(call)
            except (ActbyError, ValidationError) as error:
                fault = argument_fault(error) if isinstance(error, ValidationError) else str(error)
                # The fault may repeat a date that the model made up, so the user is not shown it.
                result, summary = {"error": fault}, "refused"
            self.messages.append(ToolMessage(as_json(result), tool_call_id=call["id"] or ""))
            if number < _CALLS_A_STEP:
                known = call["name"] in self.tools
                name, arguments = (
                    call["name"] if known else "unknown tool",
                    call["args"] if summary != "refused" else {},
                )
                yield ToolCall(name=name, args=arguments, id=call["id"]), summary

    def _run(self, call: ToolCall) -> tuple[object, str]:
        tool = self.tools.get(call["name"])
        if tool is None:
            raise ActbyError(f"There is no such tool. The tools are {', '.join(self.tools)}.")
        if unknown := set(call["args"]) - set(tool.args):
            raise ActbyError(
                f"{tool.name} takes {', '.join(tool.args) or 'no arguments'}, not {', '.join(unknown)}."
            )
        result = tool.invoke(call["args"])
        if tool.name == "bind_anchor":
            self._keep(self.turn.case.answer(result["rule"], self.turn.today, matter=self.toolbox.matter))
            return result, result[
                "reason"
            ] or f"time runs from {weekday_date(date.fromisoformat(result['candidates'][0]['date']))}"
        if tool.name == "search_papers":
            passages: list[Citation] = result
            self.turn.passages += [citation for citation in passages if citation not in self.turn.passages]
            self.turn.notices += [self.toolbox.index.notice] if self.toolbox.index.notice else []
            return result, count(len(passages), "passage")
        if isinstance(result, Computation):
            self._keep(result.answer, supposed=result.supposed)
            lead = "On the supposed dates, " if result.supposed else ""
            return {"supposed": result.supposed, **_digest(result.answer)}, lead + headline(result.answer)
        if isinstance(result, Report):
            self.grounds.findings += [result.summary, *result.lines]
            self.grounds.sums += result.sums
            for answer in result.supposed:
                self._keep(answer, supposed=True)
            return result, result.summary
        if isinstance(result, Sum):
            self.grounds.sums.append(result)
            return result, result.text
        return result, f"{result.document}, part {result.part}" if isinstance(result, Reading) else "done"

    def _keep(self, answer: Answer, *, supposed: bool = False) -> None:
        kept = self.turn.supposed if supposed else self.turn.answers
        if answer not in kept:
            kept.append(answer)
        if not supposed and answer.cause in CONFLICTS and self.turn.plan.intent in ("deadline", "other"):
            self.met_conflict = True

    def checked_reply(self) -> str | None:
        """The model's reply if the guard passes it. If not, the faults go back to the model."""
        text = self.last.text.strip()
        faults = check_reply(text, self.grounds) if text else ["The reply is empty."]
        if not faults:
            return self._under_the_verdict(text)
        self.refusals += 1
        listed_faults = "\n".join(f"- {fault}" for fault in faults)
        self.messages.append(HumanMessage(f"{prompt('rewrite')}\n{listed_faults}"))
        return None

    def _under_the_verdict(self, text: str) -> str:
        """Bad or doubtful news is given first and by code, so that the model cannot leave it out."""
        if self.turn.plan.intent in ("search", "arithmetic", "rules"):
            return text
        lines = [
            f"{answer.title or answer.rule}: {headline(answer)}" if number else headline(answer)
            for number, answer in enumerate(self.turn.answers)
            if _is_adverse(answer)
        ]
        return "\n\n".join([*(line for line in lines if line not in text), text])


def _is_adverse(answer: Answer) -> bool:
    doubtful = answer.status == "indeterminate" or answer.provisional
    return doubtful or answer.verdict == "late" or has_passed(answer)


def _days_in(messages: Sequence[str], today: date) -> list[date]:
    values = [
        mention.value for text in messages for mention in scan(text, written=today, is_question=True).dates
    ]
    return [date.fromisoformat(value) for value in values if value and len(value) == 10]


def _digest(answer: Answer) -> dict[str, Any]:
    """An answer in few tokens, since a local model's context is small."""
    digest = {
        "rule": answer.rule,
        "headline": headline(answer),
        "reason": answer.reason,
        "question": answer.question,
        "working": [step.text for step in answer.working if step.kind != "confidence"],
        "notes": [note.text for note in answer.notes],
        "candidates": [
            f"From {alternative.anchor} ({alternative.label}): {headline(alternative)}"
            for alternative in answer.alternatives
        ],
    }
    return {key: value for key, value in digest.items() if value}


def _brief(turn: Turn) -> str:
    brief = {
        "today": weekday_date(turn.today),
        "documents": [document.name for document in turn.case.papers[:_LISTED_DOCUMENTS]],
        "answers": [_digest(answer) for answer in turn.answers[:1]]
        + [{"rule": answer.rule, "headline": headline(answer)} for answer in turn.answers[1:]],
        "supposed": [_digest(answer) for answer in turn.supposed[:1]],
    }
    return as_json({key: value for key, value in brief.items() if value})
