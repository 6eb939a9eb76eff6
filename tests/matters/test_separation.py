"""Two people's dates are never mixed, and one person's are never parted."""

from datetime import date
from pathlib import Path

import pytest
from actby.agent import ask, review
from actby.agent.cases import open_case
from actby.agent.intents.whose import plan_for_named
from actby.agent.readers import read_all
from actby.app.screen.answers import show_outcome
from actby.app.screen.page import Page
from actby.tools.binding.parties.separation import separate
from actby.tools.case.analysis import analyse
from actby.tools.case.case import Case
from actby.tools.case.correction import Correction
from actby.tools.documents.loading import text_document
from actby.tools.packs.catalogue import all_packs
from actby.tools.tdg.model import Graph, Party
from actby.tools.text import names

EXAMPLES = Path(__file__).parents[2] / "examples"
TODAY = date(2026, 5, 1)
RULE = all_packs()[0].id


def letter(to, day="3 March 2026", top=""):
    return f"{top}\n\nDear {to},\n\nYour employment ended on {day}.\n\nYours sincerely\nPeter Lamb"


def form(name, more=""):
    return f"Claimant: {name}\n{more}\n\nThe claimant was dismissed on 3 March 2026."


def case_of(*texts, corrections=()):
    documents = [text_document(f"paper{number}", text) for number, text in enumerate(texts)]
    return Case(documents=documents, graphs=read_all(documents, "rules", None), corrections=list(corrections))


def dates(case):
    return {each.matter: (each.status, each.act_by) for each in analyse(case, TODAY, RULE).answers}


ADA, BEN = letter("Ada Okafor"), letter("Ben Singh", "20 April 2026")
# Three months less a day from each ending.
ADAS, BENS = ("determined", date(2026, 6, 2)), ("determined", date(2026, 7, 19))
CERTIFICATE = (
    "Acas certificate\nDate of receipt by Acas of the EC notification: 1 April 2026\n"
    "Date of issue by Acas of this certificate: 29 April 2026"
)


@pytest.mark.parametrize(
    "texts",
    [
        [letter("Ms Okafor"), letter("Ada"), form("Ada Okafor"), form("Ms A. Okafor"), form("OKAFOR, Ada")],
        [letter("Ms Okafor"), letter("Ada")],
        [letter("Liz"), form("Elizabeth Marsh"), letter("Beth"), letter("Mrs Marsh")],
        [letter("Liz"), letter("Beth")],
        [letter("Tunde"), form("Babatunde Ola")],
        [letter("Bob Hale"), form("Robert John Hale"), letter("John")],
        [letter("Ms Okafour"), form("Ada Okafor")],
        [letter("Ms Nunez"), form("María Núñez-Vidal")],
        [form("Maria Nunez Vidal"), letter("Ms Nunez")],
        [form("Wei Zhang"), form("Zhang Wei")],
        [form("Ada Bello (née Okafor)"), letter("Ms Okafor"), letter("Mrs Bello")],
        [form("Ada Bello", "Payroll no: 4471"), letter("Ada Okafor", top="Payroll no: 4471")],
        [
            form("Ada Okafor", "R111111/26/01\nRespondent: Hale Ltd"),
            form("Ada Okafor", "R222222/26/02\nRespondent: Fenn plc"),
        ],
        [form("Ada Okafor", "Case No: 1801234/2026"), form("Ms Okafor", "Case No: 1809999/2026")],
        [f"R111111/26/01\n{CERTIFICATE}", f"R222222/26/02\n{CERTIFICATE}"],
        [ADA, "Dear Mr Lamb,\n\nI appeal against my dismissal.\n\nYours sincerely\nA Okafor"],
        [
            ADA,
            "Note of meeting\n\nAda Okafor asked why. Tom Birch was dismissed on 9 June 2025 for the same.",
        ],
        ["An agreement between Alder Ltd and Birch Ltd.", "A deed between Birch Limited and Alder Limited."],
    ],
)
def test_one_matter_is_never_parted(texts):
    assert len(separate(case_of(*texts).graphs)) == 1


@pytest.mark.parametrize(
    ("texts", "expected"),
    [
        ([ADA, BEN, letter("Ben"), letter("Ms Okafor")], {"Ada Okafor": "03", "Ben Singh": "12"}),
        ([letter("Ms Okafor"), letter("Mr Singh")], {"Ms Okafor": "0", "Mr Singh": "1"}),
        ([letter("Ada"), letter("Ben")], {"Ada": "0", "Ben": "1"}),
        ([letter("Ada"), letter("Alan")], {"Ada": "0", "Alan": "1"}),
        (
            [form("John Hale"), form("John Marsh"), letter("John")],
            {"John Hale": "0", "John Marsh": "1", None: "2"},
        ),
        (
            [form("Ms Ada Okafor"), form("Mr Ben Okafor"), letter("Mr Okafor")],
            {"Ada Okafor": "0", "Ben Okafor": "12"},
        ),
        ([form("Daniel Hale"), form("Danielle Hale")], {"Daniel Hale": "0", "Danielle Hale": "1"}),
        (
            [form("Ada Okafor", "Case No: 1801234/2026"), form("Mr Singh", "Case No: 1801234/2026")],
            {"Ada Okafor": "0", "Mr Singh": "1"},
        ),
        (
            [form("Ada Okafor", "R111111/26/01"), BEN, f"R111111/26/01\n{CERTIFICATE}"],
            {"Ada Okafor": "02", "Ben Singh": "1"},
        ),
        (
            [
                letter("Ada Okafor", top="Hale Ltd"),
                letter("Ben Singh", top="Fenn plc"),
                letter("Sir", top="Hale Limited"),
            ],
            {"Ada Okafor": "02", "Ben Singh": "1"},
        ),
        (
            [letter("Ada Okafor", top="Hale Ltd"), BEN, letter("Sir", top="Hale Ltd")],
            {"Ada Okafor": "0", "Ben Singh": "1", None: "2"},
        ),
        ([ADA, BEN, "We met Mr Singh on 2 April 2026."], {"Ada Okafor": "0", "Ben Singh": "12"}),
        (
            [
                "Mr Hale's employment with Alder Ltd ended on 3 March 2026.",
                "Ms Marsh was dismissed by Birch Ltd on 9 March 2026.",
            ],
            {"Mr Hale": "0", "Ms Marsh": "1"},
        ),
        (
            [
                "An agreement between Alder Ltd and Birch Ltd.",
                "An agreement between Alder Ltd and Cedar plc.",
            ],
            {"Alder Ltd and Birch Ltd": "0", "Alder Ltd and Cedar plc": "1"},
        ),
        (
            ["Case No: 1801234/2026", "Case No: 1809999/2026", "Case number 1801234/26"],
            {"Case 1801234/2026": "02", "Case 1809999/2026": "1"},
        ),
    ],
)
def test_matters_are_told_apart(texts, expected):
    bundles = separate(case_of(*texts).graphs)
    assert {each.name: "".join(graph.document[-1] for graph in each.graphs) for each in bundles} == expected


def test_a_declared_matter_outweighs_a_shared_name():
    graphs = case_of(ADA, letter("Ms Okafor")).graphs
    graphs = [graph.model_copy(update={"matter": name}) for graph, name in zip(graphs, "XY", strict=True)]
    assert [each.name for each in separate(graphs)] == ["X", "Y"]


@pytest.mark.parametrize("folder", sorted(path for path in EXAMPLES.iterdir() if path.is_dir()))
def test_an_example_is_one_matter(folder):
    assert len(open_case([folder]).split_by_claimant()) == 1


def test_two_examples_together_answer_as_each_does_alone():
    folders = [EXAMPLES / "dismissal", EXAMPLES / "disputed"]
    alone = [each for folder in folders for each in analyse(open_case([folder]), TODAY).answers]
    together = analyse(open_case(folders), TODAY).answers
    assert {(e.rule, e.act_by, e.day_a) for e in together} == {(e.rule, e.act_by, e.day_a) for e in alone}
    assert {each.matter for each in alone} == {None}


def test_a_certificate_that_could_be_eithers_extends_no_date():
    case = case_of(ADA, BEN, CERTIFICATE)
    assert dates(case) == {"Ada Okafor": ADAS, "Ben Singh": BENS}
    assert all("paper2" in each.notes[-1].text for each in analyse(case, TODAY).answers)
    assert dates(case_of(ADA, CERTIFICATE))[None][1] > ADAS[1]


def test_an_earlier_date_that_could_be_eithers_is_not_lost():
    case = case_of(ADA, BEN, letter("Sir", "1 April 2026"))
    assert dates(case) == {"Ada Okafor": ADAS, "Ben Singh": ("indeterminate", date(2026, 6, 30))}


def test_each_correction_belongs_to_the_person_it_names():
    said = {
        "Ada left then": date(2026, 3, 10),
        "That is Mr Singh's": date(2026, 4, 10),
        "": date(2026, 4, 30),
    }
    corrections = [Correction(event="termination", day=day, reason=why) for why, day in said.items()]
    assert dates(case_of(ADA, BEN, corrections=corrections)) == {
        "Ada Okafor": ("determined", date(2026, 6, 9)),
        "Ben Singh": ("determined", date(2026, 7, 9)),
    }


@pytest.fixture
def folder(tmp_path):
    (tmp_path / "papers").mkdir()
    for name, text in (("one.txt", BEN), ("two.txt", ADA)):
        (tmp_path / "papers" / name).write_text(text)
    return tmp_path / "papers"


def test_review_names_each_and_puts_the_most_urgent_first(folder, capsys):
    outcome = review([folder], today=TODAY)
    assert [(each.matter, each.act_by) for each in outcome.answers] == [
        ("Ada Okafor", ADAS[1]),
        ("Ben Singh", BENS[1]),
        ("Ben Singh", date(2026, 4, 27)),  # Interim relief: seven days, and only just gone.
    ]
    assert "2 separate matters" in outcome.notices[0]
    show_outcome(Page(), outcome)
    screen = capsys.readouterr().out
    assert screen.startswith("Unfair dismissal, for Ada Okafor: Tuesday 2 June 2026")
    assert "\nUnfair dismissal, for Ben Singh: Sunday 19 July 2026" in screen


def test_a_question_belongs_to_the_person_it_names(folder):
    outcome = ask("This is about Ben. Acas was contacted on 24 April 2026.", [folder], today=TODAY)
    assert {each.matter for each in outcome.answers} == {"Ben Singh"}
    assert [each.day_a for each in outcome.answers if not each.secondary] == [date(2026, 4, 24)]


def test_a_question_that_names_no_one_says_so(folder):
    outcome = ask("I contacted Acas on 24 April 2026. How long have I got?", [folder], today=TODAY)
    assert [each.day_a for each in outcome.answers if not each.secondary] == [None, None]
    assert any("names no one" in notice for notice in outcome.notices)


@pytest.mark.parametrize(
    "message",
    [
        "Ben's employment ended on 10 April 2026",
        "Ben Singh: 10 April 2026",
        "It was 10 April 2026 for Mr Singh",
        "For Ben, the second one",
    ],
)
def test_a_reply_settles_only_the_named_persons_dispute(message):
    case = case_of(
        ADA,
        letter("Ms Okafor", "5 March 2026"),
        letter("Ben Singh", "8 April 2026"),
        letter("Ben", "10 April 2026"),
    )
    case.corrections += plan_for_named(message, case, analyse(case, TODAY).answers, TODAY).corrections
    assert dates(case) == {
        "Ada Okafor": ("indeterminate", ADAS[1]),
        "Ben Singh": ("determined", date(2026, 7, 9)),
    }


def test_names_are_not_compared_pair_by_pair(monkeypatch):
    calls = []
    compare = names.could_be
    monkeypatch.setattr(names, "could_be", lambda one, other: calls.append(one) or compare(one, other))
    codes = ["".join(chr(97 + int(digit)) * 2 for digit in f"{number:03}") for number in range(400)]
    graphs = [
        Graph(document=code, source_text_sha256="", parties=[Party(name=f"Ada Mc{code}", role="claimant")])
        for code in codes
    ]
    assert len(separate(graphs)) == 400
    assert len(calls) < 4000
