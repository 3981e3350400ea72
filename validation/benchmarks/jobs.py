"""Our side of each comparison: through the public interface, up to reading the slope's error."""

from collections.abc import Callable
from typing import Any

import numpy as np

import bces

from .timing import simulated, simulated_plane

Job = Callable[[], object]


def _fit(columns: tuple[np.ndarray, ...], model: str = "bces") -> bces.Fit:
    x, xerr, y, yerr, cov = columns
    if model == "wls":
        return bces.fit(x, y, yerr=yerr, model="wls")
    return bces.fit(x, y, xerr=xerr, yerr=yerr, cov=cov, model=model)


def fit(n: int, model: str = "bces") -> Job:
    columns = simulated(n)
    return lambda: _fit(columns, model)["y|x"].slope_err


def fits_with_terms(n: int) -> dict[str, Job]:
    """An mle fit with each term alone. The cut and the limits each take half of the objects."""
    whole, doubled = np.array(simulated(n)), np.array(simulated(2 * n))
    middle, cut = np.median(whole[2]), np.median(doubled[2])
    censored, is_limit = whole.copy(), whole[2] < middle
    censored[2, is_limit] = middle

    def job(columns: np.ndarray, **term: Any) -> Job:
        x, xerr, y, yerr, cov = columns
        errors: dict[str, Any] = {"xerr": xerr, "yerr": yerr, "cov": cov}
        return lambda: bces.fit(x, y, **errors, model="mle", **term)["y|x"].slope_err

    return {
        "outliers": job(whole, outliers=True),
        "a cut": job(doubled[:, doubled[2] > cut], kept_above=cut),
        "varying scatter": job(whole, varying_scatter=True),
        "limits": job(censored, uplims=is_limit),
        "weights": job(whole, weights=np.linspace(1, 3, n)),
        "a fixed slope": job(whole, slope=2),
    }


def bootstrap(n: int, count: int = 10_000, model: str = "bces", **options: Any) -> Job:
    return bootstrap_of(simulated(n), count, model, **options)


def bootstrap_of(
    columns: tuple[np.ndarray, ...], count: int, model: str = "bces", **options: Any
) -> Job:
    """From the arrays, so with the checks and the fit."""
    return lambda: _fit(columns, model).bootstrap(count, seed=1, **options)["y|x"].slope_err


def plane(n: int, model: str = "bces", count: int = 0, **options: Any) -> Job:
    """With two predictors; and with a bootstrap, if there is a count."""
    values, cov = simulated_plane(n)

    def job() -> object:
        fitted = bces.fit_plane(values[:, :2], values[:, 2], cov=cov, model=model)
        return (fitted.bootstrap(count, seed=1, **options) if count else fitted)["y|x"].slope_errs

    return job


def jackknife(n: int) -> Job:
    fitted = _fit(simulated(n))
    return lambda: fitted.jackknife(workers=1)["y|x"].slope_err


def fit_many(sets: int, n: int) -> Job:
    x, xerr, y, yerr, cov = simulated(sets, n)
    return lambda: bces.fit_many(x, y, xerr=xerr, yerr=yerr, cov=cov, workers=1).slope_err
