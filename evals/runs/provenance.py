"""What made a run's figures, said the same way in every report."""

from collections import Counter
from dataclasses import replace
from typing import Any

from ..report.sheet import Block, Sheet, Table
from .model import Manifest, Run

_ERRORS = {
    "model": "The model's endpoint failed",
    "fallback": "Fell back to the rule reader",
    "input": "The input was refused",
    "crash": "A fault in Actby",
}


def run_record(run: Run[Any, Any]) -> dict[str, Any]:
    """Return a run's manifest and error counts, for a report's JSON."""
    errors = Counter(attempt.error.kind for attempt in run.attempts if attempt.error)
    return run.manifest.model_dump(mode="json", exclude={"context"}) | {
        "folder": str(run.folder) if run.folder else None,
        "errors": {kind: errors[kind] for kind in _ERRORS},
    }


def with_provenance(sheet: Sheet, run: Run[Any, Any]) -> Sheet:
    """Return the sheet with an opening that names the system, the model and any errors."""
    manifest = run.manifest
    model = f"The replies came from “{manifest.model}” at {manifest.endpoint}." if manifest.model else ""
    opening: list[Block] = [f"{manifest.description} {model or 'No model was used.'}".strip()]
    errors = [attempt.error for attempt in run.attempts if attempt.error]
    rows = [
        (words, str(len(held)), held[0].message)
        for kind, words in _ERRORS.items()
        if (held := [error for error in errors if error.kind == kind])
    ]
    if rows:
        again = f" To try them again, repeat the command with --run {run.folder}" if run.folder else ""
        note = f"These are neither wrong answers nor abstentions.{again}"
        opening.append(Table("Errors", ("Kind", "Items", "The first"), rows, note))
    return replace(sheet, blocks=[*opening, *sheet.blocks])


def manifest_table(manifest: Manifest) -> Table:
    """Return a table of how a run was made, for a report's HTML page."""
    rows = [
        ("System", manifest.system),
        ("Model", manifest.model or "none"),
        ("Started", f"{manifest.started:%Y-%m-%d %H:%M} UTC"),
        ("Items", f"{manifest.items}, with SHA-256 {manifest.items_sha256[:16]}"),
        ("Versions", ", ".join(f"{name} {version}" for name, version in manifest.versions.items())),
    ]
    return Table("How it was run", ("What", "Value"), rows)
