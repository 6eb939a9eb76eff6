"""Signs of life on standard error, shown only to a terminal and cleared afterwards."""

import sys
from collections.abc import Callable, Iterator
from contextlib import AbstractContextManager, contextmanager, nullcontext

from rich.console import Console
from rich.live import Live
from rich.spinner import Spinner
from rich.text import Text

from ...tools.text.quoting import one_line


def working(description: str) -> AbstractContextManager[object]:
    """Show a spinner while the block runs."""
    return Console(stderr=True).status(description) if sys.stderr.isatty() else nullcontext()


@contextmanager
def narrating(description: str) -> Iterator[Callable[[dict[str, str]], None]]:
    """A spinner that follows a turn's progress, with each tool step left above it as it runs."""
    console = Console(stderr=True)
    spinner = Spinner("dots", description, style="green")

    def on_event(event: dict[str, str]) -> None:
        text = one_line(event["text"])
        if event["kind"] == "tool":
            console.print(Text(f"  · {text}", "dim"), overflow="ellipsis", no_wrap=True)
        else:
            spinner.update(text=Text(text))

    with (
        Live(spinner, console=console, transient=True, refresh_per_second=12)
        if sys.stderr.isatty()
        else nullcontext()
    ):
        yield on_event


@contextmanager
def progress_bar(description: str) -> Iterator[Callable[[int, int], None]]:
    """Tell it how many are done, and of how many."""
    from rich.progress import BarColumn, MofNCompleteColumn, Progress, TimeRemainingColumn

    columns = (description, BarColumn(), MofNCompleteColumn(), TimeRemainingColumn())
    console, hidden = Console(stderr=True), not sys.stderr.isatty()
    with Progress(*columns, console=console, transient=True, refresh_per_second=4, disable=hidden) as bar:
        task = bar.add_task("", total=None)

        def show(done: int, total: int) -> None:
            if bar.tasks[0].total is None:
                # Resumed items took no time, and would make the estimate too hopeful.
                bar.reset(task, total=total, completed=done)
            bar.update(task, completed=done)

        yield show
