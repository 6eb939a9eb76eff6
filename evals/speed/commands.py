"""Whole commands, each in a new process: a cold start, a bundle's memory, and a batch."""

import json
import sys
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from datetime import date
from functools import partial
from pathlib import Path
from time import perf_counter

from .bench import Bench, cores
from .papers import matter_texts, write_bundle, write_matter
from .report import Row
from .timing import ACTBY, CommandError, best_in_turn

_DATES = ("--anchor", "11/07/2025", "--day-a", "01/09/2025", "--day-b", "01/10/2025")
_LIBRARIES = "import pydantic, typer, rich"
# Those three load most of themselves only when they are used.
_LIBRARIES_IN_USE = """
import pydantic, rich.console, typer
class Model(pydantic.BaseModel):
    number: int
def main(number: int = 1):
    rich.console.Console().print(Model(number=number).number)
typer.run(main)
"""


@contextmanager
def noting_failure(row: Row) -> Iterator[None]:
    """The row stays unmeasured and says why, and the other rows go on."""
    try:
        yield
    except CommandError as error:
        row.note = str(error)


def _python(code: str) -> tuple[str, ...]:
    return sys.executable, "-c", code


def _cold(bench: Bench, rounds: int, *commands: Sequence[str | Path]) -> list[float]:
    works = [partial(bench.shell.run, *command) for command in commands]
    # The first run writes the bytecode and fills the disk's cache.
    for work in works:
        work()
    return best_in_turn([works] * rounds)


def deadline(bench: Bench) -> list[Row]:
    against = "starting Python and importing pydantic, typer and rich"
    row = Row(name="deadline", work="Cold actby deadline", bound="at most", target=2, against=against)
    command = (*ACTBY, "deadline", "--rule", "unfair-dismissal", *_DATES)
    with noting_failure(row):
        row.measured, row.baseline, in_use = _cold(
            bench, bench.sizes.rounds, command, _python(_LIBRARIES), _python(_LIBRARIES_IN_USE)
        )
        row.note = f"A program that uses those three to print one number takes {in_use:.3g} s."
    return [row]


def review(bench: Bench) -> list[Row]:
    against = "importing langgraph.graph and spaCy"
    row = Row(name="review", work="Cold actby review", bound="at most", target=1.5, against=against)
    folder = write_matter(bench.shell.folder / "matter", bench.prose, date(2025, 7, 11))
    with noting_failure(row):
        row.measured, row.baseline = _cold(
            bench,
            min(3, bench.sizes.rounds),
            (*ACTBY, "review", folder, "--reader", "rules"),
            _python("import langgraph.graph, spacy"),
        )
        row.note = "The papers are a letter in PDF, an Acas certificate and a claim form."
    return [row]


def memory(bench: Bench) -> list[Row]:
    work = f"Peak memory, reviewing a PDF of {bench.sizes.pages:,} pages"
    row = Row(name="memory", work=work, bound="at most", target=1_000, unit="MB")
    bundle = write_bundle(bench.shell.folder / "bundle.pdf", bench.prose, bench.sizes.pages)
    with noting_failure(row):
        start = perf_counter()
        row.measured = bench.shell.peak_megabytes(*ACTBY, "review", bundle, "--reader", "rules")
        row.note = f"It took {perf_counter() - start:.0f} s."
    return [row]


def batch(bench: Bench) -> list[Row]:
    matters = bench.sizes.matters
    work = f"Batch of {matters:,} matters on two cores"
    row = Row(name="batch", work=work, bound="at least", target=1.7, against="one core")
    if cores() < 2:
        row.note = "This machine has one core."
        return [row]
    for name, size in (("few", 2), ("many", matters)):
        for number in range(size):
            folder = bench.shell.folder / name / f"matter-{number}"
            folder.mkdir(parents=True)
            for kind, text in matter_texts(bench.prose, bench.prose.day()).items():
                (folder / f"{kind}.txt").write_text(text, encoding="utf-8")

    def sweep(name: str, size: int, workers: int) -> None:
        out = bench.shell.folder / f"{name}-{workers}.jsonl"
        bench.shell.run(*ACTBY, "batch", name, "--out", out, "--workers", str(workers), "--reader", "rules")
        results = [json.loads(line) for line in out.read_text(encoding="utf-8").splitlines()]
        answered = sum(not result.get("error") for result in results)
        if answered != size:
            raise CommandError(f"Only {answered} of {size} matters were answered.")

    with noting_failure(row):
        sweep("few", 2, 2)
        row.measured, row.baseline = best_in_turn([[partial(sweep, "many", matters, n) for n in (2, 1)]])
        row.note = "Each was run once, and includes starting up."
    return [row]
