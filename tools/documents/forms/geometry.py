"""Boxes and wording, by where they stand on a page. Units are points, measured upward."""

from dataclasses import dataclass
from typing import NamedTuple


class Rect(NamedTuple):
    left: float
    bottom: float
    right: float
    top: float

    @property
    def width(self) -> float:
        return self.right - self.left

    @property
    def height(self) -> float:
        return self.top - self.bottom

    @property
    def middle(self) -> float:
        return (self.top + self.bottom) / 2

    def holds(self, other: "Rect") -> bool:
        return (
            self.left <= (other.left + other.right) / 2 <= self.right
            and self.bottom <= other.middle <= self.top
        )

    def shared_height(self, other: "Rect") -> float:
        return min(self.top, other.top) - max(self.bottom, other.bottom)

    def joined(self, other: "Rect") -> "Rect":
        return Rect(*map(min, self[:2], other[:2]), *map(max, self[2:], other[2:]))


@dataclass(eq=False)
class Box:
    """A place for an answer: a live field, or the outline left by printing one."""

    rect: Rect
    is_tick: bool = False
    value: str = ""
    name: str = ""
    tooltip: str = ""


@dataclass(eq=False)
class Wording:
    """A character, a line or a paragraph."""

    rect: Rect
    text: str


def lines_from(characters: list[Wording]) -> list[Wording]:
    """Characters, in the order they were drawn, joined until a wide gap or a new row."""
    lines: list[Wording] = []
    space = ""
    for wording in characters:
        if wording.text.isspace():
            space = " "
            continue
        last, size = lines[-1] if lines else None, wording.rect.height
        if (
            last
            and last.rect.shared_height(wording.rect) > size / 2
            and abs(wording.rect.left - last.rect.right) < 0.7 * size
        ):
            last.rect, last.text = last.rect.joined(wording.rect), last.text + space + wording.text
        else:
            lines.append(Wording(wording.rect, wording.text))
        space = ""
    return lines


def beside(tick: Rect, wording: Rect) -> bool:
    """Whether the wording starts just right of a tick box, as its caption does."""
    return -4 < wording.left - tick.right < 24 and wording.bottom < tick.middle < wording.top < tick.top + 9


def paragraphs_from(lines: list[Wording], ticks: list[Rect]) -> list[Wording]:
    paragraphs: list[Wording] = []
    for line in sorted(lines, key=lambda line: (-round(line.rect.top), line.rect.left)):
        above = (
            wording
            for wording in reversed(paragraphs[-12:])
            if abs(wording.rect.left - line.rect.left) < 3
            and abs(wording.rect.bottom - line.rect.top) < 0.35 * line.rect.height
            and not wording.text.endswith(("?", ":"))
        )
        if (last := next(above, None)) and not any(beside(tick, line.rect) for tick in ticks):
            last.rect, last.text = last.rect.joined(line.rect), f"{last.text} {line.text}"
        else:
            paragraphs.append(Wording(line.rect, line.text))
    return paragraphs
