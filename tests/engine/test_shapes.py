"""Ways of counting other than months with a pause. Expected dates are counted by hand from a calendar."""

import json
import subprocess
import sys
from datetime import date, time, timedelta

import pytest
from actby.app.cli import run
from actby.tools.binding.answers import answer_for
from actby.tools.binding.binder import bind
from actby.tools.engine.compute import compute
from actby.tools.engine.consistency import check_claims, claims_of
from actby.tools.engine.times import split_time
from actby.tools.errors import UsageError
from actby.tools.packs.catalogue import all_packs, get_pack
from actby.tools.packs.schema import Pack
from actby.tools.render.headline import headline
from actby.tools.tdg.model import Fact, Graph

D = date.fromisoformat


def notes(answer):
    return {note.kind: note.text for note in answer.notes}


def invented(version, roll="none", **keys):
    data = get_pack("cpr-service").model_dump(exclude_unset=True)
    own = {"versions": [version | {"source": "r.1"}], "roll": {"rule": roll, "source": "r.2"}}
    return Pack.model_validate(data | own | keys)


@pytest.mark.parametrize(
    ("shape", "anchor", "deadline"),
    [
        # Easter 2026 runs from Friday 3 April to Monday 6 April.
        ("P3D exclusive working after none", "2026-04-01", "2026-04-08"),
        ("P3D inclusive working after none", "2026-04-01", "2026-04-07"),
        ("P3D inclusive working after none", "2026-04-04", "2026-04-09"),
        ("P7D clear calendar after none", "2026-06-02", "2026-06-10"),
        ("P7D exclusive calendar before none", "2026-10-08", "2026-10-01"),
        ("P7D inclusive calendar before none", "2026-10-08", "2026-10-02"),
        ("P7D clear calendar before none", "2026-10-08", "2026-09-30"),
        ("P3D clear working before none", "2023-10-20", "2023-10-16"),
        ("P3D clear working before none", "2025-10-20", "2025-10-14"),
        ("P3D clear working before none", "2025-10-23", "2025-10-17"),
        ("P1M exclusive calendar before none", "2026-03-31", "2026-02-28"),
        ("P14D exclusive calendar before next_open", "2026-04-20", "2026-04-02"),
        ("P14D exclusive calendar before arguable", "2026-04-20", "2026-04-02"),
    ],
)
def test_working_clear_and_backward_days(shape, anchor, deadline):
    *version, roll = shape.split()
    pack = invented(dict(zip(("period", "counting", "days", "direction"), version, strict=True)), roll)
    assert compute(pack, D(anchor)).deadline == D(deadline)
    on_the_day = compute(pack, D(anchor), presented=D(deadline))
    assert on_the_day.verdict == "in_time"
    assert "premature" not in notes(on_the_day)
    assert compute(pack, D(anchor), presented=D(deadline) + timedelta(1)).verdict == "late"


def test_counted_backwards_an_unknown_place_skips_a_day_closed_anywhere():
    version = {"period": "P2D", "counting": "exclusive", "days": "working", "direction": "before"}
    pack = invented(version, jurisdiction="great-britain")
    assert compute(pack, D("2026-12-02")).deadline == D("2026-11-27")
    assert compute(pack, D("2026-12-02"), place="Wales").deadline == D("2026-11-30")


def test_a_pack_may_have_its_own_weekend_and_closed_days():
    calendar = {"weekend": ["Friday", "Saturday"]}
    version = {"period": "P7D", "counting": "exclusive"}
    pack = invented(version, "next_open", calendar=calendar, closed=[D("2026-06-14")])
    assert compute(pack, D("2026-06-05")).deadline == D("2026-06-15")


def test_an_unknown_place_is_said_and_makes_lateness_provisional():
    answer = compute(get_pack("et-response"), D("2026-08-03"), presented=D("2026-09-01"))
    assert (answer.deadline, answer.verdict, answer.provisional) == (D("2026-08-31"), "late", True)
    assert "In England and Wales it is 1 September 2026" in notes(answer)["place"]
    assert "depends on the place" in notes(answer)["provisional"]
    scottish = compute(get_pack("et-response"), D("2026-08-03"), presented=D("2026-09-01"), place="Scotland")
    assert (scottish.verdict, scottish.provisional) == ("late", False)


@pytest.mark.parametrize(
    ("place", "deadline"),
    [("Northern Ireland", "2026-03-18"), ("england", "2026-03-17"), (None, "2026-03-17")],
)
def test_st_patricks_day(place, deadline):
    assert compute(get_pack("ftt-immigration"), D("2026-03-03"), place=place).deadline == D(deadline)


def test_a_holiday_observed_in_the_year_before():
    answer = compute(get_pack("frcp-12"), D("2021-12-10"))
    assert (answer.rolled_from, answer.deadline) == (D("2021-12-31"), D("2022-01-03"))


@pytest.mark.parametrize(
    ("hour", "verdict", "provisional"),
    [(time(16), "in_time", False), (time(16, 0, 1), "late", False), (None, "in_time", True)],
)
def test_the_cut_off(hour, verdict, provisional):
    answer = compute(get_pack("eat-appeal"), D("2022-02-01"), presented=D("2022-03-15"), presented_time=hour)
    assert (answer.verdict, answer.provisional, answer.cutoff) == (verdict, provisional, "16:00")
    assert "15 March 2022 (4pm)" in headline(answer)
    assert check_claims(claims_of(answer)).coherent


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("2022-03-15T16:05", ("2022-03-15", time(16, 5))),
        ("15 March 2022 at 4.05 p.m.", ("15 March 2022", time(16, 5))),
        ("15/03/2022, 12am", ("15/03/2022", time(0))),
        ("15.03.22", ("15.03.22", None)),
    ],
)
def test_a_typed_time(text, expected):
    assert split_time(text) == expected


@pytest.mark.parametrize(
    ("rule", "options", "message"),
    [
        ("et-response", {"place": "Northern Ireland"}, "england-wales or scotland"),
        ("et-response", {"served_by": "post"}, "no deemed service"),
        ("cpr-defence", {"served_by": "pigeon"}, "Use post"),
        ("wages", {"from_midnight": True}, "Drop --from-midnight"),
        ("wages", {"later_event": D("2026-07-01")}, "one event only"),
        ("wages", {"period": "P1M"}, "its own period"),
        ("eu-period", {}, "--period"),
        *(("eu-period", {"period": p}, "200 years") for p in ("0 days", "-P1M", "P9999Y", "2 working years")),
        ("eu-period", {"period": "90 years", "place": "france"}, "to 2100"),
    ],
)
def test_an_option_that_cannot_be_used_is_refused(rule, options, message):
    with pytest.raises(UsageError, match=message):
        compute(get_pack(rule), D("2026-06-02"), **options)


def test_a_draft_does_not_compute():
    with pytest.raises(UsageError, match="is a draft"):
        compute(get_pack("wages").model_copy(update={"draft": True}), D("2026-06-02"))


def test_provenance_is_told():
    pack = get_pack("equal-pay").model_copy(update={"law_checked": D("2026-12-21")})
    assert "stale" not in notes(compute(pack, D("2027-11-01"), today=D("2027-12-21")))
    answer = compute(pack, D("2027-11-01"), today=D("2027-12-22"))
    assert "over a year ago" in notes(answer)["stale"]
    assert "day one" in notes(answer)["unconfirmed"]
    assert "unconfirmed" not in notes(compute(get_pack("ni-unfair-dismissal"), D("2026-10-15")))
    assert (
        "Sunday or holiday" in notes(compute(get_pack("ni-unfair-dismissal"), D("2019-01-14")))["unconfirmed"]
    )


def test_a_shared_block_gives_way_to_the_pack():
    assert get_pack("discrimination").pause.sources.statute == "Equality Act 2010 s.140B"
    assert get_pack("discrimination").pause.floor == get_pack("wages").pause.floor
    with pytest.raises(ValueError, match="Use acas"):
        invented({"period": "P7D", "counting": "exclusive"}, include=["../limits/wages"])


@pytest.mark.parametrize("pack", all_packs(), ids=lambda pack: pack.id)
def test_every_rule_has_a_true_boundary_and_its_own_words(pack):
    options = {"period": "10 working days"} if pack.versions[0].period_from_user else {}
    for presented in (D("2026-04-07"), D("2026-12-29"), D("2027-04-05")):
        start = compute(pack, D("2026-03-10"), presented=presented, **options).boundary
        inside, outside = (
            compute(pack, start - timedelta(n), presented=presented, **options) for n in (0, 1)
        )
        assert (inside.verdict, outside.verdict) == ("in_time", "late")
        assert check_claims(claims_of(outside)).coherent
    said = " ".join([headline(outside), *(each.text for each in (*outside.working, *outside.notes))])
    assert f"The {pack.action.noun} was {pack.action.taken}" in said
    assert "Acas" not in said or "Acas" in pack.model_dump_json()


def from_papers(rule, **days):
    facts = [
        Fact(id=event, document="d", event=event, entity=event, value=day, raw_text=day, sentence=event,
             sentence_start=number)
        for number, (event, day) in enumerate(days.items())
    ]  # fmt: skip
    pack = get_pack(rule)
    return answer_for(pack, bind(pack, [Graph(document="d", source_text_sha256="", facts=facts)]))


def test_the_later_of_two_events_binds_and_is_cited():
    answer = from_papers("et-reconsideration", judgment_sent="2026-11-02", reasons_sent="2026-12-01")
    assert (answer.anchor, answer.deadline) == (D("2026-12-01"), D("2026-12-15"))
    assert [each.quote for each in answer.citations["anchor"]] == ["reasons_sent"]
    assert "16 November 2026" in notes(answer)["later_event"]
    assert from_papers("et-reconsideration", reasons_sent="2026-12-01").deadline == D("2026-12-15")


def test_a_later_event_with_a_condition_is_never_relied_on():
    both = from_papers("eat-appeal", judgment_sent="2026-06-02", reasons_sent="2026-07-01")
    assert (both.deadline, both.arguable_until) == (D("2026-07-14"), D("2026-08-12"))
    alone = from_papers("eat-appeal", reasons_sent="2026-07-01")
    assert (alone.status, alone.act_by) == ("indeterminate", D("2026-08-12"))


@pytest.mark.parametrize(
    ("arguments", "field", "value"),
    [
        (
            "cpr-defence-28 --anchor 28/11/2017 --closed 27/12/2017 --closed 28/12/2017",
            "deadline",
            "2017-12-29",
        ),
        ("cpr-defence --anchor 2026-06-05 --served-by post", "served", "2026-06-09"),
        ("limitation-tort --anchor 2011-06-03 --from-midnight", "deadline", "2017-06-02"),
        ("limitation-injury --anchor 2023-03-10 --later-event 2024-06-03", "deadline", "2027-06-03"),
        ("eu-period --anchor 2026-06-14 --period 1month --place FR", "deadline", "2026-07-15"),
        ("eat-appeal --anchor 2022-02-01 --presented 2022-03-15T16:05", "days_late", 1),
    ],
)
def test_the_command_passes_each_option(capsys, arguments, field, value):
    assert run(["deadline", "--json", "--rule", *arguments.split()]) == 0
    assert json.loads(capsys.readouterr().out)["answers"][0][field] == value


def test_holidays_load_only_for_a_rule_that_needs_them():
    script = """
import sys, datetime
from actby.tools import compute, get_pack
for rule in ("wages", "et-response"):
    compute(get_pack(rule), datetime.date(2026, 6, 2))
    print("holidays" in sys.modules)
"""
    done = subprocess.run([sys.executable, "-c", script], capture_output=True, text=True, check=True)
    assert done.stdout.split() == ["False", "True"]
