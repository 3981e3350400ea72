"""Array-likes to a checked Sample: units, masks, limits, logs and the pivot."""

from .axis import Axis
from .flag import Flag
from .making import LEAST_ROWS, make_sample
from .origin import Origin
from .records import PlaneSample, Sample, name_rows

__all__ = [
    "LEAST_ROWS",
    "Axis",
    "Flag",
    "Origin",
    "PlaneSample",
    "Sample",
    "make_sample",
    "name_rows",
]
