"""The Fortran 77 reference, an implementation that shares no code with the numba kernels.

It is here to check `bces.fit` and `bces.fit_plane`, and gives bare arrays: it does not judge the
data or warn. Arrays over lines follow `LINES[model]`, those over planes follow `PLANES`, and rows
are counted from 0. Rows of weight 0 are left out first: a resample neither draws nor counts them.
"""

try:
    import _bces_fortran as _fortran  # noqa: F401
except ImportError as error:
    raise ImportError(
        "bces.reference needs the Fortran extension, which this installation lacks: install "
        "gfortran and Python's headers (apt install gfortran python3-dev, or brew install gcc), "
        "then run 'pip install . -Csetup-args=-Dreference=enabled' in a clone of bces-regress"
    ) from error

from ..vocabulary import PLANES
from .lines import bootstrap, fit, jackknife, summarise
from .models import LINES
from .original import bess, legacy_stream, sixlin, wlss
from .planes import bootstrap_plane, fit_plane, jackknife_plane
from .results import (
    LikelihoodLines,
    LikelihoodPlanes,
    Lines,
    PlaneReplicates,
    Planes,
    Posterior,
    Replicates,
    YorkLine,
)
from .sampler import posterior

__all__ = [
    "LINES",
    "PLANES",
    "LikelihoodLines",
    "LikelihoodPlanes",
    "Lines",
    "PlaneReplicates",
    "Planes",
    "Posterior",
    "Replicates",
    "YorkLine",
    "bess",
    "bootstrap",
    "bootstrap_plane",
    "fit",
    "fit_plane",
    "jackknife",
    "jackknife_plane",
    "legacy_stream",
    "posterior",
    "sixlin",
    "summarise",
    "wlss",
]
