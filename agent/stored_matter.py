"""Stored matters, for a program."""

from collections.abc import Sequence
from datetime import date
from os import PathLike

from pydantic import ValidationError

from ..tools import clock
from ..tools.case.correcting import Change, correction_from
from ..tools.case.outcome import Outcome
from ..tools.case.store import files, log
from ..tools.case.store import matters as store
from ..tools.case.store.files import StoredFile
from ..tools.case.store.matters import NoSuchMatterError
from ..tools.errors import UsageError
from . import matters
from .conversation.runner import OnEvent
from .conversation.session import Conversation
from .history.store import check_writable
from .intents.agreeing import is_assent
from .matters import Added, Overview


def list_matters(*, today: date | None = None) -> list[Overview]:
    """List every stored matter with its leading answer, the nearest deadline first."""
    return matters.overviews(today or clock.today())


def open_matter(name: str, *, create: bool = False) -> "StoredMatter":
    """Open a stored matter by its name or id. With `create`, a missing one is started."""
    try:
        return StoredMatter(store.get_matter(name).id)
    except NoSuchMatterError:
        if not create:
            raise
        return StoredMatter(store.create_matter(name).id)


class StoredMatter:
    """A handle on a stored matter. Every call reads the store afresh, and every change is saved at once."""

    def __init__(self, matter_id: str) -> None:
        self.id = matter_id

    @property
    def name(self) -> str:
        return store.get_matter(self.id).name

    def review(self, *, today: date | None = None) -> Outcome:
        """Return the matter's deadlines, as `actby review --matter` does."""
        from .api import review

        return review(matter=self.id, today=today)

    def files(self) -> list[StoredFile]:
        """List its papers and messages."""
        matters.stored_case(self.id)
        return files.list_files(self.id)

    def add(self, *paths: str | PathLike[str], reader: str | None = None) -> Added:
        """Add files or folders. Only what is new or changed is read."""
        if not paths:
            raise UsageError("There is nothing to add. Give a file or a folder.")
        return matters.add_paths(self.id, paths, reader)

    def remove(self, name: str) -> None:
        """Take out a paper or a message, by the name that `files` gives."""
        matters.remove_file(self.id, name)

    def tell(self, text: str, on_event: OnEvent | None = None) -> Outcome:
        """Take a turn in the matter's own conversation, which is the one that the workbench shows."""
        check_writable()
        conversation = Conversation.of_matter(self.id)
        # "The second one" must mean today's candidates, so first catch up with any change made elsewhere.
        # But "yes" means the reply that the user last saw.
        if not (conversation.outcome and is_assent(text)):
            conversation.open()
        return conversation.say(text, on_event)

    def correct(
        self,
        kind: str,
        *,
        facts: Sequence[str] = (),
        date: str | None = None,
        event: str | None = None,
        rule: str | None = None,
        reason: str = "",
    ) -> int:
        """Log a correction, of a kind that `actby correct` takes, and return its number."""
        given = {"kind": kind, "facts": facts, "date": date, "event": event, "rule": rule, "reason": reason}
        try:
            change = Change.model_validate(given)
        except ValidationError as error:
            fault = error.errors()[0]
            raise UsageError(f"{fault['loc'][0]}: {fault['msg']}.") from None
        status = matters.matter_status(self.id, clock.today())
        return matters.record_correction(status, correction_from(status.case, change, clock.today())).number

    def confirm(self, rule: str | None = None) -> int:
        """Confirm a claim's key facts, by default the first unchecked, and return the correction's number."""
        return self.correct("confirm", rule=rule)

    def undo(self, number: int | None = None) -> None:
        """Undo a correction: by default, the latest that stands."""
        log.undo_correction(self.id, number)

    def rename(self, name: str) -> None:
        """Give the matter another name. Its id, and so its calendar events, stay the same."""
        store.rename_matter(self.id, name)

    def export(self, file_format: str) -> bytes:
        """Return an ics, xlsx, csv, docx or html file."""
        return matters.export_matter(self.id, file_format).data

    def delete(self) -> None:
        """Erase the matter, with its corrections and conversations."""
        matters.delete_matter(self.id)
