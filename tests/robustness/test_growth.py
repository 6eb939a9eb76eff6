"""Four times the text may cost little over four times the work. Work is counted in calls, never timed."""

import sys
from datetime import date, timedelta

import pytest
from actby.agent.readers import read_all
from actby.tools.case.analysis import analyse
from actby.tools.case.case import Case
from actby.tools.case.casefile.loading import load_bytes
from actby.tools.case.chronology.build import build_timeline
from actby.tools.case.whatif.unread import unread_dates
from actby.tools.documents.containers import PartNames

TODAY = date(2026, 12, 21)
OPENING = "I was dismissed on 3 November 2026"


def days(number):
    return [f"{date(2020, 1, 1) + timedelta(each):%d %B %Y}" for each in range(number)]


TEXTS = {
    "runs": lambda n: OPENING + "".join(each * n * 10 for each in (" ", "1", ".", ",", "(", "a", " word")),
    "one sentence of dates": lambda n: f"I was bullied on {', '.join(days(n))}.",
    "one date repeated": lambda n: f"{OPENING}. " * n,
    "rival dates": lambda n: " ".join(f"I was dismissed on {day}." for day in days(n)),
    "a series": lambda n: " ".join(f"I was harassed because of my race on {day}." for day in days(n)),
}


def counted(function, *arguments):
    calls = 0

    def count(*_):
        nonlocal calls
        calls += 1

    sys.setprofile(count)
    try:
        result = function(*arguments)
    finally:
        sys.setprofile(None)
    return result, calls


def work(text):
    papers, loading = counted(load_bytes, "letter.txt", text.encode())
    graphs, reading = counted(read_all, papers.documents, "rules", None)
    case = Case(documents=papers.documents, graphs=graphs)
    return {
        "loading": loading,
        "reading": reading,
        "binding": counted(analyse, case, TODAY)[1],
        "timeline": counted(build_timeline, case, TODAY)[1],
        "unread dates": counted(unread_dates, case)[1],
    }


@pytest.mark.parametrize("shape", TEXTS)
def test_work_grows_in_step_with_the_text(shape):
    work(TEXTS[shape](3))
    small, large = work(TEXTS[shape](30)), work(TEXTS[shape](120))
    assert {stage: large[stage] / small[stage] for stage in small if large[stage] > 5 * small[stage]} == {}


def test_namesakes_are_numbered_without_counting_from_the_start():
    class Counting(set):
        looks = 0

        def __contains__(self, name):
            self.looks += 1
            return super().__contains__(name)

    names = PartNames("mail")
    names._used = Counting()
    assert [names.next("a.txt") for _ in range(100)][-1] == "mail/a (100).txt"
    assert names._used.looks < 300
