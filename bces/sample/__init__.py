"""Array-likes to a checked Sample: units, masks, marks, logs and the pivot."""

from .axis import Axis
from .flag import Flag
from .making import LEAST_ROWS, make_sample
from .origin import Origin
from .records import Sample, name_rows

__all__ = [
    "LEAST_ROWS",
    "Axis",
    "Flag",
    "Origin",
    "Sample",
    "make_sample",
    "name_rows",
]
