import json
from datetime import date, timedelta
from pathlib import Path

import pytest
from actby.app.cli import build_app
from actby.evals.contradictions import case_of, faults_in, load_probes, run_probes
from actby.tools.case.case import Case
from actby.tools.case.chronology import build
from actby.tools.case.chronology.build import build_timeline
from actby.tools.case.corrections import Correction
from actby.tools.search.embedding import EmbeddingsUnavailableError
from actby.tools.tdg.merging.likeness import Likeness
from actby.tools.tdg.model import Edge, Fact, Graph
from typer.testing import CliRunner

BUNDLES = [
    bundle
    for name in ("bundles.toml", "variations.toml", "everyday.toml")
    for bundle in load_probes(Path(__file__).with_name(name).read_text(encoding="utf-8"))
]
TWO_ENDINGS = {
    "letter": "Your employment ended on 3 March 2025.",
    "claim": "I was dismissed on 10 March 2025.",
}


def graph(document, *facts, edges=(), **fields):
    made = [
        Fact(id=f"f{number}", document=document, entity=entity, value=value, **fields)
        for number, (entity, value) in enumerate(facts, 1)
    ]
    links = [Edge(from_id=first, to_id=second, kind="ordering") for first, second in edges]
    return Graph(document=document, source_text_sha256="", facts=made, dependencies=links)


def timeline_of(*graphs, **options):
    return build_timeline(Case(graphs=list(graphs)), **options)


def test_all_twelve_probes_pass():
    report = run_probes(embeddings=False)
    assert [each for each in report.results if not each.passed] == []
    assert report.passed == 12


@pytest.mark.parametrize("bundle", BUNDLES, ids=lambda bundle: bundle.name)
def test_bundle_in_either_order(bundle):
    case = case_of(bundle.papers)
    forwards = build_timeline(case)
    backwards = timeline_of(*reversed(case.graphs))
    assert faults_in(forwards, bundle) == faults_in(backwards, bundle) == []
    assert len({each.id for each in forwards.events}) == len(forwards.events)


def test_the_scorer_fails_a_missed_dispute_and_a_missing_event():
    assert len(faults_in(timeline_of(), load_probes()[5])) == 2


def test_a_dispute_says_how_far_it_moves_the_deadline():
    (dispute,) = build_timeline(case_of(TWO_ENDINGS)).contradictions
    shift = next(each for each in dispute.shifts if each.rule == "unfair-dismissal")
    # Three months beginning with the effective date of termination: ERA 1996 s.111(2)(a).
    assert (shift.earliest, shift.latest, shift.days) == (date(2025, 6, 2), date(2025, 6, 9), 7)


def test_a_dispute_over_the_start_of_the_job_moves_nothing():
    papers = {
        "claim": "My employment began on 1 May 2019. I was dismissed on 3 March 2025.",
        "response": "The claimant's employment commenced on 8 May 2019.",
    }
    (dispute,) = build_timeline(case_of(papers)).contradictions
    assert dispute.shifts == []


def test_a_correction_settles_the_event_and_keeps_its_id_and_the_other_value():
    case = case_of(TWO_ENDINGS)
    (before,) = build_timeline(case).events
    case.corrections.append(Correction(event="termination", day=date(2025, 3, 10)))
    after = build_timeline(case)
    (event,) = after.events
    assert (event.id, event.date, event.corrected) == (before.id, "2025-03-10", True)
    assert event.values == ["2025-03-03", "2025-03-10"]
    assert after.contradictions == []


def test_settling_one_persons_date_leaves_anothers_alone():
    case = case_of({
        "letter": "Dear Ms Okoro,\n\nYour employment ended on 3 March 2025.",
        "claim": "Grace Okoro v Harwell Ltd\n\nI was dismissed on 10 March 2025.",
        "other": "Dear Mr Abbott,\n\nYour employment ended on 7 April 2025.",
    })  # fmt: skip
    case.corrections.append(
        Correction(event="termination", day=date(2025, 3, 10), reason="Grace Okoro's P45")
    )
    dates = {each.matter: each.date for each in build_timeline(case).events}
    assert dates == {"Grace Okoro": "2025-03-10", "Mr Abbott": "2025-04-07"}


@pytest.mark.parametrize(
    ("sentence", "label"),
    [
        ("On 17 June 2025 the compressor failed.", "The compressor failed"),
        ("4. The stock was counted on 2 June 2025.", "The stock was counted"),
        ("Please return your keys by 16 July 2025.", "Please return your keys by 16 July 2025"),
        (
            "The van was loaded on 2 June 2025 and weighed on 3 June 2025.",
            "The van was loaded on 2 June 2025 and weighed on 3 June 2025",
        ),
    ],
)
def test_a_label_is_a_whole_clause_or_else_the_sentence(sentence, label):
    assert build_timeline(case_of({"note": sentence})).events[-1].label == label


def test_a_date_only_counted_from_is_no_event():
    letter = (
        "11 July 2025\n\nDear Mr Ash,\n\nPlease write to me within seven days of the date of this letter."
    )
    events = build_timeline(case_of({"letter": letter})).events
    assert [each.event for each in events if each.date] == ["document_date", "stated_deadline"]


def test_a_finding_settles_the_event_and_keeps_the_other_value():
    (event,) = timeline_of(
        graph("claim", ("dismissal", "2025-03-10"), event="termination"),
        graph("judgment", ("dismissal", "2025-03-03"), event="termination", stance="found"),
    ).events
    assert (event.date, event.settled_by) == ("2025-03-03", "finding")
    assert event.values == ["2025-03-03", "2025-03-10"]


@pytest.mark.parametrize("stance", ["rejected", "hypothetical"])
def test_a_date_that_nobody_asserts_makes_no_dispute(stance):
    (event,) = timeline_of(
        graph("one", ("dismissal", "2025-03-10"), event="termination"),
        graph("two", ("dismissal", "2025-03-03"), event="termination", stance=stance),
    ).events
    assert (event.date, event.status, len(event.sources)) == ("2025-03-10", "single_source", 2)


def test_a_merge_joins_and_a_split_parts():
    merged = timeline_of(
        graph("one", ("site visit", "2025-03-03"), occasion="a"),
        graph("two", ("walkround", "2025-11-03"), occasion="a"),
    )
    split = timeline_of(
        graph("one", ("site visit", "2025-03-03"), occasion="a"), graph("two", ("site visit", "2025-03-04"))
    )
    assert [each.status for each in merged.events] == ["disputed"]
    assert [each.status for each in split.events] == ["single_source", "single_source"]


def test_a_cycle_through_three_documents_and_none_through_two():
    pairs = [("survey", "valuation"), ("valuation", "offer"), ("offer", "survey")]
    graphs = [graph(first, (first, None), (second, None), edges=[("f1", "f2")]) for first, second in pairs]
    (cycle,) = timeline_of(*graphs).contradictions
    assert (cycle.kind, sorted(cycle.documents)) == ("cycle", ["offer", "survey", "valuation"])
    assert timeline_of(*graphs[:2]).contradictions == []


def test_comparisons_grow_in_step_with_the_papers(monkeypatch):
    compared = []
    monkeypatch.setattr(Likeness, "score", lambda *_: compared.append(1) or 0.0)
    days = [(date(2000, 1, 1) + timedelta(number)).isoformat() for number in range(600)]
    timeline_of(*(graph(day, ("site visit", day)) for day in days))
    assert 0 < len(compared) < 10 * len(days)


def test_embeddings_are_only_used_when_asked_for(monkeypatch):
    graphs = graph("one", ("site visit", "2025-03-03")), graph("two", ("walkround", "2025-03-04"))
    monkeypatch.setattr(build, "embed", lambda texts: [[1.0] for _ in texts])
    assert timeline_of(*graphs).contradictions == []
    assert len(timeline_of(*graphs, embeddings=True).contradictions) == 1


def test_missing_embeddings_are_reported_and_not_needed(monkeypatch):
    def unavailable(_):
        raise EmbeddingsUnavailableError("there is no model")

    monkeypatch.setattr(build, "embed", unavailable)
    timeline = build_timeline(case_of(TWO_ENDINGS), embeddings=True)
    assert len(timeline.contradictions) == 1
    assert timeline.notices == ["Events were linked by wording alone, because there is no model."]


def test_the_command_prints_for_people_and_for_scripts(tmp_path):
    for name, text in TWO_ENDINGS.items():
        (tmp_path / f"{name}.txt").write_text(text)
    app = build_app("timeline")
    shown = CliRunner().invoke(app, ["timeline", str(tmp_path)]).stdout
    data = json.loads(CliRunner().invoke(app, ["timeline", str(tmp_path), "--json"]).stdout)
    assert shown.startswith("1 event in 2 documents. 1 dispute, of which 1 moves a deadline.")
    assert "Moves the deadline by 7 days" in shown
    assert data["events"][0]["values"] == ["2025-03-03", "2025-03-10"]
