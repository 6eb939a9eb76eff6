"""Train the reader's linear classifier on part of evals/training/texts, or cross-validate it."""

import argparse
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass
from datetime import date
from pathlib import Path

import numpy as np
from sklearn.feature_extraction import DictVectorizer
from sklearn.linear_model import LogisticRegression
from sklearn.model_selection import GroupKFold

from ...tools.documents.loading import text_document
from ...tools.extraction.learned.classifier import SCALE, WEIGHTS_FILE, Classifier
from ...tools.extraction.learned.features import GUESS, class_of, extract_features, group_by_date
from ...tools.extraction.reader import label_by_patterns
from .examples import strip_labels

HERE = Path(__file__).parent
WEIGHTS = HERE.parent.parent / "tools" / "extraction" / "learned" / WEIGHTS_FILE
# The encoder learns from every text. Keeping this model to these makes the two err apart.
FILES = ("claimants-*.txt", "formal-*.txt", "near-misses.txt")
SEED = 0
# A fixed day of writing, so that "last Friday" is a date and training is repeatable.
WRITTEN = date(2026, 12, 21)
REGULARISATION = 0.6
SMALLEST_WEIGHT = 2
# Events that no deadline turns on are learned as one.
EVENTS = (
    "termination", "notice_given", "resignation", "last_day_worked", "dismissal_sent", "dismissal_received",
    "employment_start", "act_complained_of", "deduction", "pay_day", "acas_day_a", "acas_day_b",
    "acas_advice", "claim_presented", "other",
)  # fmt: skip


@dataclass
class TrainingExample:
    """One labelled date: its text's number, its features, its event and the patterns' guess."""

    text: int
    features: dict[str, float]
    event: str
    guess: str


def load_examples() -> Iterator[TrainingExample]:
    """Yield an example for each labelled date in the training texts."""
    files = [path for pattern in FILES for path in sorted((HERE / "texts").glob(pattern))]
    lines = [line for path in files for line in path.read_text("utf-8").splitlines() if line.strip()]
    for number, line in enumerate(lines):
        text, spans = strip_labels(line)
        state = label_by_patterns(text_document("text", text, written=WRITTEN, is_question=True))
        dates = group_by_date(state)
        for group, features in zip(dates, extract_features(state, dates), strict=True):
            mention = group.first.mention
            for (start, end), (label, _) in spans.items():
                if start < mention.end and mention.start < end:
                    guess = class_of(group.guess) if group.first.happened else "other"
                    yield TrainingExample(number, features, trained_event(label), trained_event(guess))
                    break


def trained_event(event: str) -> str:
    """Return the event, or "other" if the classifier is not trained on it."""
    return event if event in EVENTS else "other"


def train(data: list[TrainingExample]) -> Classifier:
    """Fit the classifier. Each example is repeated without the patterns' guess, so that words are learned."""
    uses = Counter(name for example in data for name in example.features)
    rows = [{name: value for name, value in example.features.items() if uses[name] > 1} for example in data]
    rows += [{name: value for name, value in row.items() if not name.startswith(GUESS)} for row in rows]
    vectoriser = DictVectorizer()
    model = LogisticRegression(C=REGULARISATION, max_iter=300, random_state=SEED)
    model.fit(vectoriser.fit_transform(rows), [example.event for example in data] * 2)
    weights = {}
    for name, column in zip(vectoriser.feature_names_, (model.coef_.T * SCALE).round(), strict=True):
        if kept := [[at, int(weight)] for at, weight in enumerate(column) if abs(weight) >= SMALLEST_WEIGHT]:
            weights[name] = kept
    bias = [round(value * SCALE) for value in np.ravel(model.intercept_)]
    return Classifier([str(each) for each in model.classes_], bias, weights)


def cross_validate(data: list[TrainingExample]) -> None:
    """Print five-fold accuracy, with each text wholly in one fold."""
    results: list[tuple[TrainingExample, str, float]] = []
    folds = GroupKFold(5, shuffle=True, random_state=SEED)
    for seen, unseen in folds.split(data, groups=[example.text for example in data]):
        model = train([data[at] for at in seen])
        for at in unseen:
            probabilities = model.predict_proba(data[at].features)
            results.append((data[at], *max(probabilities.items(), key=lambda each: each[1])))
    print(f"{len(data)} dates in {len({example.text for example in data})} texts")
    print(f"patterns alone: {sum(example.guess == example.event for example in data) / len(data):.1%}")
    print(f"classifier: {sum(example.event == event for example, event, _ in results) / len(data):.1%}")
    missed = [result for result in results if result[0].guess == "other"]
    print("Where the patterns find nothing, right/taken at a probability of 0.45, 0.6, 0.8 and 0.9:")
    for name in EVENTS[:-1]:
        cells = []
        for least in (0.45, 0.6, 0.8, 0.9):
            taken = [
                example.event == name
                for example, event, probability in missed
                if event == name and probability >= least
            ]
            cells.append(f"{sum(taken)}/{len(taken)}".rjust(9))
        print(f"{name:20}{''.join(cells)}  of {sum(example.event == name for example, _, _ in missed)}")


def main() -> None:
    """Train and write the weights, or cross-validate with --measure."""
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--measure", action="store_true", help="cross-validate, and write no weights")
    measure = parser.parse_args().measure
    data = list(load_examples())
    if measure:
        cross_validate(data)
    else:
        size = WEIGHTS.write_bytes(train(data).to_bytes())
        print(f"Wrote {size:,} bytes of weights, from {len(data):,} dates.")


if __name__ == "__main__":
    main()
