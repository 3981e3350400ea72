"""`bces.fit_many`: one model on many data sets of one size."""

from dataclasses import dataclass
from typing import Any

import numpy as np

from .arrays import covariance_unit, errors_in_unit, in_unit, plain
from .diagnosis import ERRORS_EXCEED_SPREAD, causes
from .exceptions import DataError, warn
from .fitting import check_suits_model
from .kernels import layout
from .kernels.batch import estimate_many_lines, estimate_many_weighted, screen_many
from .models import MODELS, Model
from .parallel import Worker, run_in_chunks
from .sample import LEAST_ROWS, make_sample
from .vocabulary import FORMULAS, check_choice

_ROWS_PER_CHUNK = 1 << 15


@dataclass(frozen=True, eq=False)
class Fits:
    """Each array has a row for each data set and a column for each of `lines`."""

    model: str
    lines: tuple[str, ...]
    slope: np.ndarray
    intercept: np.ndarray
    slope_err: np.ndarray
    intercept_err: np.ndarray
    covariance: np.ndarray


def fit_many(
    x: Any,
    y: Any,
    *,
    xerr: Any = None,
    yerr: Any = None,
    cov: Any = None,
    model: str = "bces",
    formulas: str = "paper",
    workers: int | None = None,
    progress: bool | None = None,
) -> Fits:
    """Fit each row of (k, n) arrays, with the checks and the numbers of `bces.fit`.

    Any argument may be smaller and is then broadcast, so that all sets can share x or their
    errors. Lines that do not exist are NaN, and one `FitWarning` counts them.
    """
    chosen = MODELS[check_choice("model", model, MODELS)]
    legacy = check_choice("formulas", formulas, FORMULAS) == "legacy"
    stacks, masks, k = _stacks(x, xerr, y, yerr, cov)
    out, flags = estimate_many(chosen, stacks, k, legacy, workers, progress)

    # The few sets that the kernel's screen doubts go through the checks of a single fit.
    doubtful = (flags & (layout.SUSPECT_INPUT | layout.ROW_WITHOUT_VARIANCE)) != 0
    for mask in masks:
        if mask is not None:
            doubtful |= mask.any(axis=1)
    if chosen.family == layout.WLS:
        doubtful |= stacks[layout.XERR].any(axis=1)
    for index in np.flatnonzero(doubtful).tolist():
        out[:, index], flags[index] = _refit(chosen, stacks, masks, index, legacy)

    for note in _notes(flags, out[layout.SLOPE], legacy):
        warn(note)
    return Fits(chosen.name, chosen.lines, *out)


def estimate_many(
    model: Model,
    stacks: list[np.ndarray],
    k: int,
    legacy: bool,
    workers: int | None = None,
    progress: bool | None = None,
) -> tuple[np.ndarray, np.ndarray]:
    """The (5, k, lines) estimates and the flags of five C-ordered (k or 1, n) stacks, unchecked."""
    n = stacks[layout.X].shape[1]
    seen = [np.zeros((1, n)) if i in model.ignored else stack for i, stack in enumerate(stacks)]
    out = np.empty((layout.PUBLIC_QUANTITIES, k, len(model.lines)))
    flags = np.empty(k, np.int32)
    by_moments = model.family == layout.MOMENTS
    kernel = (estimate_many_lines if by_moments else estimate_many_weighted).compiled
    trailing = (flags, out) if by_moments else (flags, out, model.family)

    def make_worker() -> Worker:
        estimates = np.empty((layout.QUANTITIES, len(model.lines)))

        def work(start: int, stop: int) -> None:
            kernel(*seen, legacy, start, stop, estimates, *trailing)
            screen_many(*stacks, start, stop, flags)

        return work

    chunk = max(1, _ROWS_PER_CHUNK // n)
    run_in_chunks(make_worker, k, chunk, label="fits", workers=workers, progress=progress)
    return out, flags


def _stacks(
    x: Any, xerr: Any, y: Any, yerr: Any, cov: Any
) -> tuple[list[np.ndarray], list[np.ndarray | None], int]:
    """The five arguments and their masks as (k or 1, n) arrays, and k."""
    x, y = plain("x", x), plain("y", y)
    shapes: list[tuple[int, ...]] = sorted(
        (x.values.shape, y.values.shape), key=lambda shape: (len(shape), shape)
    )
    if len(shapes[1]) != 2 or shapes[0] not in (shapes[1], shapes[1][1:], (1, *shapes[1][1:])):
        raise DataError(
            f"x and y must be (k, n) arrays, or one of them (n,); their shapes are "
            f"{x.values.shape} and {y.values.shape}"
        )
    k, n = shapes[1]
    if n < LEAST_ROWS:
        raise DataError(f"a fit needs at least {LEAST_ROWS} rows, and each set has {n}")

    stacks, masks = [], []
    for name, column, unit in (
        ("x", x, x.unit),
        ("xerr", plain("xerr", 0.0 if xerr is None else xerr), x.unit),
        ("y", y, y.unit),
        ("yerr", plain("yerr", 0.0 if yerr is None else yerr), y.unit),
        ("cov", plain("cov", 0.0 if cov is None else cov), covariance_unit(x.unit, y.unit)),
    ):
        shape: tuple[int, ...] = column.values.shape
        if shape not in ((), (n,), (1, n), (k, 1), (k, n)):
            raise DataError(f"{name} has shape {shape}, which does not fit {k} sets of {n} rows")
        full = (shape[0] if len(shape) == 2 else 1, n)
        convert = errors_in_unit if name.endswith("err") else in_unit
        values = np.broadcast_to(convert(name, column, unit), full)
        stacks.append(np.require(values, np.float64, ["C", "A"]))
        masks.append(None if column.mask is None else np.broadcast_to(column.mask, full))
    return stacks, masks, k


def _refit(
    model: Model, stacks: list[np.ndarray], masks: list[Any], index: int, legacy: bool
) -> tuple[np.ndarray, int]:
    def of_this_set(stack: np.ndarray) -> np.ndarray:
        return stack[min(index, len(stack) - 1)]

    x, xerr, y, yerr, cov = (
        of_this_set(stack)
        if mask is None
        else np.ma.array(of_this_set(stack), mask=of_this_set(mask))
        for stack, mask in zip(stacks, masks, strict=True)
    )
    try:
        sample = make_sample(x, y, xerr, yerr, cov)
        check_suits_model(sample, model)
    except DataError as fault:
        cause = str(fault).replace("; nan_policy='omit' leaves", "; a masked array leaves")
        raise DataError(f"data set {index}: {cause}") from None
    estimate = model.estimate(sample.data, legacy)
    return estimate.values[: layout.PUBLIC_QUANTITIES], estimate.flags


def _notes(flags: np.ndarray, slopes: np.ndarray, legacy: bool) -> list[str]:
    flagged = np.flatnonzero(flags)
    lacking = flagged[np.isnan(slopes[flagged]).any(axis=1)]
    false = flagged[flags[flagged] & ERRORS_EXCEED_SPREAD != 0] if legacy else flagged[:0]
    return [
        f"in {sets.size:,} of {flags.size:,} data sets {outcome}; in set {sets[0]}, the first, "
        f"{causes(int(flags[sets[0]]))}"
        for sets, outcome in (
            (lacking, "a line does not exist and is NaN"),
            (false, "the legacy formulas give numbers for lines that do not exist"),
        )
        if sets.size
    ]
