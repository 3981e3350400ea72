"""Array-likes to a checked Sample: units, masks, logs and the pivot."""

from .axis import Axis
from .making import LEAST_ROWS, make_sample
from .records import Origin, Sample

__all__ = ["LEAST_ROWS", "Axis", "Origin", "Sample", "make_sample"]
