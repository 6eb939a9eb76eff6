import calendar
import json
import random
from datetime import date, timedelta
from pathlib import Path

import pytest
from actby.app.cli import run as actby
from actby.tools.case.corrections import Correction
from actby.tools.case.references import fact_named
from actby.tools.case.whatif.whatif import after_corrections, parse_move, what_if
from actby.tools.errors import UsageError

TODAY = date(2024, 3, 1)
DISPUTED = str(Path(__file__).parents[2] / "examples" / "disputed")
CHAIN = (
    "The dismissal took place on 31 January 2024. The notice deadline is one month after the dismissal, on "
    "29 February 2024. The grievance window closes 14 days after the notice deadline, on 14 March 2024."
)
HANDBOOK = (
    "Any appeal must be lodged within 14 days of the dismissal. "
    "The review meeting is 10 days after the appeal deadline."
)
LINKS = [
    ("14 days", "fourteen days", 0, 14), ("30 days", "thirty days", 0, 30), ("1 month", "one month", 1, 0),
    ("2 months", "two months", 2, 0), ("3 months", "three months", 3, 0), ("1 year", "one year", 12, 0),
]  # fmt: skip


def followers(cascade):
    return {each.entity: [*map(str, each.after)] for each in cascade.changes if each.cause == "follows"}


def counted(day, months, days):
    year, month = divmod(day.year * 12 + day.month - 1 + months, 12)
    return date(year, month + 1, min(day.day, calendar.monthrange(year, month + 1)[1])) + timedelta(days)


@pytest.mark.parametrize("seed", range(40))
def test_a_chain_in_prose_is_counted_a_link_at_a_time(bundle, seed):
    draw = random.Random(seed)
    ends = [date(y, m, calendar.monthrange(y, m)[1]) for y in (2023, 2024) for m in range(1, 13)]
    root, moved = draw.sample(ends, 2)
    text, previous, expected = f"The dismissal took place on {root.day} {root:%B %Y}.", "dismissal", {}
    old, new = root, moved
    for name in ["notice deadline", "grievance window", "appeal deadline"][: 2 + seed % 2]:
        digits, words, months, days = draw.choice(LINKS)
        old, new = counted(old, months, days), counted(new, months, days)
        verb = "closes" if "window" in name else "is"
        text += (
            f" The {name} {verb} {draw.choice([digits, words])} after the {previous}, on {old.day} "
            f"{old:%B %Y}."
        )
        previous, expected[name] = name, [str(new)]
    other = f"After the dismissal on {root.day} {root:%B %Y}, the {previous} fell in {old:%B %Y}."
    case = bundle(text, *[other][: seed // 2 % 2])
    assert followers(what_if(case, [("dismissal", moved)], TODAY)) == expected


@pytest.mark.parametrize(
    "move",
    [
        "dismissal=3 February 2024", "termination=03/02/2024", "Employment ended=+3d",
        "31 Jan 2024=2024-02-03",
        "paper1:f1=3rd Feb 24", "the dismissal = 3 days later", "EDT=+3 days",
    ],
)  # fmt: skip
def test_every_way_of_naming_a_move(bundle, move):
    cascade = what_if(bundle(CHAIN), [parse_move(move)], TODAY)
    assert followers(cascade) == {"notice deadline": ["2024-03-03"], "grievance window": ["2024-03-17"]}
    # Three months beginning with 3 February end on 2 May.
    assert (cascade.deadlines[0].after.deadline, cascade.deadlines[0].days) == (date(2024, 5, 2), 2)


def test_a_link_in_the_middle_moves_only_what_is_after_it(bundle):
    case = bundle(CHAIN)
    before = case.model_dump_json()
    cascade = what_if(case, [("notice deadline", "-2w")], TODAY)
    assert followers(cascade) == {"grievance window": ["2024-02-29"]}
    assert cascade.deadlines[0].days == 0
    assert case.model_dump_json() == before


def test_a_clause_hangs_from_an_event_dated_in_another_paper(bundle):
    cascade = what_if(bundle("I was dismissed on 31 January 2024.", HANDBOOK), [("dismissal", "+1w")], TODAY)
    assert followers(cascade) == {"lodging of appeal": ["2024-02-21"], "review meeting": ["2024-03-02"]}
    assert [each.before for each in cascade.changes] == [["2024-01-31"], ["2024-02-14"], ["2024-02-24"]]


def test_an_event_that_has_not_happened_may_be_supposed(bundle):
    cascade = what_if(bundle(CHAIN), [("Day A", "1 March 2024"), ("certificate", "11 March 2024")], TODAY)
    assert [each.cause for each in cascade.changes] == ["supposed", "supposed"]
    assert cascade.deadlines[0].after.deadline == date(2024, 5, 10)


def test_a_circle_is_reported(bundle):
    text = (
        "The dismissal took place on 31 January 2024. The hearing is 7 days after the dismissal. "
        "The review is 3 days after the hearing. The hearing is 2 days after the review."
    )
    cascade = what_if(bundle(text), [("dismissal", "+1d")], TODAY)
    assert [len(each) for each in cascade.cycles] == [2]
    assert followers(cascade) == {"hearing": [], "review": []}


def test_a_correction_makes_written_dates_stale(bundle):
    other = "You were dismissed on 31 January 2024. The deadline for a tribunal claim is 30 April 2024."
    case = bundle(CHAIN, other, corrections=[Correction(event="termination", day=date(2024, 1, 29))])
    stale = {(each.kind, each.stated, str(each.now[0])) for each in after_corrections(case, TODAY).stale}
    assert stale == {("mention", "2024-01-31", "2024-01-29"), ("stated_deadline", "2024-04-30", "2024-04-28")}
    case.corrections = [
        Correction(kind="change", facts=(fact_named("paper1:f1", case.graphs),), to_value="2024-01-20")
    ]
    stale = {(each.stated, str(each.now[0])) for each in after_corrections(case, TODAY).stale}
    assert {("2024-02-29", "2024-02-20"), ("2024-03-14", "2024-03-05"), ("2024-01-31", "2024-01-20")} <= stale


@pytest.mark.parametrize(
    ("move", "said"),
    [
        ("picnic=+1d", "They give .*Employment ended"), ("dismissal", "WHAT=DATE"),
        ("dismissal=3d", "which way"),
        ("dismissal=31 June 2024", "30 days"), ("dismissal=+9999y", "too far"), ("Day A=+1d", "no one day"),
        ("hearing=+1d", "could be"),
    ],
)  # fmt: skip
def test_a_bad_move_names_its_mend(bundle, move, said):
    case = bundle(CHAIN, "A hearing was held on 3 May 2023. A hearing was held on 9 November 2023.")
    with pytest.raises(UsageError, match=said):
        what_if(case, [parse_move(move)], TODAY)


def test_the_commands(capsys):
    def run(*arguments):
        assert not actby([*arguments, DISPUTED])
        return capsys.readouterr().out

    moved = json.loads(run("whatif", "--json", "--move", "dismissal=28/9/2026"))
    assert moved["deadlines"][0]["before"]["status"] == "indeterminate"
    # 27 December, and 28 days of conciliation.
    assert moved["deadlines"][0]["after"]["deadline"] == "2027-01-24"
    assert {each["stated"] for each in moved["stale"]} == {"2026-10-02"}
    assert "would move" in run("whatif", "--move", "Day B=+1d")
    assert "28 days" in run("between", "day a", "day b")
    assert json.loads(run("unread", "--json"))["dates"] == []


@pytest.mark.parametrize("gap", ["about two months", "a month and a half", "roughly 1 month"])
def test_a_rough_gap_in_another_paper_is_a_stale_mention_and_no_link(bundle, gap):
    other = f"The grievance window closed {gap} after the dismissal on 31 January 2024, in March 2024."
    cascade = what_if(bundle(CHAIN, other), [("dismissal", "31 August 2024")], TODAY)
    assert [each.before for each in cascade.changes] == [["2024-01-31"], ["2024-02-29"], ["2024-03-14"]]
    assert followers(cascade) == {"notice deadline": ["2024-09-30"], "grievance window": ["2024-10-14"]}
    assert ("2024-03", [date(2024, 10, 14)]) in [(each.stated, each.now) for each in cascade.stale]


def test_a_deadline_follows_a_date_that_follows(bundle):
    text = "I was given notice on 3 January 2024. My employment ended one month after the notice was given."
    # Ended on 27 January, so the limit ends on 26 April.
    assert what_if(bundle(text), [("notice", "-1w")], TODAY).deadlines[0].after.deadline == date(2024, 4, 26)


def test_a_letters_own_date_carries_what_is_counted_from_it(bundle):
    case = bundle(
        "3 January 2024\n\nDear Ms Lee\n\nYou are dismissed with immediate effect. "
        "You may appeal within 5 working days of the date of this letter."
    )
    cascade = what_if(case, [("date of the document", "-1d")], TODAY)
    assert sorted(followers(cascade).values()) == [["2024-01-02"], ["2024-01-09"]]
    assert what_if(case, [("dismissal", "-1d")], TODAY).deadlines[0].days == -1
