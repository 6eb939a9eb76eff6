"""The trained classifier: what it may add to the patterns, and what it may not."""

import gzip
import json
from datetime import date

import pytest
from actby.tools.case.analysis import answer_rule
from actby.tools.case.case import Case
from actby.tools.documents.loading import text_document
from actby.tools.errors import ActbyError
from actby.tools.extraction.learned import labelling
from actby.tools.extraction.learned.classifier import Classifier, load_classifier
from actby.tools.extraction.reader import read_document
from actby.tools.extraction.spelling import correct_spelling

TODAY = date(2025, 9, 1)


def answer(text, rule="unfair-dismissal"):
    graph = read_document(text_document("question", text, written=TODAY, is_question=True))
    return answer_rule(Case(graphs=[graph]), rule, TODAY)


@pytest.fixture
def sure_of(monkeypatch):
    """A classifier that is certain every date is one event, so that only the guards can stop it."""

    def install(event):
        monkeypatch.setenv("ACTBY_ENCODER", "off")
        events = load_classifier().events
        model = Classifier(events, [1000 * (each == event) for each in events], {})
        monkeypatch.setattr(labelling, "load_classifier", lambda: model)

    return install


def test_a_learned_reading_says_so_and_is_less_confident():
    learned = answer("My overtime money was knocked off on 27 June, leaving me £90 down.", "wages")
    plain = answer("I was underpaid on 27 June.", "wages")
    assert learned.anchor == plain.anchor == date(2025, 6, 27)
    assert learned.confidence < 0.8 < plain.confidence
    assert any("in so many words" in step.text for step in learned.working)
    assert any("Check it" in note.text for note in learned.notes)


@pytest.mark.parametrize(
    ("text", "anchor"),
    [
        ("My time there was over on 9 July.", date(2025, 7, 9)),
        ("I was sacked on 2 June. The whole business was over on 9 July.", date(2025, 6, 2)),
        (
            "I was given four weeks' notice on 2 June. The whole business was over on 9 July.",
            date(2025, 6, 30),
        ),
        ("My P45 turned up on 9 July.", None),
        ("I bought a dog on 9 July.", None),
        ("I am worried that my time there might be over on 9 July.", None),
        ("The lease was over on 9 July.", None),
    ],
)
def test_a_learned_ending_passes_the_same_checks(sure_of, text, anchor):
    sure_of("termination")
    assert answer(text).anchor == anchor


@pytest.mark.parametrize(
    "rest",
    ["The conciliator rang on 10 July.", "They closed my call on 10 July, but there is no certificate."],
)
def test_a_learned_certificate_needs_words_of_its_own(sure_of, rest):
    sure_of("acas_day_b")
    assert answer(f"I was sacked on 2 June. I notified Acas on 1 July. {rest}").day_b is None


def test_weights_survive_storage_and_carry_a_version():
    model = Classifier(["a", "b"], [0, 0], {"word:x": [[1, 100]]})
    assert Classifier.from_bytes(model.to_bytes()).predict_proba({"word:x": 1})["b"] == pytest.approx(
        0.731, abs=1e-3
    )
    with pytest.raises(ActbyError, match="another version"):
        Classifier.from_bytes(gzip.compress(json.dumps({"format_version": 0}).encode()))


def test_only_typos_of_key_words_are_corrected():
    assert correct_spelling("sakced, dissmised, redundent, apeal") == "sacked, dismissed, redundant, appeal"
    ordinary = "redesigned stacked scaled appear apple deduced resined terminate"
    assert correct_spelling(ordinary) == ordinary
