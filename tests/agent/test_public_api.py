import subprocess
import sys
from datetime import date

import pytest
from actby import agent, tools

PROMISED = {
    agent: "ask build_graph list_matters make_tools open_matter review",
    tools: "ActbyError Answer Citation Claims Fact Graph Outcome "
    "check_claims compute get_pack load_paths read_document",
}


@pytest.mark.parametrize("package", PROMISED, ids=lambda package: package.__name__)
def test_exactly_the_promised_names_are_exported(package):
    names = PROMISED[package].split()
    assert sorted(package.__all__) == dir(package) == names
    assert [getattr(package, name).__name__ for name in names] == names
    assert not hasattr(package, "no_such_name")


def test_a_deadline_from_the_public_names():
    pack = tools.get_pack("unfair-dismissal")
    answer = tools.compute(pack, date(2025, 7, 11), date(2025, 9, 1), date(2025, 10, 1))
    assert answer.deadline == date(2025, 11, 9)


def test_computing_loads_no_heavy_library():
    script = (
        "import sys, actby.agent\n"
        "from actby.tools import compute, get_pack\n"
        "print([name for name in ('spacy', 'langgraph', 'pypdfium2') if name in sys.modules])"
    )
    assert subprocess.check_output([sys.executable, "-c", script], text=True).strip() == "[]"
