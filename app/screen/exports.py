"""What an export holds, on screen."""

from pathlib import Path

from ...tools.render.exports.contents import Contents
from ...tools.render.exports.formats import File
from .answers import show_headlines
from .page import Page


def show_export(page: Page, path: Path, file: File, contents: Contents) -> None:
    page.headline(f"Wrote the {file.description} to {path}", "bold")
    show_headlines(page, contents.answers)
    for notice in file.notices:
        page.text(notice, style="yellow")
