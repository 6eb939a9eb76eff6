"""The tesseract program, which is optional."""

import io
import os
import re
import shutil
import subprocess
from typing import TYPE_CHECKING, NamedTuple

from ..limits import UnreadableError

if TYPE_CHECKING:
    from PIL.Image import Image

TIMEOUT_SECONDS = 90
_ABSENT = (
    "it is a scan or a picture, and reading one needs the free program tesseract; install it"
    " (apt install tesseract-ocr, or brew install tesseract) or add a typed copy"
)


class OcrWord(NamedTuple):
    """A word that tesseract read, with its confidence and its place."""

    text: str
    confidence: float
    # Its block, paragraph and line.
    line: tuple[int, ...]
    box: tuple[int, int, int, int]


def find_tesseract() -> str:
    """Return the path of tesseract. Raises UnreadableError if it is not installed."""
    windows = os.path.expandvars(r"%ProgramFiles%\Tesseract-OCR")
    found = shutil.which("tesseract") or (os.name == "nt" and shutil.which("tesseract", path=windows))
    if not found:
        raise UnreadableError(_ABSENT)
    return found


def has_tesseract() -> bool:
    """Whether tesseract is installed."""
    try:
        return bool(find_tesseract())
    except UnreadableError:
        return False


def read_words(image: "Image", *, one_block: bool = False) -> list[OcrWord]:
    """Run tesseract on an image, and return its words in reading order."""
    done = _run(image, "-l", "eng", "--psm", "6" if one_block else "3", "-c", "tessedit_create_tsv=1")
    if done.returncode:
        raise UnreadableError(
            "tesseract failed on this scan; check that its English data is installed, or add a typed copy"
        )
    words: list[OcrWord] = []
    for row in done.stdout.decode(errors="replace").splitlines()[1:]:
        cells = row.split("\t")
        if len(cells) == 12 and cells[11].strip():
            left, top, width, height = map(int, cells[6:10])
            box = (left, top, left + width, top + height)
            words.append(OcrWord(cells[11].strip(), float(cells[10]), tuple(map(int, cells[2:5])), box))
    return words


def detect_rotation(image: "Image") -> int | None:
    """Return the degrees anticlockwise that would set the page upright, if tesseract can tell."""
    match = re.search(rb"Orientation in degrees: (\d+)", _run(image, "--psm", "0").stdout)
    return int(match[1]) if match else None


def _run(image: "Image", *options: str) -> "subprocess.CompletedProcess[bytes]":
    # Only pixels are passed on: tesseract takes input that is not an image for a list of files to open.
    image.save(pixels := io.BytesIO(), "PPM")
    try:
        return subprocess.run(
            [find_tesseract(), "stdin", "stdout", "--dpi", "300", *options],
            input=pixels.getvalue(),
            capture_output=True,
            timeout=TIMEOUT_SECONDS,
            env=os.environ | {"OMP_THREAD_LIMIT": "1"},
            check=False,
        )
    except subprocess.TimeoutExpired as error:
        raise UnreadableError(
            f"tesseract took over {TIMEOUT_SECONDS} seconds on this scan; scan it again or add a typed copy"
        ) from error
    except OSError as error:
        raise UnreadableError(f"tesseract would not start ({error.strerror}); install it again") from error
