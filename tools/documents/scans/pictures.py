"""Picture files: PNG, JPEG, HEIC, AVIF, TIFF, WebP, GIF and BMP."""

import io
import re
import warnings
from typing import TYPE_CHECKING

from ..document import Papers
from ..limits import MAX_PIXELS, MAX_SCANNED_PAGES, UnreadableError
from ..pages import PageText, join_pages
from .ocr import LONGEST_SIDE, recognise

if TYPE_CHECKING:
    from PIL.Image import Image

_SIGNATURE = re.compile(
    rb"\x89PNG|\xff\xd8\xff|GIF8[79]a|II\*\x00|MM\x00\*|RIFF....WEBP|BM....\x00{4}", re.DOTALL
)
_HEIF = re.compile(rb"....ftyp(?:hei[cxms]|hev[cx]|m[is]f1|avi[fs])", re.DOTALL)
_KINDS = ("PNG", "JPEG", "GIF", "TIFF", "WEBP", "BMP")
PICTURE_ERRORS = (OSError, ValueError, EOFError, SyntaxError, RuntimeError)
_DAMAGED = "the picture is damaged or cut short; save or scan it again"
_TOO_LARGE = f"the picture is over {MAX_PIXELS // 1_000_000} megapixels; save a smaller copy"


def is_picture(data: bytes) -> bool:
    """Whether the bytes start as a supported picture format does."""
    return bool(_SIGNATURE.match(data) or _HEIF.match(data))


def read_picture(name: str, data: bytes) -> Papers:
    """Read a picture, or each page of a TIFF or HEIC file, by OCR."""
    with open_picture(data) as picture:
        # In other formats, a further frame is an animation or a camera's preview.
        frames = getattr(picture, "n_frames", 1) if picture.format in ("TIFF", "HEIF") else 1
        if frames > MAX_SCANNED_PAGES:
            raise UnreadableError(
                f"it has over {MAX_SCANNED_PAGES} scanned pages; split it into smaller files"
            )
        return join_pages(name, [_page(picture, index) for index in range(frames)])


def open_picture(data: bytes) -> "Image":
    """Open a picture without decoding it. Raises UnreadableError if it is damaged or too large."""
    from PIL import Image

    kinds = _KINDS
    if _HEIF.match(data):
        from pillow_heif import register_heif_opener

        register_heif_opener(thumbnails=False, depth_images=False, aux_images=False)
        Image.init()
        kinds = tuple(kind for kind in ("AVIF", "HEIF") if kind in Image.OPEN)
    try:
        with warnings.catch_warnings(action="ignore"):
            return Image.open(io.BytesIO(data), formats=kinds)
    except Image.DecompressionBombError as error:
        raise UnreadableError(_TOO_LARGE) from error
    except PICTURE_ERRORS as error:
        raise UnreadableError(_DAMAGED) from error


def seek_frame(picture: "Image", index: int) -> None:
    """Move to one frame of a picture. Raises UnreadableError if that frame is too large."""
    picture.seek(index)
    if picture.width * picture.height > MAX_PIXELS:
        raise UnreadableError(_TOO_LARGE)


def decode_frame(picture: "Image", index: int) -> "Image":
    """Return one frame of a picture as it is meant to be seen."""
    seek_frame(picture, index)
    # A JPEG can be decoded at a fraction of its size, which spares memory.
    if (shrink := max(picture.size) // LONGEST_SIDE) > 1:
        picture.draft(None, (max(1, picture.width // shrink), max(1, picture.height // shrink)))
    return normalise_picture(picture)


def _page(picture: "Image", index: int) -> PageText:
    try:
        return recognise(decode_frame(picture, index))
    except UnreadableError as error:
        return PageText("", (str(error),))
    except PICTURE_ERRORS:
        return PageText("", (_DAMAGED,))


def normalise_picture(picture: "Image") -> "Image":
    """Apply the camera's rotation, put transparency on white, and make a fax's pixels square."""
    from PIL import Image, ImageOps

    image = ImageOps.exif_transpose(picture)
    if image.mode.startswith("I;16"):
        image = image.convert("I").point(lambda level: level / 256)
    if image.has_transparency_data:
        image = Image.alpha_composite(Image.new("RGBA", image.size, "white"), image.convert("RGBA"))
    across, down = map(float, picture.info.get("dpi", (1, 1)))
    if down and 1.5 < across / down < 2.5:
        image = image.convert("L").resize((image.width, round(image.height * across / down)))
    return image
