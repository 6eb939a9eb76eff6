"""A conversation run through the planner, the reader and the replies, with no graph."""

from datetime import date

import pytest
from actby.agent.intents.planner import plan_turn
from actby.agent.reply.templates import templated_reply
from actby.tools.case.analysis import answer_rule
from actby.tools.case.case import Case
from actby.tools.documents.document import Document
from actby.tools.extraction.reader import read_document
from actby.tools.render.reply import joined

TODAY = date(2026, 12, 21)


class Talk:
    def __init__(self, *messages, papers=None, rule="unfair-dismissal"):
        self.case, self.rule, self.answers = Case(), rule, []
        for name, text in (papers or {}).items():
            self._read(Document(name, text))
        for message in messages:
            self.say(message)

    def _read(self, document):
        self.case.documents.append(document)
        self.case.graphs.append(read_document(document))

    def review(self):
        self.answers = [answer_rule(self.case, self.rule, TODAY)]
        return self

    def plan(self, message):
        return plan_turn(message, self.case, self.answers, TODAY)

    def say(self, message, passages=()):
        plan = self.plan(message)
        if plan.tells_facts:
            self._read(
                Document(
                    f"message {len(self.case.documents) + 1}",
                    plan.told or message,
                    written=TODAY,
                    is_question=True,
                )
            )
        self.case.corrections += plan.corrections
        self.rule = plan.rule or self.rule
        self.review()
        supposed = [answer_rule(self.case, self.rule, TODAY, plan.supposing)] if plan.supposing else []
        return joined(
            templated_reply(message, plan, self.case, self.answers, supposed, list(passages), TODAY)
        )


@pytest.fixture
def start():
    return Talk
