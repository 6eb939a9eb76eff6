"""The words that every export shares."""

from datetime import date

from ...case.chronology.model import Shift, Source
from ...engine.answer import Answer
from ...periods import value_in_words
from ...text.words import count, long_date
from ..headline import claim_name, conciliator, has_passed
from ..secondary import main_sharing_its_date
from .contents import Contents

STATUSES = {
    "agreed": "Agreed",
    "disputed": "Disputed",
    "single_source": "Single source",
    "derived": "Derived",
}


def ranked_name(answer: Answer) -> str:
    """Where a claim stands alone, as a row or an event does, a secondary one says that it is."""
    return claim_name(answer) + (", if it applies" if answer.secondary else "")


def earlier_act_name(answer: Answer, day: date) -> str:
    """Name the claim for one of its earlier acts."""
    return f"{claim_name(answer)}, earlier act of {long_date(day)}"


def has_no_event(answer: Answer, answers: list[Answer]) -> bool:
    """A secondary limit that has gone by, or shares the main claim's day, gets no calendar event."""
    return answer.secondary and (has_passed(answer) or main_sharing_its_date(answer, answers) is not None)


def standing(answer: Answer) -> str:
    """What the date to act by is, in a few words that stay true as the days pass."""
    if answer.act_by is None:
        return "No deadline yet"
    if answer.status == "indeterminate":
        return "Uncertain, earliest possible last day" if answer.presented else "Uncertain, act by this day"
    if answer.presented and not answer.is_filed and answer.act_by >= (answer.today or answer.act_by):
        return f"Last day to {answer.action.verb}, unless already {answer.action.done}"
    if answer.paused:
        return f"Paused for {conciliator(answer)}, this day or later"
    if answer.verdict:
        done = f"would be {answer.action.done}" if answer.still_to_come else answer.action.done
        words = f"Last day, {done} {'late' if answer.verdict == 'late' else 'in time'}"
    elif answer.presented:
        words = "Last day, or later"
    elif any(note.kind == "contact_by" for note in answer.notes):
        words = f"Last day to contact {conciliator(answer)}"
    else:
        words = f"Last day to {answer.action.verb}"
    if answer.cutoff and not answer.presented:
        words += f", by {answer.cutoff}"
    return f"Provisional {words.replace('Last', 'last')}" if answer.provisional else words


def undated(answer: Answer) -> Answer:
    """Without the count of days left, which goes stale in a diary."""
    return answer.model_copy(update={"days_left": None})


def warnings(contents: Contents) -> list[str]:
    """Return the warnings that every export carries."""
    unread = ["Some of the papers were not read, and could change these dates."] if contents.unread else []
    return [*unread, *contents.notices]


def source_says(source: Source) -> str:
    """The value, with whatever makes it less than a plain statement."""
    stance = "" if source.stance == "stated" else source.stance
    if source.stance == "contended" and source.party:
        stance = f"contended by {source.party}"
    asides = ", ".join(filter(None, [stance, "derived" if source.derived else ""]))
    return value_in_words(source.value, "No date") + (f" ({asides})" if asides else "")


def shift_in_words(shift: Shift) -> str:
    """Say how far a dispute moves a deadline."""
    return (
        f"{shift.title}: moves the deadline by {count(shift.days, 'day')}, "
        f"from {long_date(shift.earliest)} to {long_date(shift.latest)}."
    )
