"""One turn's exchange with the model: its tool calls, and the check on what it finally says."""

from collections.abc import Collection, Sequence
from dataclasses import dataclass, field, replace
from datetime import date
from typing import Any, Self

from langchain_core.messages import AIMessage, BaseMessage, HumanMessage, SystemMessage, ToolCall, ToolMessage
from langchain_core.tools import StructuredTool
from langchain_core.utils.function_calling import convert_to_openai_tool
from pydantic import ValidationError

from ...prompts import prompt
from ...tools.case.analysis import answer_rule
from ...tools.citation import Citation
from ...tools.engine.answer import Answer
from ...tools.engine.arithmetic import Sum
from ...tools.errors import ActbyError
from ...tools.extraction.temporal.scanner import scan
from ...tools.render.headline import deadline_line
from ...tools.render.key_facts import key_facts_line
from ...tools.render.reply import Paragraph
from ...tools.render.reports import Report
from ...tools.text.words import count, weekday_date
from ..llm.client import ModelClient
from ..llm.errors import ModelError
from ..state import State
from ..toolbox import Computation, Reading, Toolbox
from ..toolkit import argument_fault, as_json, typed_tools
from .checking.check import check_reply
from .framing import as_written, framed
from .grounds import Grounds
from .slots import fill, slots

_REMEMBERED_TURNS = 8
_CALLS_A_STEP = 12
_LISTED_DOCUMENTS = 40


@dataclass(frozen=True)
class Dialogue:
    """The exchange so far. Each step returns a new one."""

    client: ModelClient
    intent: str
    toolbox: Toolbox
    tools: dict[str, StructuredTool]
    messages: list[BaseMessage]
    # What the reply may rest on: the answers, and whatever the tools have found.
    grounds: Grounds
    passages: list[Citation] = field(default_factory=list)
    notices: list[str] = field(default_factory=list)
    last: AIMessage = field(default_factory=lambda: AIMessage(""))
    calls: int = 0
    was_refused: bool = False

    @classmethod
    def begin(cls, state: State) -> Self:
        """Brief the model on the answers and the recent conversation."""
        assert state.reading.client
        plan, today = state.plan, state.as_of
        user_words = [turn["text"] for turn in state.turns if turn["role"] == "user"] + [state.message]
        toolbox = Toolbox(
            state.case,
            today,
            [*_days_in(user_words, today), *(made.day for made in plan.supposing if made.day)],
            may_suppose=plan.intent in ("what_if", "why") or bool(plan.supposing),
            matter=state.answers[0].matter,
        )
        for answer in (*state.answers, *state.supposed):
            toolbox.remember(answer)
        grounds = Grounds(state.case, today, user_words, state.answers, state.supposed)
        statements = slots(grounds)
        messages = [
            SystemMessage(f"{prompt('converse')}\n\n{_brief(grounds)}"),
            *(
                HumanMessage(turn["text"][:2000])
                if turn["role"] == "user"
                else AIMessage(as_written(turn["text"], statements)[:2000])
                for turn in state.turns[-_REMEMBERED_TURNS:]
            ),
            HumanMessage(state.message),
        ]
        tools = {tool.name: tool for tool in typed_tools(toolbox)}
        return cls(state.reading.client, plan.intent, toolbox, tools, messages, grounds)

    def with_model_step(self) -> Self:
        """Ask the model once. Raises ModelError if it fails, or has had all its steps."""
        if self.calls >= self.client.settings.max_steps:
            raise ModelError(
                f"It was still calling tools after {count(self.calls, 'step')}. Raise "
                "ACTBY_MAX_STEPS, or use a stronger model.",
                kind="budget",
            )
        last = self.client.chat(self.messages, [convert_to_openai_tool(tool) for tool in self.tools.values()])
        return replace(self, last=last, messages=[*self.messages, last], calls=self.calls + 1)

    def with_tool_results(self) -> tuple[Self, list[tuple[str, dict[str, Any], str]]]:
        """Run the calls, and also return each one's name, arguments and summary."""
        dialogue, done = self, []
        for number, call in enumerate(self.last.tool_calls):
            arguments = call["args"]
            try:
                if number >= _CALLS_A_STEP:
                    raise ActbyError(f"Make at most {_CALLS_A_STEP} calls at a time.")
                known = slots(dialogue.grounds)
                dialogue, result, summary = dialogue._run(call)
                if added := _offered(dialogue.grounds, known):
                    result = {"result": result, "slots": added}
            except (ActbyError, ValidationError) as error:
                fault = argument_fault(error) if isinstance(error, ValidationError) else str(error)
                # The fault may repeat a date that the model made up, so the user is not shown it.
                result, summary, arguments = {"error": fault}, "refused", {}
            message = ToolMessage(as_json(result), tool_call_id=call["id"] or "")
            dialogue = replace(dialogue, messages=[*dialogue.messages, message])
            done.append((call["name"] if call["name"] in self.tools else "unknown tool", arguments, summary))
        return dialogue, done[:_CALLS_A_STEP]

    def _run(self, call: ToolCall) -> tuple[Self, object, str]:
        tool, grounds = self.tools.get(call["name"]), self.grounds
        if tool is None:
            raise ActbyError(f"There is no such tool. The tools are {', '.join(self.tools)}.")
        if unknown := set(call["args"]) - set(tool.args):
            raise ActbyError(
                f"{tool.name} takes {', '.join(tool.args) or 'no arguments'}, not {', '.join(unknown)}."
            )
        result = tool.invoke(call["args"])
        if tool.name == "bind_anchor":
            answer = answer_rule(grounds.case, result["rule"], grounds.today, claimant=self.toolbox.matter)
            start = f"time runs from {weekday_date(answer.anchor)}" if answer.anchor else "done"
            return self._with([answer]), result, answer.reason or start
        if tool.name == "search_papers":
            passages = [*self.passages, *(citation for citation in result if citation not in self.passages)]
            notices = [*filter(None, [self.toolbox.index.notice])]
            return replace(self, passages=passages, notices=notices), result, count(len(result), "passage")
        if tool.name == "find_guidance":
            return replace(self, grounds=replace(grounds, guidance=[*self.toolbox.guidance])), result, "done"
        if isinstance(result, Computation):
            lead = "On the supposed dates, " if result.supposed else ""
            digest = {"supposed": result.supposed, **_digest(result.answer)}
            return (
                self._with([result.answer], supposed=result.supposed),
                digest,
                lead + deadline_line(result.answer),
            )
        if isinstance(result, Report):
            findings = [*grounds.findings, result.summary, *result.lines]
            found = replace(
                self, grounds=replace(grounds, findings=findings, sums=[*grounds.sums, *result.sums])
            )
            return found._with(result.supposed, supposed=True), result, result.summary
        if isinstance(result, Sum):
            return replace(self, grounds=replace(grounds, sums=[*grounds.sums, result])), result, result.text
        return (
            self,
            result,
            f"{result.document}, part {result.part}" if isinstance(result, Reading) else "done",
        )

    def _with(self, answers: list[Answer], *, supposed: bool = False) -> Self:
        name = "supposed" if supposed else "answers"
        held: list[Answer] = getattr(self.grounds, name)
        grounds = replace(
            self.grounds, **{name: [*held, *(answer for answer in answers if answer not in held)]}
        )
        return replace(self, grounds=grounds)

    def faults(self) -> list[str]:
        """Return what the check finds wrong with the model's reply."""
        return check_reply(self.last.text, self.grounds)

    def with_refusal(self, faults: list[str]) -> Self:
        """Ask the model to write its reply again."""
        request = HumanMessage("\n".join([prompt("rewrite"), *(f"- {fault}" for fault in faults)]))
        return replace(self, messages=[*self.messages, request], was_refused=True)

    def reply(self, changes: list[str]) -> list[Paragraph]:
        """Return the model's reply with its slots filled, under code's headline and the turn's changes."""
        return framed(fill(self.last.text.strip(), slots(self.grounds)), self.grounds, self.intent, changes)


def _days_in(messages: Sequence[str], today: date) -> list[date]:
    values = [
        mention.value for text in messages for mention in scan(text, written=today, is_question=True).dates
    ]
    return [date.fromisoformat(value) for value in values if value and len(value) == 10]


def _digest(answer: Answer) -> dict[str, Any]:
    """An answer in few tokens, since a local model's context is small."""
    digest = {
        "rule": answer.rule,
        "headline": deadline_line(answer),
        "reason": answer.reason,
        "question": answer.question,
        "working": [step.text for step in answer.working if step.kind != "confidence"],
        "notes": [note.text for note in answer.notes],
        "candidates": [
            f"From {alternative.anchor} ({alternative.label}): {deadline_line(alternative)}"
            for alternative in answer.alternatives
        ],
    }
    return {key: value for key, value in digest.items() if value}


def _offered(grounds: Grounds, known: Collection[str] = ()) -> dict[str, str]:
    return {f"{{{name}}}": statement for name, statement in slots(grounds).items() if name not in known}


def _brief(grounds: Grounds) -> str:
    brief = {
        "today": weekday_date(grounds.today),
        "documents": [document.name for document in grounds.case.papers[:_LISTED_DOCUMENTS]],
        "rules": list(dict.fromkeys(answer.rule for answer in grounds.answers)),
        "facts": key_facts_line(grounds.answers[0]),
        "slots": _offered(grounds),
    }
    return as_json({key: value for key, value in brief.items() if value})
