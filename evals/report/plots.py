"""The two plots, as SVG. Marks differ in lightness or shape as well as in colour."""

from html import escape
from math import dist

from .sheet import CoveragePlot, CoveragePoint, SweepPlot, SweepSeries

_WIDTH = 760
_LABELS = {"in_time": "in time", "late": "late", "abstained": "abstained", "failed": "error"}
_ROW, _SIDE = 78, 14
_LEFT, _RIGHT, _TOP, _BOTTOM = 62, 470, 16, 316


def sweep_svg(plot: SweepPlot) -> str:
    """Draw each case's verdicts as a strip."""
    marks = []
    for place, (name, words) in enumerate(_LABELS.items()):
        marks += [_cell(_SIDE + 110 * place, 4, 12, name), _text(_SIDE + 110 * place + 18, 20, words)]
    marks += [_cross(_SIDE + 446, 15), _text(_SIDE + 458, 20, "wrong")]
    marks += [_line(_SIDE + 540, 2, _SIDE + 540, 28, "flip"), _text(_SIDE + 548, 20, "true boundary")]
    sweeps = [sweep for sweep in plot.sweeps if sweep.points]
    for row, sweep in enumerate(sweeps):
        marks += _strip(sweep, 58 + row * _ROW)
    height = 58 + len(sweeps) * _ROW
    marks.append(_text(_WIDTH / 2, height - 6, "Days by which the anchor was moved", "middle", "quiet"))
    return _svg(plot.title, height, marks)


def _strip(sweep: SweepSeries, top: int) -> list[str]:
    points = sorted(sweep.points, key=lambda point: point.offset)
    first, last = points[0].offset, points[-1].offset
    step = (_WIDTH - 2 * _SIDE) / (last - first + 1)
    marks, ticks = [_text(_SIDE, top, sweep.label, style="name")], []
    for before, point in zip([None, *points], points, strict=False):
        left = _SIDE + (point.offset - first) * step
        tip = f"{point.offset:+d} days: {_LABELS[point.got]}; the truth is {_LABELS[point.expected]}"
        marks.append(
            f"<g><title>{tip}</title>{_cell(left + 0.75, top + 10, max(step - 1.5, 0.5), point.got)}"
        )
        wrong = point.got in ("in_time", "late") and point.got != point.expected
        marks.append((_cross(left + step / 2, top + 21) if wrong else "") + "</g>")
        if before and before.expected != point.expected:
            ticks.append(_line(left, top + 5, left, top + 37, "flip"))
            if 60 < left < _WIDTH - 60:
                ticks.append(_text(left, top + 50, f"{point.offset:+d}", "middle", "quiet"))
    ticks.append(_text(_SIDE, top + 50, f"{first:+d}", "start", "quiet"))
    ticks.append(_text(_WIDTH - _SIDE, top + 50, f"{last:+d}", "end", "quiet"))
    return marks + ticks


def coverage_svg(plot: CoveragePlot) -> str:
    """Draw coverage against accuracy."""
    marks = []
    for fifth in range(6):
        x, y = _place(fifth / 5, fifth / 5)
        marks += [_line(x, _TOP, x, _BOTTOM, "grid"), _line(_LEFT, y, _RIGHT, y, "grid")]
        marks.append(_text(x, _BOTTOM + 20, f"{fifth / 5:.0%}", "middle", "quiet"))
        marks.append(_text(_LEFT - 10, y + 4, f"{fifth / 5:.0%}", "end", "quiet"))
    marks.append(_text((_LEFT + _RIGHT) / 2, _BOTTOM + 42, "Coverage: the share answered", "middle"))
    upright = _text(-(_TOP + _BOTTOM) / 2, 13, "Right when answering", "middle")
    marks.append(f'<g transform="rotate(-90)">{upright}</g>')
    key, depth = _RIGHT + 46, 42 * len(plot.points) + (34 if len(plot.curve) > 1 else 10)
    marks.append(
        f'<rect class="key" x="{key - 20}" y="{_TOP - 10}" width="{_WIDTH - key + 20}" height="{depth}"/>'
    )
    if len(plot.curve) > 1:
        path = " ".join("{:.1f},{:.1f}".format(*_place(*pair)) for pair in plot.curve)
        y = _TOP + 10 + 42 * len(plot.points)
        marks += [f'<polyline class="curve" points="{path}"/>', _line(key - 9, y, key + 9, y, "curve")]
        marks.append(_text(key + 18, y + 4, "As less sure answers are let in"))
    leaders, points = [], []
    taken: list[tuple[float, float]] = []
    for number, point in enumerate(plot.points, 1):
        x, y = _place(point.coverage, point.accuracy)
        # A mark that would hide another stands off, with a line to its true place.
        shown = x, y
        while any(dist(shown, other) < 22 for other in taken):
            shown = (
                shown[0] + (18 if point.coverage < 0.5 else -18),
                shown[1] + (34 if point.accuracy > 0.5 else -34),
            )
        taken.append(shown)
        leaders.append(_line(*shown, x, y, "flip"))
        row = _TOP + 10 + 42 * (number - 1)
        figures = f"{point.coverage:.0%} answered, {point.accuracy:.1%} right"
        points += [_marker(*shown, number, point), _marker(key, row, number, point)]
        marks += [_text(key + 18, row + 4, point.label), _text(key + 18, row + 20, figures, style="quiet")]
    return _svg(plot.title, max(_BOTTOM + 52, 60 + 42 * len(plot.points)), marks + leaders + points)


def _place(coverage: float, accuracy: float) -> tuple[float, float]:
    return _LEFT + coverage * (_RIGHT - _LEFT), _BOTTOM - accuracy * (_BOTTOM - _TOP)


def _marker(x: float, y: float, number: int, point: CoveragePoint) -> str:
    if point.published:
        shape = f'<rect class="paper" x="{x - 8:.1f}" y="{y - 8:.1f}" width="16" height="16"/>'
    else:
        shape = f'<circle class="in_time" cx="{x:.1f}" cy="{y:.1f}" r="9"/>'
    return shape + _text(x, y + 4, str(number), "middle", "" if point.published else "light")


def _cell(x: float, y: float, width: float, said: str) -> str:
    height = {"in_time": 22, "late": 22, "abstained": 6, "failed": 22}[said]
    top = y + (22 - height) / 2
    return f'<rect class="{said}" x="{x:.1f}" y="{top:.1f}" width="{width:.1f}" height="{height}"/>'


def _cross(x: float, y: float) -> str:
    return f'<path class="wrong" d="M{x - 3.5:.1f} {y - 4}l7 8m0 -8l-7 8"/>'


def _line(x1: float, y1: float, x2: float, y2: float, style: str) -> str:
    return f'<line class="{style}" x1="{x1:.1f}" y1="{y1:.1f}" x2="{x2:.1f}" y2="{y2:.1f}"/>'


def _text(x: float, y: float, words: str, anchor: str = "start", style: str = "") -> str:
    return f'<text class="{style}" x="{x:.1f}" y="{y:.1f}" text-anchor="{anchor}">{escape(words)}</text>'


def _svg(title: str, height: int, marks: list[str]) -> str:
    opening = f'<svg viewBox="0 0 {_WIDTH} {height}" role="img" aria-label="{escape(title)}">'
    return f'<div class="wide">{opening}{"".join(marks)}</svg></div>'
