"""The pretrained base of the date encoder: from a folder that the user names, or from the model hub."""

import os
import sys
from pathlib import Path

from ...errors import ActbyError
from ...hub import DownloadError, hub_files

FILES = ("tokenizer.json", "model.safetensors")
# The download shows its progress, so it may take as long as a slow line needs.
_LONGEST_WAIT_SECONDS = 600


class EncoderUnavailableError(ActbyError):
    """The encoder cannot be used. The message is worded to follow "because"."""


def base_files(repository: str, revision: str) -> list[Path]:
    """Return the tokeniser and weights. ACTBY_ENCODER may name a folder that holds them, or be "off"."""
    setting = os.environ.get("ACTBY_ENCODER", "").strip()
    if setting.lower() in ("off", "0", "false", "no"):
        raise EncoderUnavailableError("ACTBY_ENCODER is off")
    if setting:
        paths = [Path(setting).expanduser() / name for name in FILES]
        if missing := [path.name for path in paths if not path.is_file()]:
            raise EncoderUnavailableError(
                f"the folder in ACTBY_ENCODER lacks {missing[0]} (from {repository})"
            )
        return paths
    try:
        return hub_files(repository, revision, FILES, _LONGEST_WAIT_SECONDS, progress=sys.stderr.isatty())
    except DownloadError as error:
        raise EncoderUnavailableError(
            f"its model (90 MB, needed once) could not be downloaded: {error}"
        ) from None
