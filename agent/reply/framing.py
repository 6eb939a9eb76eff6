"""Set a model's prose under what code must say, and mark it as the model's."""

from ...tools.engine.answer import CONFLICTS
from ...tools.render.headline import headline, is_missed, is_settled, urgent_notes
from ...tools.render.key_facts import key_facts_line
from ...tools.render.reply import Paragraph
from .grounds import Grounds
from .slots import candidates, supposition

# It is part of the text, so that no face can lose it. All that follows it is the model's.
MODEL_MARK = "In the model's words, with dates checked by Actby:"


def framed(prose: str, grounds: Grounds, intent: str, changes: list[str]) -> list[Paragraph]:
    """Return the whole reply: the headlines, what changed, any conflict and its question, then the prose."""
    main, *others = grounds.answers
    # A face draws the answers itself for a deadline, and otherwise shows only the remarks.
    is_remark = intent != "deadline"
    news = [each for each in others if not each.secondary or is_missed(each) or not is_settled(each)]
    lines = [headline(main), key_facts_line(main) if intent == "deadline" else "", *urgent_notes(main)]
    lines += map(headline, news)
    for answer in (main, *news):
        if answer.cause in CONFLICTS and not answer.secondary:
            lines += [candidates(answer), answer.question or ""]
    supposed = [line for line in map(supposition, grounds.supposed[:1]) if line not in prose]
    return [
        *(Paragraph(line, is_remark) for line in dict.fromkeys(lines) if line),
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
