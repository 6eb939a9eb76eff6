from datetime import date
from pathlib import Path

import pytest
from actby import rulepacks
from actby.tools.engine.compute import example_faults
from actby.tools.errors import ActbyError, UsageError
from actby.tools.packs.catalogue import all_packs, get_pack
from actby.tools.packs.files import load_pack

WAGES = (Path(rulepacks.__file__).parent / "limits" / "wages.toml").read_text(encoding="utf-8")


@pytest.mark.parametrize(
    ("pack", "example"),
    [pytest.param(p, e, id=f"{p.id}: {e.name}") for p in all_packs() for e in p.examples],
)
def test_examples(pack, example):
    assert example_faults(pack, example) == []


def test_a_wrong_example_is_caught():
    pack = get_pack("wages")
    wrong = pack.examples[0].model_copy(update={"deadline": date(2020, 12, 18)})
    assert example_faults(pack, wrong) == ["deadline should be 2020-12-18 but is 2020-12-17"]


def test_the_main_claim_comes_first():
    assert all_packs()[0] is get_pack("Unfair dismissal")


@pytest.mark.parametrize(
    ("name", "message"),
    [("discrimnation", "Did you mean discrimination"), ("../limits/wages", "no rule"), ("", "The rules are")],
)
def test_an_unknown_rule_names_the_real_ones(name, message):
    with pytest.raises(UsageError, match=message):
        get_pack(name)


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("format_version = 1", "format_version = 2", "at format_version"),
        ('period = "P3M"', 'period = "three months"', r"at versions\.0\.period"),
        ('period = "P3M"', 'period = "-P3M"', "at least one day"),
        ("in_force_from = 2026-10-01", "in_force_form = 2026-10-01", "in_force_form"),
        ("in_force_from = 2026-10-01", "", "oldest first"),
        ('id = "wages"', 'id = "pay"', r"Name the file pay\.toml"),
        ("[anchor]", "[anchor", "cannot be read"),
    ],
)
def test_a_faulty_pack_is_refused(tmp_path, old, new, message):
    path = tmp_path / "wages.toml"
    path.write_text(WAGES.replace(old, new), encoding="utf-8")
    with pytest.raises(ActbyError, match=message):
        load_pack(path)
