"""What a model takes a message to mean, and the checks that make a plan of it."""

import re
from collections.abc import Sequence
from datetime import date
from typing import Literal

from pydantic import BaseModel

from ...tools.binding.claims import local_rule
from ...tools.binding.jurisdiction import whereabouts
from ...tools.case.corrections import Correction
from ...tools.engine.answer import Answer
from ...tools.packs.catalogue import all_packs
from ...tools.packs.vocabulary import vocabulary
from .choices import asked_about, offered
from .plan import Plan
from .standing import Standing
from .statements import GUESSING, SUPPOSING, Statement, is_question, normalised, statements

Kind = Literal[
    "no_opinion", "fact", "correction", "choice", "what_if", "question", "undo", "raise_claim", "drop_claim"
]


class ProposedDate(BaseModel):
    """A date that the user gives, with their words for it."""

    event: str
    quote: str
    value: date


class Proposal(BaseModel):
    """What one message means."""

    kind: Kind
    quote: str = ""
    dates: list[ProposedDate] = []
    question: Literal["deadline", "why", "search", "rules", "guidance"] | None = None
    topic: str | None = None
    rule: str | None = None


class ProposalCheck:
    """Holds a proposal to the user's own words. `ruled` is the rule planner's plan for the same message."""

    def __init__(self, message: str, ruled: Plan, standing: Standing, previous: Sequence[Answer]) -> None:
        self.message, self.ruled, self.standing, self.previous = message, ruled, standing, previous
        self.text = normalised(message)
        # The whole message is scanned, so that a quotation cannot cut "5 May" out of "25 May 2025".
        self.said = statements(self.text, standing.today)
        self.is_hedged = bool(GUESSING.search(self.text) or SUPPOSING.search(self.text))
        self.pending = next((each for each in previous if each.status == "indeterminate"), None)

    def plan(self, proposal: Proposal) -> Plan | None:
        """Return the proposal as a plan, or None if any part of it fails. May raise Unclear."""
        if not all(self._span(each.quote) for each in (proposal, *proposal.dates)):
            return None
        is_dated = proposal.kind in ("fact", "correction", "choice", "what_if")
        plan = self._dated(proposal) if is_dated else self._undated(proposal)
        return plan if plan and not self._loses_something(plan) else None

    def _span(self, quote: str) -> tuple[int, int] | None:
        words = normalised(quote)
        found = re.search(rf"(?<![a-z\d]){re.escape(words)}(?![a-z\d])", self.text) if words else None
        return found.span() if found else None

    def _undated(self, proposal: Proposal) -> Plan | None:
        case = self.standing.case
        pack = next((pack for pack in all_packs() if pack.id == proposal.rule), None)
        rule = local_rule(pack, whereabouts(case.graphs, case.place)).id if pack else None
        is_firm = not (self.is_hedged or self.said)
        match proposal.kind:
            # A what-if that could not be followed must not be met with the unchanged deadline.
            case "question" if proposal.question and not (self.said or self.ruled.question):
                topic = (proposal.topic or "")[:200] if proposal.question == "guidance" else None
                about = rule if proposal.question == "rules" else None
                return Plan(intent=proposal.question, topic=topic or None, rule=about)
            case "undo" if is_firm:
                return Plan(intent="other", undo=True)
            case "drop_claim" if is_firm and not is_question(self.text):
                return Plan(intent="other", drop=rule) if rule in [a.rule for a in self.previous] else None
            case "raise_claim" if rule and not self.said:
                return Plan(rule=rule, tells_facts=self.ruled.tells_facts)
            case _:
                return None

    def _dated(self, proposal: Proposal) -> Plan | None:
        is_supposed = proposal.kind == "what_if"
        made: list[Correction] = []
        for given in proposal.dates:
            is_own = self._is_choice(given) if proposal.kind == "choice" else self._is_own(given, is_supposed)
            if not is_own or given.event in [each.event for each in made]:
                return None
            self.standing.given[given.event] = given.value
            made.append(Correction(event=given.event, day=given.value, reason=self.message))
        if made and made in (self.ruled.corrections, self.ruled.supposing):
            return self.ruled
        if is_supposed:
            return Plan(intent="what_if", supposing=made, rule=self.ruled.rule) if made else None
        # "Filed" and the Acas pause are the binder's to judge, unless the user corrects a date already bound.
        is_new = any(self._is_step(each.event) and not self.standing.current(each.event) for each in made)
        if proposal.kind == "fact" or (is_new and proposal.kind != "choice"):
            # The reader has no conversation to lean on, so each date must mean the same without it.
            days = {each.said.alone if each.said.month else None for each in self.said}
            is_whole = None not in days and {each.day for each in made} <= days
            return (
                Plan(tells_facts=True, rule=self.ruled.rule)
                if is_whole and not self.ruled.supposing
                else None
            )
        is_usable = all(self._may_settle(each) for each in made)
        return Plan(corrections=made, rule=self.ruled.rule) if made and is_usable else None

    def _statement(self, given: ProposedDate) -> Statement | None:
        start, end = self._span(given.quote) or (0, 0)
        inside = [each for each in self.said if each.said.start < end and start < each.said.end]
        return inside[0] if len(inside) == 1 else None

    def _is_own(self, given: ProposedDate, is_supposed: bool) -> bool:
        """Whether the scanner derives this day from the quoted words, and the user gives it firmly enough."""
        if given.event not in vocabulary().events or not (statement := self._statement(given)):
            return False
        if statement.mood == "denied" or (statement.mood != "told" and not is_supposed):
            return False
        # The day of an appeal, say, is not turned into a later start.
        is_another = statement.event not in (None, "other", given.event)
        if is_another and not is_supposed and not self._is_earlier_start(given.event, given.value):
            return False
        return self.standing.day_for(statement.said, given.event, supposed=is_supposed) == given.value

    def _is_choice(self, given: ProposedDate) -> bool:
        pending = self.pending
        if not pending or pending.cause == "no_anchor" or self.is_hedged or is_question(self.text):
            return False
        if given.event != asked_about(pending)[1] or given.value not in offered(pending):
            return False
        # Any date that the user does write must be this one, or be another that they deny.
        return all(each.said.fits(given.value) != (each.mood == "denied") for each in self.said)

    def _is_step(self, event: str) -> bool:
        return self.standing.is_step(event) or event in ("acas_day_a", "acas_day_b", "claim_presented")

    def _may_settle(self, made: Correction) -> bool:
        is_ahead = self._is_step(made.event) and made.day is not None and made.day > self.standing.today
        is_asked = self.pending is not None and made.event == asked_about(self.pending)[1]
        return not is_ahead and (is_asked or made.event in self.standing.inputs)

    def _is_earlier_start(self, event: str, day: date) -> bool:
        current = self.standing.current(event)
        return event == self.standing.anchor and current is not None and day < current

    def _loses_something(self, plan: Plan) -> bool:
        """The model may set aside a later start that the rules saw, but nothing that could shorten time."""
        kept = {each.day for each in plan.corrections}
        current = self.standing.current(self.standing.anchor)
        for made in self.ruled.corrections:
            is_later_start = (
                made.event == self.standing.anchor and current and made.day and made.day > current
            )
            if made.day not in kept and not is_later_start:
                return True
        if not self.ruled.tells_facts or plan.tells_facts:
            return False
        return not self.said or not all(any(each.said.fits(day) for day in kept if day) for each in self.said)
