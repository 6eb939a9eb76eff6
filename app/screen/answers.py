"""The answer on screen: the date first, then what to know, then the working with its quotations."""

from datetime import date

from ...tools.binding.ordering import is_open
from ...tools.case.outcome import Outcome
from ...tools.engine.answer import Answer, Input
from ...tools.render.candidates import consequence, starting_point
from ...tools.render.disclaimer import NOT_LEGAL_ADVICE
from ...tools.render.headline import claim_name, has_passed, headline, next_open, tone, urgent_notes
from ...tools.render.inputs import INPUTS, input_name
from ...tools.render.key_facts import key_facts_line
from ...tools.render.secondary import HEADING, briefs, one_liner
from ...tools.render.unread import INCOMPLETE, unread_line
from ...tools.text.quoting import excerpt, place
from ...tools.text.words import count, listed, long_date
from .page import Page
from .replies import READERS, show_notices, show_passages, show_reply, show_usage

_QUOTATIONS = 2
_UNREAD_SHOWN = 10
_NAMES_SHOWN = 5
_STEP_INDENT = 5
_COLOURS = {"good": "bold green", "doubt": "bold yellow", "late": "bold red"}


def show_outcome(page: Page, outcome: Outcome) -> None:
    # A later claim does not repeat a note, a reason or a quotation that is already on screen.
    shown: set[object] = {text for answer in outcome.answers[:1] for text in urgent_notes(answer)}
    show_top(page, outcome)
    show_reply(page, outcome, first=not leads_with_date(outcome))
    show_supposed(page, outcome)
    show_passages(page, outcome)
    answers = outcome.answers if leads_with_date(outcome) else []
    matter = None
    for number, answer in enumerate(answer for answer in answers if not answer.secondary):
        if number:
            if answer.matter != matter:
                shown.clear()
            page.divider()
            page.headline(headline(answer), colour(answer))
            show_key_facts(page, answer, answers)
        elif outcome.supposed:
            page.divider()
            page.text("On the supposed dates only", style="bold")
            _show_answer(page, outcome.supposed[0], set(), 1)
            page.divider()
            page.text("As things stand", style="bold")
        _show_answer(page, answer, shown, _QUOTATIONS if number == 0 else 1)
        matter = answer.matter
    _show_secondary(page, answers)
    _show_footer(page, outcome)


def _show_secondary(page: Page, answers: list[Answer]) -> None:
    if rules := list(dict.fromkeys(answer.rule for answer in answers if answer.secondary)):
        page.heading(HEADING)
        page.bullets(briefs(answers))
        page.text(f"For the working, add --rule {listed(rules, 'or')}.", indent=2, style="dim")


def show_headlines(page: Page, answers: list[Answer]) -> None:
    """One line for each claim, with the secondary ones dimmed beneath."""
    for answer in answers:
        if not answer.secondary:
            page.text(one_liner(answer, answers), indent=2, style=colour(answer))
            show_key_facts(page, answer, answers, indent=2)
    if others := [one_liner(answer, answers) for answer in answers if answer.secondary]:
        page.text(f"{HEADING}:", indent=2, style="dim")
        for line in others:
            page.text(line, indent=2, marker="- ", style="dim")


def show_top(page: Page, outcome: Outcome) -> None:
    """The headline comes from the answer, whoever worded the reply."""
    for answer in outcome.answers[:1] if leads_with_date(outcome) else []:
        page.headline(headline(answer), colour(answer))
        show_key_facts(page, answer, outcome.answers)
        _show_warnings(page, outcome)
    if outcome.unread:
        page.text(f"{INCOMPLETE} See below.", style="yellow")
    show_notices(page, outcome)


def show_key_facts(page: Page, answer: Answer, answers: list[Answer], indent: int = 0) -> None:
    """Show what a headline rests on, unless the claim above it rests on the same."""
    above = [other for other in answers[: answers.index(answer)] if not other.secondary][-1:]
    line = key_facts_line(answer)
    if line and not any((other.matter, key_facts_line(other)) == (answer.matter, line) for other in above):
        page.text(line, indent=indent, style="dim" if answer.confirmed else "")


def leads_with_date(outcome: Outcome) -> bool:
    """A sum or a question about the law does not open by saying that there is no deadline."""
    return any(outcome.intent == "deadline" or answer.act_by for answer in outcome.answers)


def show_supposed(page: Page, outcome: Outcome) -> None:
    """A templated reply gives these headlines itself."""
    supposed = [] if outcome.reply and outcome.worded_by == "template" else outcome.supposed
    if supposed:
        page.heading("If that were so (nothing has been changed)")
    for answer in supposed:
        page.text(headline(answer), indent=2)


def colour(answer: Answer) -> str:
    """Return the style of an answer's headline."""
    return _COLOURS[tone(answer)]


def _show_warnings(page: Page, outcome: Outcome) -> None:
    """What the first line alone would hide: a limit that ends sooner, or a grave note."""
    main, *others = outcome.answers
    is_below = outcome.intent == "deadline"
    for other in others:
        if other.act_by and _is_earlier(other, main) and (is_below or not has_passed(other)):
            line = f"Earlier: {claim_name(other)} has its own date, {long_date(other.act_by)}."
            page.text(line + " See below." * is_below, style="yellow")
    for other in [other for other in others if has_passed(main) and not next_open(main) and is_open(other)][
        :1
    ]:
        page.text(f"Still open, if it applies. {headline(other)}", style="yellow")
    for text in urgent_notes(main):
        page.text(text, style="yellow")


def _is_earlier(other: Answer, main: Answer) -> bool:
    is_sooner = main.act_by is None or (other.act_by or date.max) < main.act_by
    return is_sooner and not (other.secondary and has_passed(other))


def _show_answer(page: Page, answer: Answer, shown: set[object], quotations: int) -> None:
    if answer.reason:
        page.gap()
        page.text(answer.reason)
    show_candidates(page, "The possible deadlines", answer.alternatives, shown)
    if notes := [note.text for note in answer.notes if note.text not in shown]:
        shown.update(notes)
        page.gap()
        page.bullets(notes)
    _show_working(page, answer, shown, quotations)
    show_candidates(page, "Earlier acts, each with its own deadline", answer.earlier_acts, shown)
    if answer.question and answer.question not in shown:
        shown.add(answer.question)
        page.heading("To settle it")
        page.text(answer.question, indent=2)


def _show_working(page: Page, answer: Answer, shown: set[object], quotations: int) -> None:
    if answer.working:
        page.heading("Working")
    for number, step in enumerate(answer.working, 1):
        page.text(step.text, marker=f"{number:>3}. ")
        if step.source and step.source not in step.text:
            page.text(step.source, indent=_STEP_INDENT, style="dim")
        if step.input:
            _show_quotations(page, answer, step.input, shown, quotations)
    # An abstention has no steps, yet the dates that it did find must still be checkable.
    introduced = {step.input for step in answer.working}
    rest: list[Input] = [name for name in INPUTS if answer.citations.get(name) and name not in introduced]
    if answer.alternatives:
        rest = [name for name in rest if getattr(answer, name)]
    if rest:
        page.heading("Dates found")
    for name in rest:
        day = getattr(answer, name)
        page.text(input_name(answer, name) + (f": {long_date(day)}" if day else ""), marker="   - ")
        _show_quotations(page, answer, name, shown, 1)


def show_candidates(page: Page, heading: str, candidates: list[Answer], shown: set[object]) -> None:
    if candidates:
        page.heading(heading)
    # Candidates may share a starting date and differ in an Acas date or the day of filing.
    differing: list[Input] = [n for n in INPUTS if len({getattr(c, n) for c in candidates}) > 1]
    for number, candidate in enumerate(candidates, 1):
        page.text(consequence(candidate), marker=f"{number:>3}. ", style="bold")
        page.text(f"Counting from {starting_point(candidate)}.", indent=_STEP_INDENT)
        for name in differing or ["anchor"]:
            if name != "anchor" and (day := getattr(candidate, name)):
                page.text(f"{input_name(candidate, name)}: {long_date(day)}.", indent=_STEP_INDENT)
            _show_quotations(page, candidate, name, shown, _QUOTATIONS)


def _show_quotations(page: Page, answer: Answer, name: Input, shown: set[object], most: int) -> None:
    citations = answer.citations.get(name, [])
    sentences = list({(c.document, c.start, c.end): c for c in citations}.values())
    for citation in sentences[:most]:
        quote = excerpt(citation.quote, getattr(answer, name))
        if (citation.document, quote) in shown:
            page.text(f"Quoted above: {place(citation)}", indent=_STEP_INDENT, style="dim")
        else:
            shown.add((citation.document, quote))
            page.quotation(quote, place(citation), indent=_STEP_INDENT)
    if more := sentences[most:]:
        places = _some(list(dict.fromkeys(map(place, more))), "; ")
        page.text(f"Also in {places}", indent=_STEP_INDENT, style="dim")


def show_unread(page: Page, outcome: Outcome) -> None:
    if outcome.unread:
        page.heading("Not read")
        page.bullets(map(unread_line, outcome.unread[:_UNREAD_SHOWN]))
        if len(outcome.unread) > _UNREAD_SHOWN:
            page.bullets([f"{len(outcome.unread) - _UNREAD_SHOWN} more, which --json lists."])


def _show_footer(page: Page, outcome: Outcome) -> None:
    show_unread(page, outcome)
    page.gap()
    if outcome.documents:
        page.text(
            f"Read {count(len(outcome.documents), 'document')}: {_some(outcome.documents, ', ')}.",
            style="dim",
        )
    if outcome.reader:
        page.text(f"Dates were found by {READERS.get(outcome.reader, outcome.reader)}.", style="dim")
    show_usage(page, outcome)
    page.text(NOT_LEGAL_ADVICE, style="dim")


def _some(names: list[str], separator: str) -> str:
    first, hidden = separator.join(names[:_NAMES_SHOWN]), len(names) - _NAMES_SHOWN
    return listed([first, f"{hidden} more"]) if hidden > 0 else first
