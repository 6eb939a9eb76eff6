"""Read a provision's time limit, with any discretion, pause or series that goes with it."""

import re
import tomllib
from datetime import date
from functools import cache
from importlib.resources import files
from pathlib import Path
from typing import Any

from ... import rulepacks
from ..case.casefile.loading import load_paths
from ..citation import Citation
from ..errors import ActbyError, UsageError
from ..packs.catalogue import shipped_packs
from ..packs.cues import shipped_names
from ..periods import Period
from ..text.quoting import excerpt
from ..text.words import listed
from .model import Conciliation, Discretion, Findings, FoundPeriod
from .periods import LIMIT_LIKE, ScoredPeriod, find_periods
from .statute import Statute, parse_statute

_DISCRETION = re.compile(
    r"(?i)\b(?:such|any|a)\s+(?:further|other|longer)\s+(?:period|time)\b|(?<!not )\bbe\s+extended\b|"
    r"\bmay\b(?!\s+not)[^.;]{0,120}?\b(?:extend|an\s+extension)\b|"
    r"\bmay\s+(?:entertain|consider|allow|admit|accept|direct|permit)\b"
    r"[^.;]{0,400}?(?:out\s+of\s+time|after\s+the\s+(?:end|expir)|\blate\b)"
)
# A longer period that the parties agree is not a discretion.
_DECIDES = re.compile(r"(?i)tribunal|court|commission|judge|officer|thinks|considers|allow|satisfied|\bcause")
_TESTS = re.compile(
    r"not reasonably practicable|just and equitable|exceptional circumstances|reasonable cause|"
    r"excusable neglect(?: or good cause)?|good (?:cause|reason)|interests of justice"
)
_CONCILIATION = re.compile(r"(?i)\bconciliation\b")
_REFERENCE = re.compile(r"(?i)\b(?:sections?|articles?|regulations?|and)\s+(\d+[A-Z]{0,2})\b")
_SERIES = re.compile(r"(?i)(?:extend(?:s|ing)\s+over\s+a\s+period|\bseries\s+of\b|last\s+of\s+them)")
_FORUM = re.compile(r"\b(tribunal|court|Commission|FWC|adjudication officer|Tribunal|Court)\b")
_CLAUSE_END = re.compile(r";|\.(?=\s|$)|,\s+or\s*\n|\Z")
_RIVAL_START = re.compile(r"whichever|\b(?:if|the) (?:later|earlier|latest|earliest)\b|date of knowledge")


@cache
def _wording() -> dict[str, Any]:
    return tomllib.loads(files(rulepacks).joinpath("drafting.toml").read_text(encoding="utf-8"))


def read_statute(path: Path, *, pick: int | None = None, jurisdiction: str | None = None) -> Findings:
    """Read the time limit in a file. `pick` chooses a period by number instead of the likeliest."""
    if path.is_dir():
        raise UsageError(f"{path} is a folder. Give one file that holds the provision.")
    document, *more = load_paths([path]).documents
    if more:
        raise UsageError(f"{path} holds several documents. Give one file that holds the provision.")
    with path.open("rb") as file:
        statute = parse_statute(document, file.read(20_000))
    candidates = find_periods(statute)
    chosen = _choose(candidates, pick, path)
    start, end, number, heading = statute.section(chosen.at)
    for candidate in candidates:
        candidate.found.event = _event(statute, candidate)
    own_words = statute.words(*statute.subsection(chosen.at))
    signs = f"{statute.name}\n{document.text}".lower()
    jurisdiction = jurisdiction or _first(_wording()["jurisdictions"], signs, "id")
    runs_from = (chosen.found.counting_words or "").endswith(("from", "of"))
    if runs_from and jurisdiction in _wording()["from_counts_first_day"]:
        chosen.found.counting = "inclusive"
    forum = _FORUM.search(own_words)
    findings = Findings(
        document=document.name,
        title=heading or f"Time limit in {statute.name or path.stem}",
        provision=" ".join(filter(None, [statute.name or path.stem, number])),
        jurisdiction=jurisdiction,
        forum=f"the {forum[1]}" if forum else None,
        step=_first(_known(_wording()["steps"]), own_words.lower(), "event") or "claim_presented",
        limit=chosen.found.model_copy(update={"set_aside": None}),
        others=[candidate.found for candidate in candidates if candidate is not chosen],
        series=_clause_with(statute, _SERIES.search(statute.clean.text, start, end)),
        discretion=_discretion(statute, chosen.at, start, end),
        conciliation=_conciliation(statute, start, end, jurisdiction),
        doubts=[],
    )
    findings.doubts = _doubts(findings, chosen, candidates, own_words.lower())
    return findings


def _choose(candidates: list[ScoredPeriod], pick: int | None, path: Path) -> ScoredPeriod:
    counted = [
        candidate
        for candidate in candidates
        if candidate.found.start and Period.from_iso(candidate.found.period) != Period()
    ]
    if not counted:
        seen = listed(list(dict.fromkeys(candidate.found.words for candidate in candidates))[:5])
        what = f"mentions {seen}, but counts no period from an event" if seen else "states no period"
        raise ActbyError(
            f"{path} {what}. Give the provision that sets the time limit, or write the pack by hand."
        )
    offer = listed([_label(candidate) for candidate in counted[:12]], "or")
    if pick is not None:
        if picked := next((candidate for candidate in counted if candidate.found.number == pick), None):
            return picked
        raise UsageError(f"Period {pick} is not one that the text counts from an event. Use --pick {offer}.")
    best = max(counted, key=lambda candidate: (not candidate.found.set_aside, candidate.score))
    if best.found.set_aside or best.score < LIMIT_LIKE - 1:
        raise ActbyError(f"No period in {path} reads as a time limit. If one is, add --pick {offer}.")
    return best


def _label(candidate: ScoredPeriod) -> str:
    return f"{candidate.found.number} ({candidate.found.words})"


def _known(entries: list[dict[str, str]]) -> list[dict[str, str]]:
    return [entry for entry in entries if entry["event"] in shipped_names("events")]


def _first(entries: list[dict[str, str]], text: str, key: str, near: str = "") -> str | None:
    for entry in entries:
        ruled_out = "unless" in entry and re.search(entry["unless"], text)
        if re.search(entry["words"], text, re.M) and re.search(entry.get("near", ""), near) and not ruled_out:
            return entry[key]
    return None


def _event(statute: Statute, candidate: ScoredPeriod) -> str | None:
    near = statute.words(*statute.subsection(candidate.at)).lower()
    return _first(_known(_wording()["starts"]), (candidate.found.start or "").lower(), "event", near)


def _clause_with(statute: Statute, match: re.Match[str] | None) -> Citation | None:
    if match is None:
        return None
    text = statute.clean.text
    reach = max(0, match.start() - 300)
    starts = [other.end() for other in re.finditer(r"\n\s*\n|[.;]\s|^", text[reach : match.start()])]
    stop = _CLAUSE_END.search(text, match.end())
    return statute.cite(reach + starts[-1], stop.start() if stop else match.end())


def _discretion(statute: Statute, at: int, start: int, end: int) -> Discretion | None:
    text = statute.clean.text
    matches = [*_DISCRETION.finditer(text, at, end), *_DISCRETION.finditer(text, start, at)]
    clauses = filter(None, (_clause_with(statute, match) for match in matches))
    citation = next((clause for clause in clauses if _DECIDES.search(clause.quote)), None)
    if citation is None:
        return None
    test = _TESTS.search(statute.words(citation.start, min(end, citation.end + 400)).lower())
    return Discretion(name=test[0] if test else "discretion to extend", citation=citation)


def _conciliation(statute: Statute, start: int, end: int, jurisdiction: str | None) -> Conciliation | None:
    # A bare cross-reference is known by its number only if a shipped pack has it in the same statute.
    text = statute.clean.text
    named = _clause_with(statute, _CONCILIATION.search(text, start, end))
    for reference in _REFERENCE.finditer(text, start, end):
        says_so = named is not None and named.start <= reference.start() < named.end
        for pack in shipped_packs():
            cite = pack.pause.sources.statute if pack.pause else ""
            same_statute = cite.startswith(statute.name) if statute.name else says_so
            if same_statute and pack.jurisdiction == jurisdiction and re.search(rf"\b{reference[1]}$", cite):
                citation = named if named and says_so else statute.cite(*reference.span())
                block = next(iter(pack.include), None)
                return Conciliation(section=reference[1], include=block, statute=cite, citation=citation)
    if named is None:
        return None
    reference = _REFERENCE.search(text, named.start, named.end)
    return Conciliation(section=reference[1] if reference else None, citation=named)


def _ends(found: FoundPeriod) -> date:
    return Period.from_iso(found.period).after(date(2001, 1, 1))


def _doubts(
    findings: Findings, chosen: ScoredPeriod, candidates: list[ScoredPeriod], own_words: str
) -> list[str]:
    limit = findings.limit
    doubts = [
        f"Period {_label(candidate)} is shorter and also reads as a time limit."
        for candidate in candidates
        if candidate.score >= LIMIT_LIKE and candidate.found.start and _ends(candidate.found) < _ends(limit)
    ]
    if chosen.score < LIMIT_LIKE:
        doubts.append("The wording does not plainly make this period a time limit.")
    if caution := _wording()["counting_cautions"].get(findings.jurisdiction):
        doubts.append(caution)
    if _RIVAL_START.search(own_words):
        doubts.append("The text seems to offer more than one starting event. The draft has only the first.")
    if "promptly" in own_words:
        doubts.append("The step must also be taken promptly, so it can be late within the period.")
    if limit.event is None:
        doubts.append(
            f'No known event fits "{excerpt(limit.start or "")}". Add the words that papers use for it.'
        )
    if findings.jurisdiction is None:
        doubts.append("The text does not show its jurisdiction. Fill it in, or give --jurisdiction.")
    if findings.conciliation and not findings.conciliation.include:
        doubts.append("The text mentions conciliation. The draft has no pause, which gives the earlier date.")
    return doubts
