"""The reply to each kind of message, with no model. Every date in it comes from a tool."""

import re
from collections.abc import Sequence
from datetime import date

from ...tools.case.case import Case
from ...tools.case.corrections import Correction
from ...tools.citation import Citation
from ...tools.engine.answer import Answer
from ...tools.packs.catalogue import all_packs, get_pack
from ...tools.packs.no_rule import NO_RULE
from ...tools.packs.schema import Pack
from ...tools.packs.vocabulary import vocabulary
from ...tools.packs.wording import limit_in_words
from ...tools.render.explanation import entries_asked, explain_anchor, law_on, quoted
from ...tools.render.headline import deadline_line, headline, is_missed
from ...tools.render.reply import DISCLAIMER, Paragraph, answer_paragraphs
from ...tools.text.words import weekday_date
from ..intents.arithmetic import sum_asked, working_days_left
from ..intents.examples import NOT_FOLLOWED, example_what_if
from ..intents.particulars import particulars, soonest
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
    focus: str | None = None,
    before: Sequence[Answer] = (),
    given: str = "",
) -> list[Paragraph]:
    """Word the reply to a planned message.

    `focus` is the rule last discussed, `before` the last turn's answers, and `given` the earlier replies.
    """
    main = min(answers, key=lambda answer: (answer.rule != plan.rule, answer.rule != focus))
    match plan.intent:
        case "what_if" if supposed:
            return _what_if(plan, answers, supposed)
        case "what_if":
            return _not_followed(message, main)
        case "why" if main.rule != NO_RULE:
            why = explain_anchor(get_pack(main.rule), case.corrected_graphs(), main, message)
            line = Paragraph(headline(main), is_remark=main is not answers[0])
            return [Paragraph(why), line, Paragraph(main.question or ""), DISCLAIMER]
        case "search":
            return [Paragraph(_found(passages, case), is_remark=not passages)]
        case "arithmetic":
            return [Paragraph(_sum(message, today, case.place))]
        case "rules":
            return [Paragraph(_rule(get_pack(plan.rule)) if plan.rule else _rules())]
        case "other":
            return _other(message, plan, answers[0])
    first, *rest = answer_paragraphs(answers, given)
    ending = _what_if(plan, answers, supposed) if supposed and plan.supposing else [DISCLAIMER]
    text = normalised(message)
    asked = [
        particulars(text, main),
        soonest(text, answers),
        working_days_left(text, main, today, case.place),
    ]
    return [first, *map(Paragraph, [*asked, *_other_claims(plan, answers, before)]), *rest, *ending]


def _other_claims(plan: Plan, answers: list[Answer], before: Sequence[Answer]) -> list[str]:
    """The headline stays with the earliest claim, so say what the message did for any other."""
    was = {(each.matter, each.rule): each for each in before if not each.secondary}
    lead = was.get((answers[0].matter, answers[0].rule))
    if not lead or lead.act_by != answers[0].act_by:
        return []
    lines = []
    for answer in answers[1:]:
        old = was.get((answer.matter, answer.rule))
        if answer.secondary or answer.rule == NO_RULE:
            continue
        if old is None and (plan.tells_facts or plan.rule):
            lines.append(f"That adds a claim, with its own limit. {headline(answer)}")
        elif old and old.act_by != answer.act_by:
            lines.append(f"That changes another claim. {headline(answer)}")
        elif answer.rule == plan.rule:
            lines.append(f"For the claim that you mention. {headline(answer)}")
    return lines


def _dates(given: Sequence[Correction]) -> str:
    return "; ".join(
        f"{vocabulary().label(correction.event)}: {weekday_date(correction.day)}"
        for correction in given
        if correction.day
    )


def _what_if(plan: Plan, answers: list[Answer], supposed: list[Answer]) -> list[Paragraph]:
    real = {answer.rule: answer for answer in answers}
    parts = [f"Supposing this. {_dates(plan.supposing)}."]
    said = {note.text for answer in answers for note in answer.notes}
    # A claim that would be lost comes before one that would not.
    for after in sorted(supposed, key=lambda answer: not is_missed(answer)):
        before = real.get(after.rule)
        fresh = [note.text for note in after.notes if note.text not in said]
        said.update(fresh)
        if after is not supposed[0] and before and headline(before) == headline(after) and not fresh:
            continue
        lines = [
            f"{after.title or after.rule}.",
            f"As things stand: {deadline_line(before)}" if before else "",
            f"In that case: {deadline_line(after, supposed=True)}",
            " ".join(filter(None, [after.reason, *fresh])),
        ]
        parts.append("\n".join(filter(None, lines)))
    kept = "The supposed date has not been kept." if plan.corrections else _UNCHANGED
    return [*map(Paragraph, parts), Paragraph(f"{kept} If it turns out to be so, tell me."), DISCLAIMER]


def _not_followed(message: str, main: Answer) -> list[Paragraph]:
    """No deadline is given, since the real one would pass for the answer. Any law that it touches is."""
    entries = entries_asked(get_pack(main.rule), normalised(message)) if main.rule != NO_RULE else []
    advice = f"I can try one that names a day, such as {example_what_if(main)}"
    return [
        Paragraph(f"{NOT_FOLLOWED} {_UNCHANGED} {advice}"),
        *(Paragraph(law_on(entry)) for _, entry in entries),
    ]


def _found(passages: list[Citation], case: Case) -> str:
    if passages:
        return "\n".join(["The closest passages:", *(f"- {quoted(citation)}" for citation in passages)])
    if not case.papers:
        return (
            "There are no papers in this conversation, and I found nothing on that in what you have told me."
        )
    return "I found nothing on that in the papers. Try other words for it."


def _sum(message: str, today: date, place: str | None) -> str:
    worked = sum_asked(normalised(message), today, place)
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


def _other(message: str, plan: Plan, main: Answer) -> list[Paragraph]:
    if plan.question:
        return [Paragraph(f"{_UNCHANGED} {plan.question}")]
    text, line = normalised(message), Paragraph(headline(main), is_remark=not main.act_by)
    if main.status == "indeterminate":
        if GUESSING.search(text) or "no idea" in text:
            advice = "If a letter, an email or a payslip shows the date, tell me."
            return [Paragraph("That is all right."), line, Paragraph(advice)]
        return [line, Paragraph(main.question or _what_to_ask(main))]
    if re.search(r"\b(?:thanks?|cheers|bye|goodbye)\b", text):
        return [Paragraph("You are welcome."), line]
    return [Paragraph(_what_to_ask(main))]


def _what_to_ask(main: Answer | None) -> str:
    return (
        f"You can tell me a date or correct one, ask {example_what_if(main)} or “why that date?”, "
        "name another claim, ask for the timeline, or ask what the papers say about something."
    )
