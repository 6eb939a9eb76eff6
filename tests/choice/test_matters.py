"""Each rule is chosen, and its starting date found, from a question or a paper."""

from datetime import date
from pathlib import Path

import pytest
from actby.agent import ask, review
from actby.tools.packs.catalogue import shipped_packs

TODAY = date(2026, 12, 21)
LINES = Path(__file__).with_name("matters.txt").read_text(encoding="utf-8").splitlines()
ROWS = [line.split(" | ") for line in LINES if line and not line.startswith("#")]


@pytest.mark.parametrize(("via", "rules", "start", "text"), ROWS, ids=[row[3][:60] for row in ROWS])
def test_the_main_rule_and_its_starting_date(via, rules, start, text, tmp_path):
    paper = tmp_path / "paper.txt"
    paper.write_text(text.replace("\\n", "\n"), encoding="utf-8")
    answers = (ask(text, today=TODAY) if via == "ask" else review([paper], today=TODAY)).answers
    main, *others = rules.split()
    given = [each.rule for each in answers]
    (answer,) = [each for each in answers if each.rule == main and not each.secondary]
    assert str(answer.anchor or "-") == start, (given, answer.reason)
    assert answer is answers[0] or 0 <= answers[0].days_left < answer.days_left, given
    assert [each for each in others if (each[1:] in given) != (each[0] == "+")] == [], given


def test_every_rule_has_two_matters():
    mains = [row[1].split()[0] for row in ROWS]
    assert [pack.id for pack in shipped_packs() if mains.count(pack.id) < 2] == []
