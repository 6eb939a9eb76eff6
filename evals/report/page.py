"""A sheet as one HTML file. It holds no script, and fetches nothing."""

from collections.abc import Sequence
from html import escape
from pathlib import Path

from .plots import coverage_svg, sweep_svg
from .sheet import Block, CoveragePlot, Published, Sheet, SweepPlot, Table

# A cell no longer than this is kept on one line.
_SHORT = 24


def render_html(sheet: Sheet, appendix: Table | None = None) -> str:
    """Return a sheet as a self-contained HTML page."""
    style = Path(__file__).with_suffix(".css").read_text("utf-8")
    blocks = [*sheet.blocks, *([appendix] if appendix else [])]
    body = "\n".join(map(_block, blocks))
    return f"""<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
<title>{escape(sheet.title)}: an Actby evaluation</title>
<style>{style}</style>
</head>
<body><main>
<h1>Actby evaluation: {escape(sheet.title)}</h1>
<p class="headline">{escape(sheet.headline)}</p>
{body}
</main></body>
</html>
"""


def _block(block: Block) -> str:
    match block:
        case str():
            return f"<p>{escape(block)}</p>"
        case Table():
            note = f'<p class="note">{escape(block.note)}</p>' if block.note else ""
            return _heading(block.title) + _table(block.headings, block.rows) + note if block.rows else ""
        case Published():
            differs = f'<p class="differs"><strong>The data.</strong> {escape(block.differences)}</p>'
            table = _table(("Measure", "This run", "Paper"), block.rows)
            return _heading("Beside the paper") + table + differs
        case SweepPlot():
            return _heading(block.title) + sweep_svg(block)
        case CoveragePlot():
            return _heading(block.title) + coverage_svg(block)


def _heading(title: str) -> str:
    return f"<h2>{escape(title)}</h2>" if title else ""


def _table(headings: Sequence[str], rows: Sequence[Sequence[str]]) -> str:
    head = "".join(f'<th scope="col">{escape(heading)}</th>' for heading in headings)
    body = "\n".join(f"<tr>{''.join(map(_cell, row))}</tr>" for row in rows)
    return f'<div class="wide"><table><thead><tr>{head}</tr></thead><tbody>{body}</tbody></table></div>'


def _cell(words: str) -> str:
    return f'<td class="short">{escape(words)}</td>' if len(words) <= _SHORT else f"<td>{escape(words)}</td>"
