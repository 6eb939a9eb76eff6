"""The dates that the conversation has reached, against which a new one is understood."""

from collections.abc import Sequence
from datetime import date, timedelta

from ...tools.case.case import Case
from ...tools.engine.answer import Answer
from ...tools.packs.catalogue import get_pack
from ...tools.packs.vocabulary import vocabulary
from ...tools.text.words import listed, long_date
from .dates import Said, Unclear, amended, days_fitting, in_full, not_one_day

_YEAR = timedelta(365)
_SOON = timedelta(120)


class Standing:
    def __init__(self, case: Case, previous: Sequence[Answer], today: date) -> None:
        self.case, self.today, self.main = case, today, previous[0]
        self.pack = get_pack(self.main.rule)
        self.facts = [fact for graph in case.corrected_graphs() for fact in graph.facts if fact.day]
        cited = {(each.document, each.fact_id) for each in self.main.citations.get("anchor", [])}
        self.bound_events = {fact.event for fact in self.facts if (fact.document, fact.id) in cited}
        self.anchor = self._anchor_event()
        # The events that the answer takes, in the order in which they happen.
        self.inputs: dict[str, date | None] = {self.anchor: self.main.anchor}
        if pause := self.pack.pause:
            self.inputs |= {pause.start_event: self.main.day_a, pause.end_event: self.main.day_b}
        self.inputs[self.pack.presentation_event] = self.main.presented
        # Days given earlier in the message in hand, which place those that follow.
        self.given: dict[str, date] = {}

    def _anchor_event(self) -> str:
        """A dismissal that is also the act complained of is corrected as a dismissal, for every claim."""
        events = vocabulary().events
        own = self.pack.anchor.events[0]
        for name in () if events[own].once else events[own].stand_ins:
            if events[name].once and self.bound_events & {name, *events[name].stand_ins}:
                return name
        return own

    def is_step(self, event: str) -> bool:
        """Conciliation or presentation, which follow the starting event."""
        return event in self.inputs and event != self.anchor

    def current(self, event: str) -> date | None:
        if event in self.inputs:
            return self.inputs[event]
        days = [fact.day for fact in self.facts if fact.event == event]
        corrected = [each.day for each in self.case.corrections if each.event == event]
        return corrected[-1] if corrected else days[0] if len(set(days)) == 1 else None

    def day_for(self, said: Said, event: str, *, supposed: bool) -> date:
        """The day that the words mean for this event."""
        if whole := in_full(said):
            return whole
        current = self.current(event)
        is_ahead = supposed and self.is_step(event)
        if is_ahead and said.weekday is not None and not said.day:
            return days_fitting(said, self.today, self.today + timedelta(6))[0]
        if current:
            day = amended(said, current)
            # A past event is not moved into the future on half a date.
            if day > self.today >= current and not (is_ahead or said.year or said.shift):
                raise not_one_day(said)
            return day
        return self._new_day(said, event, supposed)

    def _new_day(self, said: Said, event: str, supposed: bool) -> date:
        after, before = self._window(event)
        if said.shift and after and self.is_step(event):
            return said.shift.after(after)
        if not said.day:
            if said.alone:
                return said.alone
            raise not_one_day(said)
        if supposed and self.is_step(event) and not before:
            return self._supposed_day(said, event, after)
        open_days = [each.anchor for each in self.main.alternatives if each.anchor]
        if event == self.anchor and open_days and self.main.cause != "no_anchor":
            exact = {day for day in open_days if said.fits(day)}
            near = exact or {amended(said, day) for day in (open_days if said.month else open_days[:1])}
            if self.main.cause == "imprecise_anchor" and (
                inside := days_fitting(said, min(open_days), max(open_days))
            ):
                near = set(inside)
            elif not (exact or said.month) and len({(day.year, day.month) for day in open_days}) > 1:
                near = set[date]()
            if len(near) == 1:
                return near.pop()
            raise not_one_day(said)
        last = before or self.today
        days = days_fitting(said, after, min(last, after + _YEAR)) if after else []
        # A day of the month alone is taken as the next such day, unless months have gone by.
        if 0 < len(days) <= 2:
            return days[0]
        if said.month and (said.alone or before) and (days := days_fitting(said, last - _YEAR, last)):
            return said.alone if said.alone and not before else days[-1]
        raise not_one_day(said)

    def _supposed_day(self, said: Said, event: str, after: date | None) -> date:
        """The next such day, unless the words fit the weeks just gone, or those after an old event."""
        start = after or self.today
        past = days_fitting(said, start, min(start + _YEAR, self.today - timedelta(1)))
        start = max(start, self.today)
        coming = days_fitting(said, start, start + _YEAR)
        if said.month and past and not (coming and coming[0] - self.today < min(_SOON, self.today - past[0])):
            return past[0]
        if not coming:
            raise not_one_day(said)
        # A later certificate means a later deadline, so its year is never assumed.
        if said.month and past and self.pack.pause and event == self.pack.pause.end_event:
            raise not_one_day(said)
        return coming[0]

    def _window(self, event: str) -> tuple[date | None, date | None]:
        """The latest known date before this event's place in the order, and the earliest after it."""
        earliest = min((each.anchor for each in self.main.alternatives if each.anchor), default=None)
        days = [self.given.get(name, day) for name, day in self.inputs.items()]
        days[0] = days[0] or earliest
        if event not in self.inputs:
            return (days[0] if vocabulary().events[event].procedural else None), None
        at = list(self.inputs).index(event)
        return max(filter(None, days[:at]), default=None), min(filter(None, days[at + 1 :]), default=None)

    def event_meant(self, said: Said, replaced: Sequence[Said]) -> str:
        """Which event "it" is: the one whose date is replaced, the last discussed, or clearly the nearest."""
        discussed = self._last_discussed()
        known = {event: day for event in [*self.inputs, *discussed] if (day := self.current(event))}
        named = [event for event, day in known.items() if any(old.fits(day) for old in replaced)]
        if len(named) == 1:
            return named[0]
        if len(known) < 2:
            return next(iter(known), self.anchor)
        if len(discussed) == 1 and not (said.day and said.month):
            return discussed[0]
        in_full(said)
        # A month or year alone could move any of them, unless only one stays in order.
        moved = sorted(
            (abs(day - known[event]).days if said.day else 1, event)
            for event in known
            if (day := self._in_order(said, event, known[event]))
        )
        if len(moved) == 1 or (moved and moved[0][0] * 2 <= moved[1][0] > 0):
            return moved[0][1]
        if len(discussed) == 1 and discussed[0] in [event for _, event in moved]:
            return discussed[0]
        options = listed(
            [f"“{vocabulary().label(event)}” ({long_date(day)})" for event, day in known.items()], "or"
        )
        raise Unclear(
            f"Which date do you mean: {options}? Please say it again, naming what happened that day."
        )

    def _in_order(self, said: Said, event: str, current: date) -> date | None:
        try:
            day = amended(said, current)
        except Unclear:
            # Still a rival, though its month would have to be asked.
            near = days_fitting(said, current - timedelta(15), current + timedelta(15))
            day = near[0] if near else None
        after, before = self._window(event)
        return day if day and (after or day) <= day <= (before or day) else None

    def _last_discussed(self) -> list[str]:
        """The events of the last correction and the last message, since either may be the later."""
        messages = [each.name for each in self.case.documents if each.is_question]
        dated = [name for name in messages if any(fact.document == name for fact in self.facts)]
        corrections = [each for each in self.case.corrections if each.kind != "confirm"]
        events = [each.event for each in corrections if each.reason == corrections[-1].reason]
        if dated and (len(messages) > 1 or not events):
            events += [fact.event for fact in self.facts if fact.document == dated[-1]]
        events = [self.anchor if event in self.bound_events else event for event in events]
        return [event for event in dict.fromkeys(events) if event != "other" and self.current(event)]
