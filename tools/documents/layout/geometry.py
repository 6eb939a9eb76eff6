"""Fields and text, by where they stand on a page. Units are points, measured upward."""

from dataclasses import dataclass
from typing import NamedTuple


class Rect(NamedTuple):
    """A rectangle on a PDF page."""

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

    def contains_centre_of(self, other: "Rect") -> bool:
        return (
            self.left <= (other.left + other.right) / 2 <= self.right
            and self.bottom <= other.middle <= self.top
        )

    def shared_height(self, other: "Rect") -> float:
        return min(self.top, other.top) - max(self.bottom, other.bottom)

    def union(self, other: "Rect") -> "Rect":
        return Rect(*map(min, self[:2], other[:2]), *map(max, self[2:], other[2:]))


@dataclass(eq=False)
class FormField:
    """A place for an answer: a live field, or the outline left by printing one."""

    rect: Rect
    is_tick: bool = False
    value: str = ""
    name: str = ""
    tooltip: str = ""


@dataclass(eq=False)
class TextBlock:
    """A character, a line or a paragraph, with its place on the page."""

    rect: Rect
    text: str


def group_lines(characters: list[TextBlock]) -> list[TextBlock]:
    """Join characters into lines, in the order they were drawn, breaking at a wide gap or a new row."""
    lines: list[TextBlock] = []
    space = ""
    for block in characters:
        if block.text.isspace():
            space = " "
            continue
        last, size = lines[-1] if lines else None, block.rect.height
        if (
            last
            and last.rect.shared_height(block.rect) > size / 2
            and abs(block.rect.left - last.rect.right) < 0.7 * size
        ):
            last.rect, last.text = last.rect.union(block.rect), last.text + space + block.text
        else:
            lines.append(TextBlock(block.rect, block.text))
        space = ""
    return lines


def is_caption_of(tick: Rect, block: Rect) -> bool:
    """Whether the text starts just right of a tick box, as its caption does."""
    return -4 < block.left - tick.right < 24 and block.bottom < tick.middle < block.top < tick.top + 9


def group_paragraphs(lines: list[TextBlock], ticks: list[Rect]) -> list[TextBlock]:
    """Join lines that are aligned and close into paragraphs. A tick box's caption starts a new one."""
    paragraphs: list[TextBlock] = []
    for line in sorted(lines, key=lambda line: (-round(line.rect.top), line.rect.left)):
        above = (
            block
            for block in reversed(paragraphs[-12:])
            if abs(block.rect.left - line.rect.left) < 3
            and abs(block.rect.bottom - line.rect.top) < 0.35 * line.rect.height
            and not block.text.endswith(("?", ":"))
        )
        if (last := next(above, None)) and not any(is_caption_of(tick, line.rect) for tick in ticks):
            last.rect, last.text = last.rect.union(line.rect), f"{last.text} {line.text}"
        else:
            paragraphs.append(TextBlock(line.rect, line.text))
    return paragraphs
