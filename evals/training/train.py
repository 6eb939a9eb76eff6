"""Train the date encoder's adapter on evals/training/texts, and calibrate it on the texts kept aside."""
# pyright: reportMissingImports=false

import argparse
import hashlib
import json
import random
import time
from collections.abc import Sequence
from pathlib import Path

import torch
from safetensors.torch import save_file
from torch import Tensor
from torch.nn.functional import cross_entropy

from ...tools.extraction.learned import encoder
from ...tools.extraction.learned.base import base_files
from ...tools.extraction.learned.encoder import ADAPTER_FILE, FORMAT_VERSION, MARKS, load_tokeniser
from ...tools.extraction.learned.windows import MASK
from .examples import EVENTS, Example, load_examples
from .model import Model

BASES = {
    "minilm-l6": ("sentence-transformers/all-MiniLM-L6-v2", "1110a243fdf4706b3f48f1d95db1a4f5529b4d41"),
    "minilm-l12": ("sentence-transformers/all-MiniLM-L12-v2", "a50ef00143b4d5391434df20ae11632588ac25be"),
    "e5-small": ("intfloat/e5-small-v2", "ffb93f3bd4047442299a41ebb6fa998a38507c52"),
}
SEED, RANK, BATCH, LEARNING_RATE = 0, 32, 12, 9e-4
# Texts whose lot is below this are kept aside, for calibration and for the figures.
KEPT_ASIDE = 8
# Some words are hidden in each pass, so that no one word is leant on.
WORD_DROPOUT, UNKNOWN = 0.04, 100


def forward(
    model: Model, batch: Sequence[Example], *, training: bool
) -> tuple[Tensor, Tensor, Tensor, Tensor]:
    """Return the scores for events and for marks, and the right event and mark, for each labelled date."""
    # Few distinct shapes keep the CPU kernels' cache small.
    width = -(-max(len(example.window.ids) for example in batch) // 8) * 8
    ids = torch.tensor([example.window.ids + [0] * (width - len(example.window.ids)) for example in batch])
    if training:
        ids[(torch.rand(ids.shape) < WORD_DROPOUT) & (ids > MASK)] = UNKNOWN
    rows, places, events, marks = torch.tensor(
        [
            (row, example.window.dates[span], EVENTS.index(event), MARKS.index(mark))
            for row, example in enumerate(batch)
            for span, (event, mark) in example.labels.items()
        ]
    ).T
    with torch.autocast("cpu", enabled=torch.ops.mkldnn._is_mkldnn_bf16_supported()):
        return *model(ids, rows, places, training=training), events, marks


def batches(examples: Sequence[Example], seed: int) -> list[list[Example]]:
    """Shuffle the examples into batches of like length."""
    shuffler = random.Random(seed)
    ordered = sorted(examples, key=lambda example: len(example.window.ids) + shuffler.uniform(0, 6))
    found = [ordered[start : start + BATCH] for start in range(0, len(ordered), BATCH)]
    shuffler.shuffle(found)
    return found


def score(model: Model, examples: Sequence[Example]) -> list[Tensor]:
    """Return `forward`'s four results for all the examples."""
    with torch.no_grad():
        results = [forward(model, batch, training=False) for batch in batches(examples, SEED)]
    return [torch.cat(column) for column in zip(*results, strict=True)]


def train(model: Model, examples: list[Example], aside: list[Example], epochs: int, checkpoint: Path) -> None:
    """Fit the model, saving after each epoch, and starting from the last one saved."""
    optimiser = torch.optim.AdamW(model.trained.values(), LEARNING_RATE, weight_decay=0)
    done = 0
    if checkpoint.exists():
        done, weights, moments = torch.load(checkpoint)
        optimiser.load_state_dict(moments)
        for name, weight in weights.items():
            model.trained[name].data.copy_(weight)
    for epoch in range(done, epochs):
        torch.manual_seed(SEED + epoch)
        began, steps = time.monotonic(), batches(examples, SEED + epoch)
        for number, batch in enumerate(steps):
            through = (epoch + (number + 1) / len(steps)) / epochs
            optimiser.param_groups[0]["lr"] = LEARNING_RATE * min(through / 0.06, (1 - through) / 0.94)
            by_event, by_mark, events, marks = forward(model, batch, training=True)
            (cross_entropy(by_event, events) + cross_entropy(by_mark, marks)).backward()
            torch.nn.utils.clip_grad_norm_(model.trained.values(), 1)
            optimiser.step()
            optimiser.zero_grad()
        torch.save((epoch + 1, model.trained, optimiser.state_dict()), checkpoint.with_suffix(".part"))
        checkpoint.with_suffix(".part").replace(checkpoint)
        by_event, by_mark, events, marks = score(model, aside)
        right = [(by_event.argmax(1) == events).float().mean(), (by_mark.argmax(1) == marks).float().mean()]
        seconds = time.monotonic() - began
        print(f"Epoch {epoch + 1}, {seconds:.0f} s: event {right[0]:.1%}, mark {right[1]:.1%}", flush=True)


def calibrate(model: Model, aside: list[Example]) -> None:
    """Scale each head by the temperature that fits best, and print what each threshold would keep."""
    by_event, by_mark, events, marks = score(model, aside)
    for head, scores, right in (("events", by_event, events), ("marks", by_mark, marks)):
        temperature = min(
            (n / 20 for n in range(10, 80)), key=lambda t: float(cross_entropy(scores / t, right))
        )
        for weights in (scores, model.trained[f"{head}.weight"].data, model.trained[f"{head}.bias"].data):
            weights /= temperature
    beliefs = by_event.softmax(1) * by_mark.softmax(1)[:, :2].sum(1, keepdim=True)
    thresholds = (0.01, 0.03, 0.1, 0.3, 0.5, 0.8, 0.9)
    print(f"Of {len(events):,} dates kept aside, true and false ones that reach", *thresholds)
    for name in (
        "termination",
        "act_complained_of",
        "deduction",
        "acas_day_a",
        "acas_day_b",
        "claim_presented",
    ):
        belief, is_true = beliefs[:, EVENTS.index(name)], (events == EVENTS.index(name)) & (marks < 2)
        cells = [
            f"{(belief[is_true] >= t).sum()}+{(belief[~is_true] >= t).sum()}".rjust(9) for t in thresholds
        ]
        print(f"{name:18}{''.join(cells)}  of {is_true.sum()}")


def main() -> None:
    """Train, calibrate and write the adapter."""
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--base", choices=BASES, default="minilm-l6")
    parser.add_argument("--epochs", type=int, default=8)
    parser.add_argument("--share", type=int, default=100, help="the percentage of texts to use")
    parser.add_argument("--out", type=Path, default=Path(encoder.__file__).with_name(ADAPTER_FILE))
    options = parser.parse_args()
    torch.manual_seed(SEED)
    tokeniser, weights = base_files(*BASES[options.base])
    model, examples = Model(weights, RANK), list(load_examples(load_tokeniser(tokeniser)))
    aside = [example for example in examples if example.lot < KEPT_ASIDE]
    used = [example for example in examples if 0 <= example.lot - KEPT_ASIDE < options.share * 0.92]
    print(f"Training on {sum(len(example.labels) for example in used):,} dates", flush=True)
    digest = hashlib.sha256(repr((options.base, options.epochs, used)).encode()).hexdigest()[:12]
    Path("build").mkdir(exist_ok=True)
    train(model, used, aside, options.epochs, Path("build", f"encoder-{digest}.pt"))
    calibrate(model, aside)
    about = dict(zip(("base", "revision"), BASES[options.base], strict=True)) | {
        "format_version": FORMAT_VERSION,
        "events": json.dumps(EVENTS),
        "check": str(float(model.base["embeddings.LayerNorm.weight"].sum())),
    }
    save_file({name: weight.detach().half() for name, weight in model.trained.items()}, options.out, about)
    print(f"Wrote {options.out.stat().st_size:,} bytes to {options.out}.")


if __name__ == "__main__":
    main()
