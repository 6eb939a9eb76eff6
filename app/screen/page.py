"""A column of wrapped text. Nothing printed here is ever read as markup."""

import re
import textwrap
from collections.abc import Iterable, Sequence

from rich.cells import cell_len
from rich.console import Console
from rich.text import Text

from ...tools.text.quoting import one_line
from ...tools.text.words import MONTHS

WIDEST = 96
_NARROWEST = 20
_DATE = re.compile(rf"\b\d{{1,2}} (?:{'|'.join(MONTHS)}) \d{{4}}\b")
_NO_BREAK = "\N{NO-BREAK SPACE}"


class Page:
    """Prints wrapped text, lists, quotations and tables to a console."""

    def __init__(self, console: Console | None = None) -> None:
        self._console = console or Console()
        self._width = min(self._console.width, WIDEST)
        unicode = self._console.encoding.startswith("utf")
        self._bar, self._dash = ("│", "─") if unicode else ("|", "-")

    def gap(self) -> None:
        self._console.print()

    def divider(self) -> None:
        self.gap()
        self._write(Text(self._dash * self._width, "dim"))

    def heading(self, text: str) -> None:
        self.gap()
        self.text(text, style="bold")

    def headline(self, text: str, style: str) -> None:
        """Whole on one line when piped, so that `head -1` gives the answer."""
        if self._console.is_terminal:
            self.text(text, style=style)
        else:
            self._write(Text(one_line(text), style))

    def text(self, text: str, *, indent: int = 0, marker: str = "", style: str = "") -> None:
        """A paragraph, hanging from its marker."""
        first = " " * indent + marker
        for number, line in enumerate(self._wrap(text, len(first))):
            self._write(Text.assemble(" " * len(first) if number else first, (line, style)))

    def bullets(self, items: Iterable[str]) -> None:
        for item in items:
            self.text(item, indent=2, marker="- ")

    def section(self, heading: str, items: Iterable[str]) -> None:
        """A list under its heading, or nothing if it is empty."""
        if items := list(items):
            self.heading(heading)
            self.bullets(items)

    def warnings(self, lines: Iterable[str], *, indent: int = 0) -> None:
        for line in lines:
            self.text(line, indent=indent, style="yellow")

    def footnote(self, text: str) -> None:
        self.gap()
        self.text(text, style="dim")

    def quotation(self, quote: str, place: str, *, indent: int) -> None:
        margin = f"{' ' * indent}{self._bar} "
        for text, style in ((f'"{quote}"', "italic"), (place, "cyan")):
            for line in self._wrap(text, len(margin)):
                self._write(Text.assemble((margin, "dim"), (line, style)))

    def table(self, headings: Sequence[str], rows: Iterable[Sequence[str]]) -> None:
        """Columns as wide as their contents. The last one wraps."""
        cells = [[one_line(cell) for cell in row] for row in (headings, *rows)]
        widths = [max(cell_len(row[column]) for row in cells) + 2 for column in range(len(headings) - 1)]
        for number, (*fixed, last) in enumerate(cells):
            lead = "".join(cell + " " * (w - cell_len(cell)) for cell, w in zip(fixed, widths, strict=True))
            for line in self._wrap(last, sum(widths)) or [""]:
                self._write(Text((lead + line).rstrip(), "" if number else "bold"))
                lead = " " * sum(widths)

    def _wrap(self, text: str, margin: int) -> list[str]:
        """A date is never split across lines."""
        joined = _DATE.sub(lambda date: date[0].replace(" ", _NO_BREAK), one_line(text))
        lines = textwrap.wrap(joined, max(self._width - margin, _NARROWEST), break_on_hyphens=False)
        return [line.replace(_NO_BREAK, " ") for line in lines]

    def _write(self, line: Text) -> None:
        self._console.print(line, soft_wrap=True)
