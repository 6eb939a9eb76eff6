"""What the ink on a picture shows without OCR: how its lines slope, and how much writing there is."""

import math
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from PIL.Image import Image

_STEEPEST = 17
_WORKING_SIDE = 1700
_MOST_POINTS = 40_000
_INK = 185
_LOWEST_LINE = 4


def straighten(image: "Image") -> "Image":
    """Turn an evened, grey page so that its lines run level or upright. A straight one is returned as is."""
    from PIL import Image

    slope = _slope(image)
    if abs(slope) < 0.7:
        return image
    return image.rotate(slope, Image.Resampling.BICUBIC, expand=True, fillcolor=255)


def _shrunk(image: "Image") -> "Image":
    return image.reduce(math.ceil(max(image.size) / _WORKING_SIDE))


def _slope(image: "Image") -> float:
    """The angle from which the ink falls into the sharpest rows, or columns if the page is on its side."""
    import numpy

    down, across = numpy.nonzero(numpy.asarray(_shrunk(image)) < _INK)
    if len(down) < 200:
        return 0
    sample = numpy.random.default_rng(0).permutation(len(down))[:_MOST_POINTS]
    down, across = down[sample], across[sample]

    def sharpness(degrees: float) -> float:
        sine, cosine = math.sin(math.radians(degrees)), math.cos(math.radians(degrees))
        views = (down * cosine - across * sine, across * cosine + down * sine)
        counts = (numpy.bincount(((view - view.min()) / 2).astype(int)) for view in views)
        return max(float((numpy.diff(count, prepend=0, append=0) ** 2).sum()) for count in counts)

    rough = max((step / 2 for step in range(-2 * _STEEPEST, 2 * _STEEPEST + 1)), key=sharpness)
    best = max((rough + step / 10 for step in range(-3, 4)), key=sharpness)
    return best if sharpness(best) > 1.2 * sharpness(0) else 0


def count_strokes(image: "Image") -> int:
    """Count the strokes along the lines of an evened, straight page. A letter has one or two."""
    import numpy

    ink = numpy.asarray(_shrunk(image)) < _INK
    totals = [0]
    for view in (ink, ink.T):
        crossings = (view[:, 1:] & ~view[:, :-1]).sum(axis=1)
        # A frame or a ruled margin crosses every row, and must not join the lines into one.
        is_written = numpy.concatenate(([False], crossings > max(4, crossings.max() // 5), [False]))
        lines = numpy.flatnonzero(numpy.diff(is_written)).reshape(-1, 2)
        # Seen from the side, a logo's letters are each a short line, so only long lines count.
        fewest = 8 if view is ink else 20
        strokes = (int(crossings[top:end].max()) for top, end in lines if end - top >= _LOWEST_LINE)
        totals.append(sum(count for count in strokes if count >= fewest))
    return max(totals)


def has_raised_end(word: "Image") -> bool:
    """Whether the first or last figure in a picture of a number is raised, as a footnote mark is."""
    import numpy

    ink = numpy.asarray(word) < 128
    edges = numpy.flatnonzero(numpy.diff(numpy.concatenate(([False], ink.any(axis=0), [False]))))
    rows = [numpy.flatnonzero(ink[:, left:right].any(axis=1)) for left, right in edges.reshape(-1, 2)]
    figures = [each for each in rows if each[-1] - each[0] > 0.3 * word.height]
    base = max((each[-1] for each in figures), default=0)
    return any(base - each[-1] > 0.33 * word.height for each in figures[:1] + figures[-1:])
