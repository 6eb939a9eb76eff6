"""A computation as an SVG picture, for the report and for any page under a strict content security policy.

Every label has a line to itself, so none can collide. Positions across are percentages and there is no
viewBox, so the picture fits any width from 280 pixels while its text keeps its size.
"""

from collections.abc import Iterable, Sequence
from datetime import date
from html import escape
from itertools import pairwise

from ...engine.answer import Answer
from ...text.quoting import one_line
from ..headline import headline
from .lanes import Lane, LaneStyle, lanes_of, short_date

_NARROWEST = 280
_SIZE, _LINE, _TRACK = 13, 16, 24
_INK, _GREY, _RULE, _SHADE = "#1c2530", "#55606c", "#d5dae0", "#e9e4f5"
_COLOURS: dict[LaneStyle, str] = {
    "limit": "#2f5d8c",
    "pause": "#7058a8",
    "added": "#7058a8",
    "floor": "#2f5d8c",
    "unused": "#7b8591",
    "plain": _INK,
    "today": _GREY,
    "good": "#17683f",
    "doubt": "#8a5600",
    "late": "#a52a22",
}
_LAST_DAY = ("good", "doubt", "late")
# Percentages of the width, which leave room for a marker at either end.
_LEFT, _RIGHT = 2.5, 97.5
_SHORTENED_TO = 0.22
_LEAST_SHORTENED = 14
_MOST_TICKS = 30


class Axis:
    """A time axis that leaves out most of a long wait, so that a short limit still shows."""

    def __init__(self, days: Iterable[date], periods: Sequence[tuple[date, date]]) -> None:
        """Time within `periods` is always to scale."""
        self._days = sorted(set(days))
        longest = max([1, *((end - start).days for start, end in periods)])
        self._shortened: list[tuple[date, date]] = []
        self._offsets = [0.0]
        for start, end in pairwise(self._days):
            length: float = (end - start).days
            within = any(first <= start and end <= last for first, last in periods)
            if length > max(longest, _LEAST_SHORTENED) and not within:
                self._shortened.append((start, end))
                length = longest * _SHORTENED_TO
            self._offsets.append(self._offsets[-1] + length)
        self.first, self.last = self._days[0], self._days[-1]

    def at(self, day: date) -> float:
        for (start, end), (near, far) in zip(pairwise(self._days), pairwise(self._offsets), strict=True):
            if start <= day <= end:
                offset = near + (far - near) * ((day - start) / (end - start))
                return _LEFT + (_RIGHT - _LEFT) * offset / self._offsets[-1]
        return 50.0

    @property
    def breaks(self) -> list[float]:
        return [(self.at(start) + self.at(end)) / 2 for start, end in self._shortened]

    @property
    def month_starts(self) -> list[float]:
        months = range(self.first.year * 12 + self.first.month, self.last.year * 12 + self.last.month)
        days = (date(month // 12, month % 12 + 1, 1) for month in months)
        shown = [day for day in days if not any(start < day < end for start, end in self._shortened)]
        return [self.at(day) for day in shown] if len(shown) <= _MOST_TICKS else []


def picture(answer: Answer) -> str:
    """An `<svg>` element, or "" for an answer with no date to show."""
    lanes = lanes_of(answer)
    if not lanes:
        return ""
    axis = Axis(
        [day for lane in lanes for day in (lane.start, lane.end) if day],
        [(lane.start, lane.end) for lane in lanes if lane.end and lane.style in ("limit", "added", "floor")],
    )
    last_day = next(lane for lane in lanes if lane.style in _LAST_DAY)
    parts: list[str] = []
    y = 2
    for lane in lanes:
        labels = _labels(lane, axis, y)
        y += _LINE * len(labels)
        parts += [*labels, *_track(lane, axis, y + 9, last_day)]
        y += _TRACK
    shading = [
        _bar(axis.at(lane.start), axis.at(lane.end), 0, y + 4, fill=_SHADE)
        for lane in lanes
        if lane.style == "pause" and lane.end
    ]
    scale, height = _scale(axis, y + 4)
    title = escape(one_line(headline(answer)))
    steps = escape(" ".join(f"{lane.name}: {lane.detail}." for lane in lanes))
    return (
        f'<svg xmlns="http://www.w3.org/2000/svg" role="img" width="100%" height="{height}" '
        f'font-family="Arial, Helvetica, sans-serif" font-size="{_SIZE}" fill="{_INK}">'
        f"<title>{title}</title><desc>{steps}</desc>"
        f'<rect width="100%" height="100%" fill="#fff"/>{"".join([*shading, *parts, *scale])}</svg>'
    )


def _labels(lane: Lane, axis: Axis, top: int) -> list[str]:
    colour = _COLOURS[lane.style] if lane.style in _LAST_DAY else _INK
    name = f'<tspan font-weight="bold" fill="{colour}">{escape(lane.name)}</tspan>'
    detail, whole = escape(lane.detail), f"{lane.name} {lane.detail}"
    lines = [(f"{name} {detail}", whole)]
    if _width(whole) > _NARROWEST:
        lines = [(name, lane.name), (detail, lane.detail)]
    x = (axis.at(lane.start) + axis.at(lane.end or lane.start)) / 2
    width = max(_width(plain) for _, plain in lines)
    # A label slides with its mark, from flush left to flush right, so it is always above it and inside.
    anchor, shift = ("start", -width * x / 100) if x <= 50 else ("end", width * (100 - x) / 100)
    across = f'x="{x:.2f}%" dx="{shift:.1f}" text-anchor="{anchor}"'
    return [
        f'<text {across} y="{top + _LINE * number - 3}">{line}</text>'
        for number, (line, _) in enumerate(lines, 1)
    ]


def _width(words: str) -> float:
    """A little more than the text takes in Arial."""
    return _SIZE * sum(0.31 if char in " ,-iljtf" else 0.88 if char in "mwMW" else 0.6 for char in words)


def _track(lane: Lane, axis: Axis, y: int, last_day: Lane) -> list[str]:
    colour, x, limit = _COLOURS[lane.style], axis.at(lane.start), axis.at(last_day.start)
    parts = [_line(0, y, 100, y, _RULE)]
    if lane.end:
        hollow = lane.style == "unused"
        parts.append(
            _bar(x, axis.at(lane.end), y - 5, 10, fill="#fff" if hollow else colour, stroke=colour, rx="2")
        )
        if lane.running:
            parts.append(_at(axis.at(lane.end), y, f'<path d="M0 -8l7 8l-7 8z" fill="{colour}"/>'))
    parts.append(_line(limit, y - 8, limit, y + 8, _COLOURS[last_day.style], 2))
    if lane is last_day:
        parts.append(_at(x, y, f'<path d="M0 -7l7 7l-7 7l-7 -7z" fill="{colour}"/>'))
    elif not lane.end:
        fill = "#fff" if lane.style == "today" else colour
        parts.append(
            f'<circle cx="{x:.2f}%" cy="{y}" r="4.5" fill="{fill}" stroke="{colour}" stroke-width="2"/>'
        )
    return parts


def _scale(axis: Axis, y: int) -> tuple[list[str], int]:
    parts = [_line(0, y, 100, y, _GREY), *(_line(x, y, x, y + 5, _GREY) for x in axis.month_starts)]
    gap = f'<path d="M-5 5l4 -10h6l-4 10z" fill="#fff"/><path d="M-5 5l4 -10m6 0l-4 10" stroke="{_GREY}"/>'
    parts += [_at(x, y, gap) for x in axis.breaks]
    small = f'font-size="12" fill="{_GREY}"'
    parts.append(f'<text x="0" y="{y + 20}" {small}>{short_date(axis.first)}</text>')
    parts.append(f'<text x="100%" y="{y + 20}" text-anchor="end" {small}>{short_date(axis.last)}</text>')
    keys = ["Ticks mark months."] if axis.month_starts else []
    keys += ["Time is cut short at //."] if axis.breaks else []
    if keys:
        y += _LINE + 2
        parts.append(f'<text x="0" y="{y + 20}" {small}>{" ".join(keys)}</text>')
    return parts, y + 26


def _bar(start: float, end: float, y: int, height: int, **paint: str) -> str:
    """Even a period of no days leaves a mark."""
    painted = " ".join(f'{name}="{value}"' for name, value in paint.items())
    return (
        f'<rect x="{start:.2f}%" y="{y}" width="{max(end - start, 0.6):.2f}%" height="{height}" {painted}/>'
    )


def _line(x1: float, y1: int, x2: float, y2: int, colour: str, width: int = 1) -> str:
    return (
        f'<line x1="{x1:.2f}%" y1="{y1}" x2="{x2:.2f}%" y2="{y2}" stroke="{colour}" stroke-width="{width}"/>'
    )


def _at(x: float, y: int, shape: str) -> str:
    """A path cannot take a percentage, but a viewport around it can."""
    return f'<svg x="{x:.2f}%" y="{y}" overflow="visible">{shape}</svg>'
