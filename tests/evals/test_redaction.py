import json

import pytest
from actby.app.cli import run
from actby.evals.datasets.labelled import LabelledCase, load_labelled
from actby.evals.redaction.cases import papers_for_a_model, redact_case
from actby.evals.redaction.checking import find_leaks
from actby.tools.documents.loading import text_document
from actby.tools.errors import ActbyError

# Three months from 7 February 2006 end on 6 May (Beasley v National Grid), 21 days before 27 May.
LABELS = {"id": "c", "rule": "unfair-dismissal", "expect": "answer", "anchor": "2006-02-07", "via": "review"}
FACTS = "She was dismissed on 7 February 2006. Her claim was presented on 27 May 2006."


def case(text):
    return LabelledCase(text=text, presented="2006-05-27", **LABELS)


@pytest.mark.parametrize(
    "sentence",
    [
        "The time limit expired on 6 May 2006.",
        "The last day for presenting the claim was Saturday 6th May.",
        "Time therefore ran out on 06/05/2006.",
        "She had until May 6, 2006 to present it.",
        "6 May 2006 was the deadline.",
        "It should have been\nlodged by 6 May 2006.",
        "Limitation date: 2006-05-06",
        "It was twenty-one days late.",
        "That is three weeks after the end of the limitation period.",
        "The complaint is time-barred.",
        "It was not brought in time.",
        "It would not be just and equitable to hear it.",
        "The claim of unfair dismissal is dismissed.",
    ],
)
def test_an_answer_is_removed(sentence):
    assert redact_case(case(f"{FACTS} {sentence}")).documents[0].text == f"{FACTS} [REDACTED]"


@pytest.mark.parametrize(
    "sentence",
    [
        "Her notice expired on 7 February 2006.",
        "The time limit runs from the dismissal, which was on 7 February 2006.",
        "She was often late for work, and two days later she was warned.",
        "She had 21 days of holiday left.",
    ],
)
def test_a_fact_is_left_alone(sentence):
    redacted = redact_case(case(f"{FACTS} {sentence}"))
    assert not (redacted.removed or redacted.survived)


@pytest.mark.parametrize("gap", ["21 days", "over two and a half weeks", "almost a year and a half"])
def test_inputs_in_a_ruling_are_kept(gap):
    kept = "as the EDT was 7 February 2006, so a claim on 27 May 2006 is"
    redacted = redact_case(case(f"The deadline was 6 May 2006, {kept} {gap} late."))
    assert redacted.documents[0].text == f"[REDACTED] {kept} [REDACTED]."
    assert not (redacted.survived or redacted.lost)


@pytest.mark.parametrize(
    "words",
    [
        *("6 May 2006", "6th of May", "May 6th, 2006", "the sixth day of May", "6.5.06", "5/6/2006"),
        *("2006-05-06", "06-MAY-06", "6\nMay\n2006", "20060506", "21 days over", "by twenty one days"),
    ],
)
def test_the_check_finds_an_answer_in_any_spelling(words):
    assert find_leaks(text_document("t", f"{FACTS} Note {words} here."), case(FACTS))


@pytest.mark.parametrize("words", ["16 May 2006", "6 May 2005", "May 2006", "26.5.06"])
def test_the_check_passes_other_dates(words):
    assert not find_leaks(text_document("t", f"{FACTS} Note {words} here."), case(FACTS))


def test_a_model_never_sees_what_the_check_finds():
    leaky = case(f"{FACTS} The door shut on 6 May 2006.")
    assert redact_case(leaky).survived == [("deadline", "6 May 2006")]
    assert papers_for_a_model(leaky)[0].text == f"{FACTS} The door shut on [REDACTED]."


def test_a_lost_input_is_reported_and_not_put_to_a_model():
    damaged = case("She was dismissed on 7 February 2006. By 27 May 2006 she was out of time.")
    assert redact_case(damaged).lost == ["presented, 27 May 2006"]
    with pytest.raises(ActbyError, match="lost an input"):
        papers_for_a_model(damaged)


def test_the_command_writes_only_what_passes(tmp_path, capsys):
    texts = {"clean": f"{FACTS} It is out of time.", "leaky": f"{FACTS} The door shut on 6 May."}
    rows = [json.dumps(LABELS | {"id": name, "text": text}) for name, text in texts.items()]
    (tmp_path / "labels.jsonl").write_text("\n".join(rows))
    command = ["eval", "redact", "--data", str(tmp_path), "--out", str(tmp_path / "out"), "--json"]
    assert run(command) == 1
    report = json.loads(capsys.readouterr().out)
    assert (report["total"], report["passed"], report["leaking"]) == (2, 1, 1)
    assert [(each.id, each.text) for each in load_labelled(tmp_path / "out")] == [
        ("clean", f"{FACTS} [REDACTED]")
    ]
    assert run(command) == 2
