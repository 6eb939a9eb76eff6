"""Set a model's prose under what code must say, and mark it as the model's."""

from ...tools.engine.answer import CONFLICTS
from ...tools.render.headline import headline, is_missed, is_settled, urgent_notes
from ...tools.render.key_facts import key_facts_line
from ...tools.render.reply import MODEL_MARK, Paragraph
from .grounds import Grounds
from .slots import candidates, supposition


def framed(prose: str, grounds: Grounds, intent: str, changes: list[str]) -> list[Paragraph]:
    """Return the whole reply: the headlines, what changed, any conflict and its question, then the prose."""
    main, *others = grounds.answers
    news = [each for each in others if not each.secondary or is_missed(each) or not is_settled(each)]
    top = [headline(main), key_facts_line(main) if intent == "deadline" else "", *urgent_notes(main)]
    below = [*map(headline, news)]
    for answer in (main, *news):
        if answer.cause in CONFLICTS and not answer.secondary:
            below += [candidates(answer), answer.question or ""]
    # The terminal draws the top itself when there is a date, and the rest when a deadline was asked for.
    is_drawn = intent == "deadline" or any(answer.act_by for answer in grounds.answers)
    supposed = [line for line in map(supposition, grounds.supposed[:1]) if line not in prose]
    return [
        *(Paragraph(line, is_remark=not is_drawn) for line in top if line),
        *(Paragraph(line, is_remark=intent != "deadline") for line in dict.fromkeys(below) if line),
        *(Paragraph(line) for line in changes if line),
        *(Paragraph(line, is_remark=False) for line in supposed),
        Paragraph(f"{MODEL_MARK}\n{prose}"),
    ]


def as_written(reply: str, statements: dict[str, str]) -> str:
    """Return an earlier reply with its slots put back, since a model copies the style of its own turns."""
    prose = reply.split(MODEL_MARK, 1)[-1].strip()
    for name, statement in statements.items():
        prose = prose.replace(statement, f"{{{name}}}")
    return prose
