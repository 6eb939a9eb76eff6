"""A conversation about one matter, which remembers, and can be left and taken up again."""

import secrets
from datetime import UTC, datetime
from os import fspath
from threading import Lock
from typing import Any, Self

from langgraph.checkpoint.base import CheckpointTuple
from langgraph.types import Command

from ...tools import clock
from ...tools.case.outcome import Outcome
from ...tools.case.store.matters import NoSuchMatterError, get_matter
from ...tools.errors import ActbyError, UsageError
from ...tools.packs.catalogue import get_pack
from ...tools.text.quoting import clipped
from ..history import store
from ..history.store import SavedConversation, Summary
from ..matters import Paths, stored_case
from ..readers import resolve_reader
from .runner import OnEvent, run_turn

_TITLE_LENGTH = 70


class Conversation:
    """Nothing is stored until a turn succeeds, and a turn that fails or is cancelled changes nothing.

    `on_event` gets {"kind": "progress" | "tool", "text": ...} in the caller's thread, and cancels the
    turn by raising. Threads that share one conversation take their turns in order.
    """

    def __init__(
        self, conversation_id: str, reader: str | None, saved: SavedConversation | None = None
    ) -> None:
        self.id = conversation_id
        self._reader = reader
        self._saved = saved
        self.matter = saved.summary.matter if saved else None
        self._opening_paths: list[str] = []
        self._opening_rule: str | None = None
        self._one_turn = Lock()

    @classmethod
    def start(
        cls, paths: Paths = (), rule: str | None = None, reader: str | None = None, matter: str | None = None
    ) -> Self:
        """With a stored matter, papers and corrections are kept in it, and the conversation belongs to it."""
        resolve_reader(reader)
        conversation = cls(secrets.token_hex(4), reader)
        conversation.matter = None if matter is None else get_matter(matter).id
        conversation._opening_paths = [fspath(path) for path in paths]
        conversation._opening_rule = get_pack(rule).id if rule else None
        store.check_writable()
        return conversation

    @classmethod
    def resume(cls, id: str, reader: str | None = None, matter: str | None = None) -> Self:
        """By its id, the start of its id, or "last". It keeps its reader unless given another."""
        saved = store.load(id if matter is None else _within(matter, id))
        store.check_writable()
        return cls._from(saved, reader)

    @classmethod
    def of_matter(cls, matter_id: str) -> Self:
        """The conversation that the workbench and the Python API hold. It has the matter's own id."""
        if any(summary.id == matter_id for summary in store.summaries()):
            return cls._from(store.load(matter_id), None)
        conversation = cls(matter_id, None)
        conversation.matter = matter_id
        return conversation

    @classmethod
    def _from(cls, saved: SavedConversation, reader: str | None) -> Self:
        try:
            _outcome(saved.checkpoint)
        except (KeyError, TypeError, ValueError):
            raise store.damaged(saved.summary.id) from None
        return cls(
            saved.summary.id, reader or saved.checkpoint.checkpoint["channel_values"].get("reader"), saved
        )

    @property
    def turns(self) -> list[dict[str, str]]:
        """Each has a `role`, "user" or "assistant", and a `text`."""
        return _turns(self._saved.checkpoint) if self._saved else []

    @property
    def pending(self) -> str | None:
        """The question that the conversation has stopped to ask."""
        return self._saved.summary.pending if self._saved else None

    @property
    def outcome(self) -> Outcome | None:
        """What the latest turn gave."""
        return _outcome(self._saved.checkpoint) if self._saved else None

    def open(self, on_event: OnEvent | None = None) -> Outcome | None:
        """Review the opening papers, or a stored matter that has changed. None if nothing is waiting."""
        with self._one_turn:
            waiting = self._opening_paths or self._is_behind()
            return self._take_turn(self._request(), on_event) if waiting else None

    def add(self, paths: Paths, on_event: OnEvent | None = None) -> Outcome:
        """Read more papers and review the matter again. A question that is still open is asked afresh."""
        if not paths:
            raise UsageError("There is nothing to add. Give a file or a folder.")
        with self._one_turn:
            return self._take_turn(self._request(paths=paths), on_event)

    def say(self, text: str, on_event: OnEvent | None = None) -> Outcome:
        if not text.strip():
            raise UsageError("The message is empty. Say what happened, and when.")
        # Undecodable input arrives as lone surrogates, which cannot be stored.
        text = text.encode(errors="replace").decode()
        with self._one_turn:
            if self.pending is None:
                return self._take_turn(self._request(text), on_event)
            answer = {"text": text, "today": clock.today().isoformat()}
            return self._take_turn(Command(resume=answer, update={"reader": self._reader}), on_event)

    def _is_behind(self) -> bool:
        if self.matter is None:
            return False
        if self._saved:
            return get_matter(self.matter).updated >= self._saved.summary.updated
        return not stored_case(self.matter).is_empty

    def _request(self, question: str | None = None, paths: Paths = ()) -> dict[str, Any]:
        rule = {"rule": self._opening_rule} if self._opening_rule else {}
        return rule | {
            "paths": [*self._opening_paths, *(fspath(path) for path in paths)],
            "question": question,
            "matter": self.matter,
            "reader": self._reader,
            "today": clock.today().isoformat(),
            "interactive": True,
        }

    def _take_turn(self, request: dict[str, Any] | Command, on_event: OnEvent | None) -> Outcome:
        before = self._saved
        checkpoint = run_turn(self.id, before.checkpoint if before else None, request, on_event)
        outcome, turns = _outcome(checkpoint), _turns(checkpoint)
        summary = Summary(
            id=self.id,
            title=before.summary.title if before else _title(outcome, turns),
            updated=datetime.now(UTC).replace(microsecond=0),
            messages=sum(turn["role"] == "user" for turn in turns),
            pending=_open_question(checkpoint),
            matter=self.matter,
        )
        after = SavedConversation(summary, before.revision + 1 if before else 1, checkpoint)
        try:
            store.save(after)
        except KeyboardInterrupt:
            # Once the turn is on disk it is too late to cancel.
            if after.summary not in store.summaries():
                raise
        try:
            if self.matter:
                get_matter(self.matter)
        except NoSuchMatterError:
            store.delete(self.id)
            raise ActbyError("The matter has been deleted, and this conversation with it.") from None
        self._saved, self._opening_paths, self._opening_rule = after, [], None
        return outcome


def _within(matter: str, id: str) -> str:
    found = get_matter(matter)
    matches = store.matching_ids([summary.id for summary in store.summaries(found.id)], id)
    if len(matches) != 1:
        raise UsageError(
            f"{id!r} does not name one conversation of {found.name!r}. 'actby matter show' lists them."
        )
    return matches[0]


def _outcome(checkpoint: CheckpointTuple) -> Outcome:
    saved = checkpoint.checkpoint["channel_values"]["outcome"]
    # Version 1 kept the reply only as one text.
    remarks = [saved["reply"]] if saved.get("reply") and saved.get("intent") != "deadline" else []
    return Outcome.model_validate({"remarks": remarks, **saved})


def _turns(checkpoint: CheckpointTuple) -> list[dict[str, str]]:
    return [dict(turn) for turn in checkpoint.checkpoint["channel_values"].get("turns", [])]


def _open_question(checkpoint: CheckpointTuple) -> str | None:
    for _, channel, interrupts in checkpoint.pending_writes or []:
        if channel == "__interrupt__":
            return interrupts[0].value["question"]
    return None


def _title(outcome: Outcome, turns: list[dict[str, str]]) -> str:
    first_words = next((turn["text"] for turn in turns if turn["role"] == "user"), "")
    return clipped(", ".join(outcome.documents) or first_words, _TITLE_LENGTH)
