"""What the user is told when the place, or a fact that lengthens the limit, is not known."""

from collections.abc import Callable
from datetime import date

from ..engine.answer import Note
from ..packs.schema import Pack
from ..text.words import listed, long_date
from .claims import Raised
from .jurisdiction import Whereabouts

_SAY_WHERE = "To settle it, give the place."


def earliest_rule(raised: Raised, act_by: Callable[[Pack], date | None]) -> Pack:
    if not raised.rivals:
        return raised.pack
    return min([raised.pack, *raised.rivals], key=lambda pack: act_by(pack) or date.max)


def choice_notes(
    raised: Raised, pack: Pack, where: Whereabouts, act_by: Callable[[Pack], date | None]
) -> list[Note]:
    name = where.known.name
    own = act_by(pack) if raised.rivals or raised.elsewhere or raised.longer else None
    notes: list[Note] = []
    rivals = [other for other in (raised.pack, *raised.rivals) if other is not pack and raised.rivals]
    if later := [(rival, day) for rival in rivals if (day := act_by(rival)) and day != own]:
        others = " ".join(
            f"In {name(other.jurisdiction)} it would be {long_date(day)}." for other, day in later
        )
        text = (
            f"The place matters, and nothing settles it. This is the earlier date, which is that for "
            f"{name(pack.jurisdiction)}. {others} {_SAY_WHERE}"
        )
        notes.append(Note(kind="earlier_date_given", text=text))
    elif earlier := [
        (day, other) for other in raised.elsewhere if own and (day := act_by(other)) and day < own
    ]:
        others = " ".join(
            f"If it is {name(other.jurisdiction)}, act by {long_date(day)} instead."
            for day, other in sorted(earlier, key=lambda pair: pair[0])
        )
        text = f"Nothing settles the place, so this assumes {name(pack.jurisdiction)}. {others} {_SAY_WHERE}"
        notes.append(Note(kind="earlier_elsewhere", text=text))
    elif not where.surely_covers(pack) and not raised.rivals:
        text = f"This is the rule for {name(pack.jurisdiction)}. Elsewhere the limit may be shorter."
        notes.append(Note(kind="jurisdiction", text=text))
    notes += _beyond_every_rule(raised, where)
    for longer in raised.longer:
        day = act_by(longer)
        limit = f"the last day is {long_date(day)}" if day else f"the limit is {longer.versions[-1].words}"
        text = (
            f"If {longer.raised_by.only_if}, {limit} (rule {longer.id}). Nothing here shows that, so the "
            "shorter limit is given."
        )
        notes.append(Note(kind="longer_limit", text=text))
    return notes


def _beyond_every_rule(raised: Raised, where: Whereabouts) -> list[Note]:
    """The papers point to a place as well as the one answered for, and no rule covers the claim there."""
    known, packs = where.known, [raised.pack, *raised.rivals]
    if any(
        pack.jurisdiction not in known.places or pack.jurisdiction == known.home_country for pack in packs
    ):
        return []
    beyond = [
        known.name(place)
        for place in where.places
        if not any(known.overlap(pack.jurisdiction, place) for pack in packs)
    ]
    if not beyond or len(beyond) == len(where.places):
        return []
    text = (
        f"The papers also point to {listed(beyond, 'and')}. If the matter arises there, this date does not "
        f"apply and the limit may be much shorter. {_SAY_WHERE}"
    )
    return [Note(kind="earlier_elsewhere", text=text)]


def wrong_place(pack: Pack, where: Whereabouts) -> Note:
    places = listed([where.known.name(place) for place in where.places], "or")
    text = (
        f"This is the rule for {where.known.name(pack.jurisdiction)}, but the matter seems to arise in "
        f"{places}, where the limit may be shorter."
    )
    return Note(kind="earlier_elsewhere", text=text)
