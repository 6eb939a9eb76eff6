"""Download a pretrained model's files once. Nothing about a case is ever sent."""

import os
import threading
from collections.abc import Sequence
from contextlib import suppress
from pathlib import Path

from .errors import ActbyError

# The hub's client retries for minutes on a dead network, so the first request gets only this long.
_FIRST_REPLY_SECONDS = 15


class DownloadError(ActbyError):
    """A model's files are not on this machine and could not be fetched."""


def hub_files(
    repository: str, revision: str, names: Sequence[str], seconds: float, *, progress: bool = False
) -> list[Path]:
    """Return the files from the local cache, or else download them. Put a small one first."""
    paths = [_snapshot(repository, revision) / name for name in names]
    if all(path.is_file() for path in paths):
        return paths
    os.environ["HF_HUB_DISABLE_TELEMETRY"] = "1"
    os.environ.setdefault("HF_HUB_DISABLE_PROGRESS_BARS", "0" if progress else "1")
    os.environ.setdefault("HF_HUB_VERBOSITY", "error")
    from huggingface_hub import hf_hub_download

    found: list[Path] = []

    def download(name: str) -> None:
        # The client raises many kinds of error, and all mean the same here.
        with suppress(Exception):
            found.append(Path(hf_hub_download(repository, name, revision=revision, token=False)))

    for number, name in enumerate(names):
        wait = seconds if number else _FIRST_REPLY_SECONDS
        thread = threading.Thread(target=download, args=[name], daemon=True)
        thread.start()
        thread.join(wait)
        if len(found) <= number:
            raise DownloadError(
                f"it took over {wait:.0f} seconds" if thread.is_alive() else "check the connection"
            )
    return found


def _snapshot(repository: str, revision: str) -> Path:
    """Where the hub's client keeps a revision. Looking there directly saves importing it on every run."""
    home = os.environ.get("HF_HOME") or Path(os.environ.get("XDG_CACHE_HOME") or "~/.cache", "huggingface")
    cache = Path(os.environ.get("HF_HUB_CACHE") or Path(home, "hub")).expanduser()
    return cache / f"models--{repository.replace('/', '--')}" / "snapshots" / revision
