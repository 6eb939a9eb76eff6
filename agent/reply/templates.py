"""The reply to each kind of message, with no model. Every date in it comes from a tool."""

import re
from collections.abc import Sequence
from datetime import date

from ...tools.case.case import Case
from ...tools.case.corrections import Correction
from ...tools.citation import Citation
from ...tools.engine.answer import Answer
from ...tools.packs.catalogue import all_packs, get_pack
from ...tools.packs.schema import Pack
from ...tools.packs.vocabulary import vocabulary
from ...tools.render.disclaimer import NOT_LEGAL_ADVICE
from ...tools.render.explanation import explain_anchor, limit_in_words, quoted
from ...tools.render.headline import headline
from ...tools.render.reply import reply_text
from ...tools.text.words import weekday_date
from ..intents.arithmetic import sum_asked
from ..intents.examples import example_what_if
from ..intents.particulars import particulars
from ..intents.plan import Plan
from ..intents.statements import GUESSING, normalised

_UNCHANGED = "Nothing has been changed."


def templated_reply(
    message: str,
    plan: Plan,
    case: Case,
    answers: list[Answer],
    supposed: list[Answer],
    passages: list[Citation],
    today: date,
) -> str:
    noted = f"Noted. {_dates(plan.corrections)}." if plan.corrections else ""
    match plan.intent:
        case "what_if" if answers and supposed:
            parts = _what_if(plan, answers, supposed)
        case "why" if answers:
            main = next((answer for answer in answers if answer.rule == plan.rule), answers[0])
            why = explain_anchor(get_pack(main.rule), case.corrected_graphs(), main, message)
            parts = [why, headline(main), main.question or "", NOT_LEGAL_ADVICE]
        case "search":
            parts = [_found(passages, case)]
        case "arithmetic":
            parts = [_sum(message, today)]
        case "rules":
            parts = [_rule(get_pack(plan.rule)) if plan.rule else _rules()]
        case "other":
            parts = _other(message, plan, answers)
        case _:
            first, _, rest = reply_text(answers).removesuffix(NOT_LEGAL_ADVICE).rstrip().partition("\n\n")
            parts = [first, particulars(normalised(message), answers[0]) if answers else "", rest]
            parts += _what_if(plan, answers, supposed) if supposed and plan.supposing else [NOT_LEGAL_ADVICE]
    return "\n\n".join(filter(None, [noted, *parts]))


def _dates(given: Sequence[Correction]) -> str:
    return "; ".join(
        f"{vocabulary().label(correction.event)}: {weekday_date(correction.day)}"
        for correction in given
        if correction.day
    )


def _what_if(plan: Plan, answers: list[Answer], supposed: list[Answer]) -> list[str]:
    real = {answer.rule: answer for answer in answers}
    parts = [f"Supposing this. {_dates(plan.supposing)}."]
    said = {note.text for answer in answers for note in answer.notes}
    for after in supposed:
        before = real.get(after.rule)
        fresh = [note.text for note in after.notes if note.text not in said]
        said.update(fresh)
        if after is not supposed[0] and before and headline(before) == headline(after) and not fresh:
            continue
        lines = [
            f"{after.title or after.rule}.",
            f"As things stand: {headline(before)}" if before else "",
            f"In that case: {_supposed_headline(after)}",
            " ".join(filter(None, [after.reason, *fresh])),
        ]
        parts.append("\n".join(filter(None, lines)))
    kept = "The supposed date has not been kept." if plan.corrections else _UNCHANGED
    return [*parts, f"{kept} If it turns out to be so, tell me.", NOT_LEGAL_ADVICE]


def _supposed_headline(answer: Answer) -> str:
    """A claim that is only supposed has not been filed."""
    line = headline(answer)
    if answer.verdict:
        return line.replace(
            f" was the last day: {answer.action.done} ",
            f" would be the last day: the {answer.action.noun} would be ",
        )
    return line


def _found(passages: list[Citation], case: Case) -> str:
    if passages:
        return "\n".join(["The closest passages:", *(f"- {quoted(citation)}" for citation in passages)])
    if not case.papers:
        return (
            "There are no papers in this conversation, and I found nothing on that in what you have told me."
        )
    return "I found nothing on that in the papers. Try other words for it."


def _sum(message: str, today: date) -> str:
    worked = sum_asked(normalised(message), today)
    if worked is None or isinstance(worked, str):
        return worked or "Give the sum with its dates, such as “what is 6 weeks after today?”"
    return f"{worked.text} That is only a sum, not a filing deadline." if worked.period else worked.text


def _rules() -> str:
    return "\n".join(
        [
            "These are the time limits I know:",
            *(f"- {pack.title}. {limit_in_words(pack)}" for pack in all_packs()),
        ]
    )


def _rule(pack: Pack) -> str:
    sentences = [f"{pack.title}.", limit_in_words(pack)]
    if pause := pack.pause:
        sentences.append(
            f"Contacting {pause.service} in time pauses the clock until the certificate, and leaves at least "
            f"{pause.floor.words} after it ({pause.sources.statute})."
        )
    if extension := pack.extension:
        sentences.append(
            f"A late claim can be accepted only if {extension.test.rstrip('.')} "
            f"({extension.source}). Do not count on it."
        )
    return " ".join(sentences)


def _other(message: str, plan: Plan, answers: list[Answer]) -> list[str]:
    if plan.question:
        return [f"{_UNCHANGED} {plan.question}"]
    text = normalised(message)
    main = answers[0] if answers else None
    if main and main.status == "indeterminate":
        if GUESSING.search(text) or "no idea" in text:
            return [
                f"That is all right. {headline(main)}",
                "If a letter, an email or a payslip shows the date, tell me.",
            ]
        return [headline(main), main.question or _what_to_ask(main)]
    if re.search(r"\b(?:thanks?|cheers|bye|goodbye)\b", text):
        return [f"You are welcome. {headline(main) if main else ''}".strip()]
    return [_what_to_ask(main)]


def _what_to_ask(main: Answer | None) -> str:
    return (
        f"You can tell me a date or correct one, ask {example_what_if(main)} or “why that date?”, "
        "name another claim, ask for the timeline, or ask what the papers say about something."
    )
