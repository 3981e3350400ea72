"""The rows of a line or a plane, with the options that they share, as the Fortran takes them."""

from collections.abc import Collection, Mapping
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import ArrayLike, NDArray

from ..exceptions import DataError
from .arguments import Floats, columns, floats

# The options of the likelihood fit that lines and planes share.
OF_LIKELIHOOD = (
    "weights",
    "uplims",
    "lolims",
    "kept_above",
    "kept_below",
    "outliers",
    "varying_scatter",
    "x0",
)


class Terms(NamedTuple):
    """In the order of the arguments of the routine MLFITX."""

    z: Floats  # (n, k): the predictors, and last y
    v: Floats  # (k, k, n): the covariance of each row's errors
    limits: NDArray[np.int32]
    weights: Floats
    low: Floats
    high: Floats
    outliers: bool
    varying_scatter: bool
    x0: float
    hold: NDArray[np.int32]
    value: Floats

    @property
    def of_moments(self) -> tuple[NDArray[Any], ...]:
        """The arguments of the routine PLFITX."""
        return self.z, self.v, self.weights, self.hold, self.value


def options_given(model: str, takes: Collection[str], options: Mapping[str, Any]) -> dict[str, Any]:
    """The options that are in use, all of which the model must take."""
    given = {
        name: value for name, value in options.items() if value is not None and value is not False
    }
    for name in given:
        if name not in takes:
            raise DataError(f"{name} does not apply to the {model} model")
    return given


def checked_terms(z: Floats, v: Floats, options: Mapping[str, Any]) -> Terms:
    """`v` has the shape (n, k, k). Rows of weight 0 are left out."""
    n, k = z.shape
    y = z[:, -1]
    _, weights, low, high = columns(
        y=y,
        weights=options.get("weights", 1.0),
        kept_above=options.get("kept_above", -np.inf),
        kept_below=options.get("kept_below", np.inf),
    )
    limits = limit_codes(options.get("uplims"), options.get("lolims"), n)
    _refuse_rows(~np.isfinite(weights) | (weights < 0), "has a negative or non-finite weight")
    used = weights > 0
    if used.sum() <= k:
        raise DataError(f"{used.sum()} rows have a weight above 0, and {k + 1} are needed")
    _refuse_rows(used & (np.isnan(low) | np.isnan(high)), "has a cut that is NaN")
    _refuse_rows(used & ((y < low) | (y > high)), "is on the wrong side of its own cut")
    no_room = np.where(limits > 0, y, high) <= np.where(limits < 0, y, low)
    _refuse_rows(used & no_room & np.isfinite(y), "has no room between its cuts and its limit")

    varying = bool(options.get("varying_scatter"))
    if varying and (np.isfinite(low[used]).any() or np.isfinite(high[used]).any()):
        raise DataError("varying_scatter cannot be combined with kept_above or kept_below")
    x0 = 0.0
    if "x0" in options:
        if not varying:
            raise DataError("x0 needs varying_scatter")
        x0 = float(_finite("x0", options["x0"], ()))
    elif varying:
        x0 = float(np.average(z[used, 0], weights=weights[used]))
    rows = z[used], v[used].T, limits[used], weights[used], low[used], high[used]
    return Terms(*rows, bool(options.get("outliers")), varying, x0, *_fixed_values(k, options))


def limit_codes(uplims: ArrayLike | None, lolims: ArrayLike | None, n: int) -> NDArray[np.int32]:
    """The Fortran's codes: 1 for an upper limit, −1 for a lower one, and 0 for a detection."""
    upper, lower = _marks("uplims", uplims, n), _marks("lolims", lolims, n)
    _refuse_rows(upper & lower, "is in both uplims and lolims")
    return upper.astype(np.int32) - lower


def _fixed_values(k: int, options: Mapping[str, Any]) -> tuple[NDArray[np.int32], Floats]:
    """The arguments HOLD and VALUE of the routine PLFITX."""
    hold, value = np.zeros(k, np.int32), np.zeros(k)
    if "through" in options:
        if "slope" in options:
            raise DataError("slope cannot be combined with through")
        hold[-1] = 1
        value = _finite("through", options["through"], (k,))
    elif "slope" in options:
        hold[0] = 1
        value[0] = _finite("slope", options["slope"], ())
    elif "slopes" in options:
        slopes = np.asarray(options["slopes"], object)
        if slopes.shape != (k - 1,):
            raise DataError(f"slopes must have a number or None for each of {k - 1} predictors")
        for place, slope in enumerate(slopes):
            if slope is not None:
                hold[place] = 1
                value[place] = _finite(f"slopes[{place}]", slope, ())
    return hold, value


def _finite(name: str, values: ArrayLike, shape: tuple[int, ...]) -> Floats:
    array = floats(name, values)
    if array.shape != shape or not np.isfinite(array).all():
        wanted = f"{shape[0]} finite numbers" if shape else "a finite number"
        raise DataError(f"{name} must be {wanted}")
    return array


def _marks(name: str, marks: ArrayLike | None, n: int) -> NDArray[np.bool_]:
    array = np.zeros(n, bool) if marks is None else np.asarray(marks)
    if array.shape != (n,) or array.dtype != bool:
        raise DataError(f"{name} must be an array of {n} booleans")
    return array


def _refuse_rows(bad: NDArray[np.bool_], fault: str) -> None:
    if bad.any():
        raise DataError(f"row {bad.argmax()} {fault}")
