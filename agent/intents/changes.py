"""What the dates in a later message do: settle something, suppose it, or add to the story."""

import re
from datetime import date

from ...tools.case.corrections import Correction
from ...tools.engine.answer import Answer
from ...tools.packs.catalogue import all_packs
from ...tools.packs.vocabulary import vocabulary
from ...tools.render.headline import conciliator
from ...tools.text.words import long_date
from .choices import asked_about, offered
from .dates import Unclear, in_full, not_one_day
from .examples import what_would_happen
from .plan import Plan
from .standing import Standing
from .statements import DENYING, SUPPOSING, Statement, normalised
from .steps import is_own_step, takes_the_step

CORRECTING = re.compile(
    r"^(?:no|nope)\b|\b(?:actually|sorry|meant?|correction|correct|mistake|wrong|typo|oops|in fact|really|"
    r"should (?:be|have been|read)|change|make (?:it|that)|instead|rather|checked|my bad)\b"
)
_FURTHER = re.compile(
    r"\b(?:again|another|also|(?:second|2nd|new|further|other) [a-z]|as well|too\b(?! late))"
)


class Changes:
    """Builds the plan for one message. Where any date is unclear, nothing is changed."""

    def __init__(self, message: str, text: str, standing: Standing, pending: Answer | None) -> None:
        self.message, self.standing, self.pending = message, standing, pending
        self.is_correcting = bool(CORRECTING.search(text))
        self.plan = Plan()

    def planned(self, said: list[Statement]) -> Plan:
        denied = [each for each in said if each.mood == "denied"]
        live = [each for each in said if each.mood not in ("denied", "asked")]
        if len(live) == 2 and live[1].event in (None, live[0].event) and self._is_old(live[0]):
            # "Change the 3rd to the 14th."
            denied, live = [*denied, live[0]], live[1:]
        if not live:
            raise Unclear("If a date that I am using is wrong, what is the right one?")
        self.is_correcting |= bool(denied)
        for each, event in zip(live, self._events(live, denied), strict=True):
            self._take(each, event)
        for given in (self.plan.corrections, self.plan.supposing):
            if len({(each.event, each.day) for each in given}) > len({each.event for each in given}):
                raise Unclear("That gives more than one date for the same thing. Which one shall I use?")
        if self.plan.supposing:
            supposed = SUPPOSING.split(normalised(self.message), maxsplit=1)[1:]
            if not denied and any(DENYING.search(each) and "until" not in each for each in supposed):
                # Half of a what-if would be answered as if it were the whole.
                raise Unclear("I can suppose a date, but not that something did not happen.")
            self._keep_what_is_told(live)
        return self.plan

    def _is_old(self, statement: Statement) -> bool:
        is_swap = re.search(r"\b(?:change|said|wrote|typed|put)\b", statement.clause)
        return bool(is_swap) and any(
            day and statement.said.fits(day) for day in self.standing.inputs.values()
        )

    def _events(self, live: list[Statement], denied: list[Statement]) -> list[str]:
        pause, main = self.standing.pack.pause, self.standing.main
        is_bare_pair = [each.event for each in live] == [None, None]
        if pause and is_bare_pair and main.day_a and main.day_b and main.day_a > main.day_b:
            self.is_correcting = True
            return [pause.start_event, pause.end_event]
        inherited = next((each.event for each in denied if each.event), None)
        return [each.event or inherited or self._unnamed(each, denied) for each in live]

    def _unnamed(self, statement: Statement, denied: list[Statement]) -> str:
        main = self.standing.main
        if self.pending and (
            self.pending is main or not (self.is_correcting or statement.mood == "supposed")
        ):
            if self.pending is not main:
                self.standing = Standing(self.standing.case, [self.pending], self.standing.today)
            if main.day_a and main.day_b and main.day_a > main.day_b:
                raise Unclear(
                    f"Which date is that: the day {conciliator(main)} was contacted, or the certificate's?"
                )
            return asked_about(self.pending)[1]
        if statement.mood == "supposed" and not re.search(r"\b(?:was|were|been)\b", statement.clause):
            raise Unclear(what_would_happen(main))
        return self.standing.event_meant(statement.said, [each.said for each in denied])

    def _take(self, statement: Statement, event: str) -> None:
        standing, said = self.standing, statement.said
        if self._is_the_step(statement, event):
            step = self._dated(
                statement, standing.pack.presentation_event, supposed=statement.mood == "supposed"
            )
            is_done = statement.mood == "told" and (step.day or date.min) <= standing.today
            if is_done:
                self._correct(statement, step)
            else:
                self.plan.supposing.append(step)
            return
        if statement.mood == "told" and not self._may_settle(statement, event):
            self.plan.tells_facts = True
            return
        event = self._as_input(statement, event)
        starts = {name for pack in all_packs() for name in pack.anchor.events}
        stand_ins = {other for name in starts for other in vocabulary().events[name].stand_ins}
        if event not in {*standing.inputs, *starts, *stand_ins} and statement.mood != "supposed":
            self._aside(statement, event)
            return
        if event == "other":
            raise Unclear(what_would_happen(standing.main))
        current = standing.current(event)
        is_answer = self.pending is not None and event == asked_about(self.pending)[1]
        is_open = is_answer and self.pending is not None and self.pending.cause != "no_anchor"
        is_first = current is None and not is_open and statement.event is not None
        if statement.mood == "supposed":
            self.plan.supposing.append(self._dated(statement, event, supposed=True))
        elif (
            is_first and not standing.is_step(event) and (said.month or said.alone is None) and not said.shift
        ):
            if not (said.month or said.problem):
                raise not_one_day(said)
            self.plan.tells_facts = True
            if said.alone:
                standing.given[event] = said.alone
        elif (
            statement.mood == "guessed"
            and said.month
            and said.alone
            and current
            and said.alone < current
            and not standing.is_step(event)
        ):
            # An earlier date that is only reported is still a rival, so it is kept for the gate.
            self.plan.tells_facts = True
        elif statement.mood == "guessed":
            self.plan.supposing.append(self._dated(statement, event))
        elif _FURTHER.search(statement.clause) and not is_first:
            self._tell(statement, event)
        else:
            self._settle(statement, event, current, is_open or statement.event is None)

    def _may_settle(self, statement: Statement, event: str) -> bool:
        """The binder asks proof of a message but trusts a correction, so a doubtful step stays a message."""
        standing = self.standing
        filing = standing.pack.presentation_event
        relaxing = {
            filing,
            *vocabulary().events[filing].stand_ins,
            "claim_presented",
            "acas_day_a",
            "acas_day_b",
        }
        if event not in relaxing:
            return True
        if statement.event is None and not (standing.current(event) or self.pending):
            return False
        return is_own_step(statement, event, standing.pack.action, self.message.lower())

    def _correct(self, statement: Statement, correction: Correction) -> None:
        if self._may_settle(statement, correction.event):
            self.plan.corrections.append(correction)
        else:
            self.plan.tells_facts = True

    def _is_the_step(self, statement: Statement, event: str) -> bool:
        """Under a rule for appeals, "I appealed" is that appeal, unless it came before time began to run."""
        pack, start, said = self.standing.pack, self.standing.main.anchor, statement.said
        is_earlier = statement.mood != "supposed" and start and said.alone and said.alone < start
        return (
            event != pack.presentation_event
            and not is_earlier
            and takes_the_step(statement.clause, pack.action)
        )

    def _aside(self, statement: Statement, event: str) -> None:
        """An event that no rule starts from. The reader has it, unless it would misplace the month."""
        said = statement.said
        lacks_month = bool(said.day and not said.month) and event != "other"
        if statement.event and not lacks_month:
            self.plan.tells_facts = True
        elif statement.mood == "told" and vocabulary().events[event].procedural:
            self.plan.corrections.append(self._dated(statement, event))
        else:
            raise Unclear("Please say that again with what happened, and the day and month.")

    def _as_input(self, statement: Statement, event: str) -> str:
        """The starting event, when the words name what stands in for it."""
        standing = self.standing
        if event in standing.bound_events and (self.is_correcting or statement.mood == "supposed"):
            return standing.anchor
        stands_in = event in (*vocabulary().events[standing.anchor].stand_ins, "dismissal_received")
        is_last_day = bool(re.search(r"last day(?! (?:at|of|in) (?:work|the))", statement.clause))
        if stands_in and standing.anchor == "termination" and standing.current(standing.anchor):
            if is_last_day and (self.is_correcting or statement.mood == "supposed"):
                return standing.anchor
            if self.is_correcting and event in vocabulary().events[standing.anchor].stand_ins:
                raise Unclear(
                    "Did the employment end that day? If so, say “actually my employment ended "
                    "on” and the date."
                )
        if stands_in and self.pending and self.pending.cause != "conflicting_inputs":
            days = offered(self.pending)
            # A later date for a stand-in, such as the day a letter was read, leaves a legal question open.
            fits_first = bool(days) and self.pending.cause != "no_anchor" and statement.said.fits(min(days))
            if fits_first or is_last_day:
                return standing.anchor
        return event

    def _settle(self, statement: Statement, event: str, current: date | None, is_direct: bool) -> None:
        correction = self._dated(statement, event)
        if correction.day and correction.day > self.standing.today and self.standing.is_step(event):
            raise Unclear(f"{long_date(correction.day)} is still to come. What was the date, with its year?")
        is_whole = correction.day == statement.said.alone and statement.said.month is not None
        is_settled = any(each.event == event for each in self.standing.case.corrections)
        if statement.is_plain and (is_direct or (self.is_correcting and current)):
            self.plan.corrections.append(correction)
        elif is_whole and not (is_settled and statement.is_plain):
            self.plan.tells_facts = True
        elif statement.is_plain or (current is None and self.standing.is_step(event)):
            self.plan.corrections.append(correction)
        else:
            label = vocabulary().label(event)
            raise Unclear(
                f"Is that a new date for “{label}”? If so, say just what happened and on which day."
            )

    def _tell(self, statement: Statement, event: str) -> None:
        """One more event of a kind that is already dated, which never replaces the first."""
        if not statement.said.month:
            raise not_one_day(statement.said)
        settled = [each.day for each in self.standing.case.corrections if each.event == event and each.day]
        if settled and not self.standing.is_step(event):
            raise Unclear(
                f"You settled {long_date(settled[-1])} as the day that time runs from. To use another, say "
                "“actually it was” and the date. An earlier event has its own, earlier deadline."
            )
        self.plan.tells_facts = True

    def _dated(self, statement: Statement, event: str, *, supposed: bool = False) -> Correction:
        said, day = statement.said, None
        if self.pending and event == asked_about(self.pending)[1] and not in_full(said) and said.day:
            fitting = {each for each in offered(self.pending) if said.fits(each)}
            day = fitting.pop() if len(fitting) == 1 and self.pending.cause != "no_anchor" else None
        day = day or self.standing.day_for(said, event, supposed=supposed)
        self.standing.given[event] = day
        return Correction(event=event, day=day, reason=self.message)

    def _keep_what_is_told(self, live: list[Statement]) -> None:
        """A what-if is never read as a document, so the facts told beside it are kept as corrections."""
        if self.plan.tells_facts:
            done = {each.event for each in self.plan.corrections}
            for each in live:
                if each.mood == "told" and each.event in self.standing.inputs and each.event not in done:
                    is_new = not (self.standing.current(each.event) or _FURTHER.search(each.clause))
                    if not (is_new and self._may_settle(each, each.event)):
                        raise Unclear("Please tell me what happened first, and then ask the what-if.")
                    self.plan.corrections.append(self._dated(each, each.event))
        self.plan.intent, self.plan.tells_facts = "what_if", False
