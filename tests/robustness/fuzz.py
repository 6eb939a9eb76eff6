"""A seeded mutation fuzzer: python tests/robustness/fuzz.py --seed 1 --runs 500 [--target files]

Bad input may be refused with an ActbyError. Any other exception is a fault, and so is a citation whose
offsets do not slice to its quotation.
"""

import argparse
import os
import sys
import tempfile
import traceback
from contextlib import suppress
from datetime import date
from pathlib import Path
from random import Random

if __name__ == "__main__":
    sys.path[0] = str(Path(__file__).parents[1])

from actby.agent.readers import read_all
from actby.tools.case.analysis import analyse
from actby.tools.case.case import Case
from actby.tools.case.casefile.graphs import WITHHELD, has_text
from actby.tools.case.casefile.loading import load_bytes
from actby.tools.case.casefile.writing import case_file
from actby.tools.case.chronology.build import build_timeline
from actby.tools.case.correction import brought_by
from actby.tools.case.whatif.unread import unread_dates
from actby.tools.citation import Citation
from actby.tools.documents.loading import text_document
from actby.tools.drafting.checking import check_packs
from actby.tools.errors import ActbyError
from actby.tools.extraction.temporal.scanner import scan
from actby.tools.extraction.temporal.typed import parse_date
from actby.tools.packs.files import SHIPPED
from actby.tools.periods import Period
from actby.tools.render.exports.contents import gather
from actby.tools.render.exports.formats import render
from actby.tools.render.reply import reply_text
from pydantic import BaseModel
from robustness import mutations, samples

TODAY = date(2026, 12, 21)


def citations_in(value):
    if isinstance(value, Citation):
        yield value
    elif isinstance(value, BaseModel):
        yield from citations_in(list(vars(value).values()))
    elif isinstance(value, list | tuple):
        for each in value:
            yield from citations_in(each)


def answer(documents, corrections=()):
    """Read, answer and export, with none of the guards that would hide a reader's fault."""
    case = Case(documents=documents, graphs=read_all(documents, "rules", None), corrections=list(corrections))
    # Another program's graph may paraphrase its text, and is quoted as it stands.
    foreign = {
        graph.document for graph in case.graphs if any(each.reader == "tdg-v1" for each in graph.facts)
    }
    texts = {each.name: each.text for each in documents if has_text(each) and each.name not in foreign}
    for document, graph in zip(documents, case.graphs, strict=True):
        for fact in [] if document.graph else graph.facts:
            assert document.text[fact.start : fact.end] == fact.raw_text, fact
            assert document.text[fact.sentence_start : fact.sentence_end] == fact.sentence, fact
    with suppress(ActbyError):
        answers = analyse(case, TODAY).answers
        for each in citations_in([answers, build_timeline(case, TODAY), unread_dates(case)]):
            if each.document in texts and each.quote not in ("", WITHHELD):
                assert texts[each.document][each.start : each.end] == each.quote, each
        assert reply_text(answers)
        for kind in ("ics", "html"):
            assert render(gather(case, key="k", name="matter"), kind).data
    return case


def dates(random):
    with suppress(ActbyError):
        assert 1900 <= parse_date(mutations.some_day(random), today=TODAY).year <= 2199
    is_question = random.random() < 0.5
    written = TODAY if is_question else random.choice([None, TODAY, date.min, date.max])
    case = answer(
        [text_document("story", mutations.some_story(random), written=written, is_question=is_question)]
    )
    again = load_bytes("case.json", case_file(case).model_dump_json().encode())
    assert [each.graph for each in again.documents] == case.graphs, again.unread


def durations(random):
    text = " and ".join(mutations.some_period(random) for _ in range(random.randint(1, 3)))
    for found in scan(text).durations:
        assert 0 <= found.start < found.end <= len(text), text
        assert Period.from_iso(found.period.iso) == found.period, text


def packs(random):
    source = random.choice(sorted(SHIPPED.glob("*.toml")))
    text = source.read_text(encoding="utf-8").replace(f'id = "{source.stem}"', 'id = "own"')
    with tempfile.TemporaryDirectory() as folder:
        (path := Path(folder, "own.toml")).write_text(mutations.damaged_toml(random, text), encoding="utf-8")
        (check,) = check_packs(str(path))
    assert (check.status == "failed") == bool(check.faults)


def case_files(random):
    papers = _load("case.json", mutations.damaged_json(random, random.choice(samples.case_files())))
    assert not any("Error)" in each.reason for each in papers.unread), papers.unread


def files(random):
    name, data = random.choice(list(samples.every_format().items()))
    _load(name, mutations.damaged(random, data))


def _load(name, data):
    papers = load_bytes(name, data)
    assert papers.documents or papers.unread, f"{name} vanished"
    if papers.documents:
        answer(papers.documents, brought_by(papers))
    return papers


TARGETS = {each.__name__: each for each in (dates, durations, packs, case_files, files)}


def run_one(target, seed):
    TARGETS[target](Random(f"{target} {seed}"))


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--seed", type=int, default=0, help="the first run's; each later run adds one")
    parser.add_argument("--runs", type=int, default=200, help="for each target")
    parser.add_argument("--target", choices=TARGETS, action="append")
    options = parser.parse_args()
    places = set()
    for target in options.target or TARGETS:
        for seed in range(options.seed, options.seed + options.runs):
            try:
                run_one(target, seed)
            except Exception as error:
                place = tuple(frame[:2] for frame in traceback.extract_tb(error.__traceback__)[-3:])
                if place not in places:
                    trace = "".join(traceback.format_exception(error, limit=-3))[:1500]
                    print(f"--target {target} --seed {seed} --runs 1\n{trace}", flush=True)
                places.add(place)
    print(f"Distinct faults: {len(places)}")
    return bool(places)


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as home:
        os.environ.update(ACTBY_HOME=home, ACTBY_TODAY=TODAY.isoformat(), ACTBY_EMBEDDINGS="off")
        sys.exit(main())
