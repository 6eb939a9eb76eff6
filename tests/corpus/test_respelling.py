"""How a text is laid out or spelt must never make its last day later."""

import re
import textwrap
from pathlib import Path

import pytest
from actby.evals.datasets.labelled import load_labelled
from actby.tools.case.analysis import answer_rule
from actby.tools.case.case import Case
from actby.tools.documents.loading import text_document
from actby.tools.extraction.reader import read_document

EVERY = [case for path in sorted(Path(__file__).parent.glob("*.jsonl")) for case in load_labelled(path)]
MONTHS = "January February March April May June July August September October November December".split()  # noqa: SIM905
# A date that shares its month with the one before it cannot be respelt alone.
DATE = re.compile(rf"(?<!\d to )(?<!\d and )(?<!\d, )(?<![-–])\b(\d\d?) ({'|'.join(MONTHS)}) (\d{{4}})")
SUFFIXES = {"1": "st", "21": "st", "31": "st", "2": "nd", "22": "nd", "3": "rd", "23": "rd"}
CHANGES = {
    "wrapped": lambda text: "\n".join(
        textwrap.fill(line, 70, break_on_hyphens=False) for line in text.split("\n")
    ),
    "crlf": lambda text: text.replace("\n", "\r\n"),
    "capitals": str.upper,
    "curly": lambda text: re.sub(r'"([^"]*)"', r"“\1”", text).replace("'", "’"),
    "figures": lambda text: DATE.sub(lambda m: f"{int(m[1]):02}/{MONTHS.index(m[2]) + 1:02}/{m[3]}", text),
    "ordinals": lambda text: DATE.sub(lambda m: f"{m[1]}{SUFFIXES.get(m[1], 'th')} {m[2]} {m[3]}", text),
    "month first": lambda text: DATE.sub(r"\2 \1, \3", text),
    "named": lambda text: re.sub(r"\b[Tt]he [Cc]laimant\b", "Dr Harlow", text),
    "padded": lambda text: f"{text}\n\nThe staff car park was resurfaced on 12 May 2021.",
}


def days(case, text):
    asked = case.via == "ask"
    document = text_document("text", text, written=case.today if asked else None, is_question=asked)
    answer = answer_rule(Case(graphs=[read_document(document)]), case.rule, case.today)
    return answer.deadline, answer.act_by


@pytest.mark.parametrize(("offset", "change"), list(enumerate(CHANGES)))
def test_a_change_of_form_keeps_the_answer_or_errs_early(offset, change):
    sample = EVERY[offset :: len(CHANGES)]
    changed = []
    for case in sample:
        before, after = days(case, case.words), days(case, CHANGES[change](case.words))
        if after != before:
            changed.append(case.id)
            assert after[0] is None or (before[0] and after[0] <= before[0]), case.id
            assert after[1] is None or (before[1] and after[1] <= before[1]), case.id
    assert len(changed) <= len(sample) // 20, changed
