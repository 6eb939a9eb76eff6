"""The cases to sweep: the gold rows with our narratives, or a user's labelled texts."""

from pathlib import Path

from ...tools.case.casefile.loading import load_paths
from ...tools.errors import ActbyError
from ..datasets.gold import load_appeals
from ..datasets.labelled import LabelledCase, load_labelled
from .sweep import LeftOut, Source

# The paper's own centres, so that the items are its items. For [2026] EAT 64 the verdict really turns at 83.
_CENTRES = {
    "[2026] EAT 64": 85,
    "[2025] EAT 155": 62,
    "[2026] EAT 14": 39,
    "[2026] EAT 76": 596,
    "[2026] EAT 59": 52,
    "[2026] EAT 46": -68,
}


def gold_sources() -> list[Source]:
    return [
        Source(
            id=row.id,
            rule=row.rule,
            texts={"narrative.txt": row.text or ""},
            anchor=row.held.anchor,
            presented=row.held.presented,
            day_a=row.day_a,
            day_b=row.day_b,
            centre=_CENTRES[row.held.citation],
            cluster=row.case,
        )
        for row in load_appeals()
    ]


def labelled_sources(location: Path) -> list[Source | LeftOut]:
    return [_source(case) for case in load_labelled(location)]


def _source(case: LabelledCase) -> Source | LeftOut:
    if case.anchor is None or case.expect == "abstain":
        return LeftOut(case=case.id, reason="it has no one anchor")
    if case.presented is None:
        return LeftOut(case=case.id, reason="it has no date of presentation, so no verdict")
    if case.words:
        texts = {"paper.txt": case.words}
    else:
        try:
            texts = {document.name: document.prose for document in load_paths(case.paths).documents}
        except ActbyError as error:
            return LeftOut(case=case.id, reason=str(error))
    return Source(
        id=case.id,
        rule=case.rule,
        texts=texts,
        anchor=case.anchor,
        presented=case.presented,
        day_a=case.day_a,
        day_b=case.day_b,
        today=case.today,
        via=case.via if case.words else "review",
        cluster=case.case,
    )
