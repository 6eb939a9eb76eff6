"""A whole judgment gives its four dates once, among hundreds of others. The texts are invented."""

import random
import re
from datetime import date, timedelta
from pathlib import Path

import pytest
from actby.tools.case.analysis import answer_rule
from actby.tools.case.case import Case
from actby.tools.documents.loading import text_document
from actby.tools.extraction.reader import read_document

# In a decoy, < is a date before the dismissal, > one after it, and ^ one after the claim.
DECOYS = (Path(__file__).parent / "decoys.txt").read_text("utf-8").splitlines()
ENDED, DAY_A, DAY_B, PRESENTED = date(2024, 3, 8), date(2024, 5, 1), date(2024, 6, 12), date(2024, 7, 2)
FIRST = {
    "<": ENDED - timedelta(days=130),
    ">": ENDED + timedelta(days=5),
    "^": PRESENTED + timedelta(days=20),
}
STEPS = "Early conciliation ran from 1 May to 12 June 2024, and the claim was presented on 2 July 2024."
OPENINGS = [
    f"The claimant, Mrs Orde, was employed as a packer from 4 June 2015 until 8 March 2024. {STEPS}",
    f"The claimant was dismissed for misconduct on 8 March 2024. {STEPS}",
]


def judgment(opening, decoys, seed=0):
    chance = random.Random(seed)

    def dated(decoy):
        offsets = iter(sorted(chance.sample(range(120), 3)))

        def day(mark):
            when = FIRST[mark[0]] + timedelta(days=next(offsets))
            return f"{when.day} {when:%B %Y}"

        return re.sub("[<>^]", day, decoy)

    paragraphs = [opening, *map(dated, decoys)]
    return "JUDGMENT\n\nREASONS\n\n" + "\n\n".join(f"{n}. {text}" for n, text in enumerate(paragraphs, 1))


def dates_read(text):
    answer = answer_rule(
        Case(graphs=[read_document(text_document("judgment", text))]), "unfair-dismissal", None
    )
    return answer.anchor, answer.day_a, answer.day_b, answer.presented


@pytest.mark.parametrize("opening", OPENINGS, ids=["range", "verb"])
@pytest.mark.parametrize("decoy", DECOYS)
def test_one_decoy_changes_nothing(opening, decoy):
    assert dates_read(judgment(opening, [decoy])) == (ENDED, DAY_A, DAY_B, PRESENTED)


@pytest.mark.parametrize("seed", range(len(OPENINGS)))
def test_hundreds_of_decoys_change_nothing(seed):
    decoys = DECOYS * 8
    random.Random(seed).shuffle(decoys)
    text = judgment(OPENINGS[seed], decoys, seed)
    assert len(text) > 30_000
    assert dates_read(text) == (ENDED, DAY_A, DAY_B, PRESENTED)
