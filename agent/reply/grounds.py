"""What a reply may rest on."""

from dataclasses import dataclass, field
from datetime import date

from ...tools.case.case import Case
from ...tools.engine.answer import Answer
from ...tools.engine.arithmetic import Sum


@dataclass
class Grounds:
    """The case, its answers and what the tools have found in one turn."""

    case: Case
    today: date
    # Every message that the user has typed in this conversation.
    user_words: list[str] = field(default_factory=list)
    # The real answers, the main one first.
    answers: list[Answer] = field(default_factory=list)
    # Answers on supposed dates, which a reply may give only as conditional.
    supposed: list[Answer] = field(default_factory=list)
    sums: list[Sum] = field(default_factory=list)
    # Sentences from the tools that review the bundle, which a reply may repeat word for word.
    findings: list[str] = field(default_factory=list)
    # The cited guidance that the model fetched, which a reply may repeat.
    guidance: list[str] = field(default_factory=list)
