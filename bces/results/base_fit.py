"""A fit for any number of predictors: its kinds of error and its reports. `fit` has its views."""

import math
import warnings
from abc import abstractmethod
from collections.abc import Iterator, Mapping
from typing import TYPE_CHECKING, Any, Self, TypeVar

import numpy as np

from ..arguments import MOST_RESAMPLES, whole_number
from ..exceptions import DataError, FitWarning
from ..models.problem import Options
from ..resampling import settle_seed
from ..sample import Flag, Sample
from ..vocabulary import STREAMS, check_choice, line_index
from .relation import Relation
from .significance.fixed_test import FixedTest, fixed_test
from .solution import Resampling, Solution

if TYPE_CHECKING:
    from ..posterior import Posterior

Each = TypeVar("Each", bound=Relation)


class BaseFit(Mapping[str, Each]):
    __slots__ = ("_current", "_notes", "_resamplings", "_solution")
    _View: type[Each]

    def __init__(
        self,
        solution: Solution,
        notes: tuple[str, ...],
        resamplings: tuple[Resampling, ...] = (),
        current: Resampling | None = None,
    ) -> None:
        self._solution, self._notes = solution, notes
        self._resamplings = resamplings
        self._current = current

    def __getitem__(self, name: str) -> Each:
        index = line_index(name, self._solution.relations, self.shape)
        return self._View(self._solution, self._current, index)

    def __iter__(self) -> Iterator[str]:
        return iter(self._solution.relations)

    def __len__(self) -> int:
        return len(self._solution.relations)

    @property
    def model(self) -> str:
        return self._solution.model.name

    @property
    def shape(self) -> str:
        """What was fitted: a "line" or a "plane"."""
        return self._solution.sample.shape

    @property
    @abstractmethod
    def log(self) -> Any: ...

    @property
    @abstractmethod
    def pivot(self) -> Any: ...

    @property
    def formulas(self) -> str:
        return "legacy" if self.options.legacy else "paper"

    @property
    def chi2(self) -> float | None:
        """The least χ², for a model with no intrinsic scatter; else None."""
        value = self._solution.estimate.chi_squared.item(0)
        return None if math.isnan(value) else value

    @property
    def n(self) -> int:
        """The rows fitted: those given, less any masked, omitted or clipped."""
        return self._solution.n

    @property
    def sample(self) -> Sample:
        """The data as they were fitted, read-only."""
        self._solution.sample.columns.flags.writeable = False
        return self._solution.sample

    @property
    def options(self) -> Options:
        """Its `outliers`, `scatter_pivot`, `slopes` and `through`, in the fitted space."""
        return self._solution.options

    @property
    def warnings(self) -> tuple[str, ...]:
        if not self._resamplings:
            return self._notes
        later = (
            note for done in self._resamplings for note in self._solution.resampling_notes(done)
        )
        return self._notes + tuple(dict.fromkeys(later))

    @property
    def flags(self) -> tuple[str, ...]:
        """The reasons not to trust the errors in use, by name. `warnings` says what to do."""
        return tuple(flag.name for flag in self._solution.flags(self._current))

    @property
    def flags_by_warning(self) -> dict[str, Flag]:
        """For each of the `warnings` that a flag gave: its `name`, `lines` and `rows`."""
        flags = (flag for done in (None, *self._resamplings) for flag in self._solution.flags(done))
        return {self._solution.warning_of(flag): flag for flag in flags if flag.cause}

    @property
    def n_limits(self) -> int:
        """How many of the `n` rows are limits in y."""
        limits = self._solution.sample.limits
        return 0 if limits is None else int(np.count_nonzero(limits))

    @property
    def dof(self) -> int:
        return self.n - self._solution.problem.free

    @property
    def log_likelihood(self) -> float | None:
        """For mle, the maximum of log L with all its constants, in the fitted space; else None."""
        maximum = self._solution.maximum
        return None if maximum is None else maximum.log_likelihood

    @property
    def outlier_probability(self) -> np.ndarray | None:
        """In a fit with `outliers`, the chance that each row used is one; else None."""
        if not self.options.outliers:
            return None
        maximum = self._solution.maximum
        return (
            np.full(self.n, math.nan) if maximum is None else np.array(maximum.outlier_probability)
        )

    @property
    def outlier_fraction(self) -> float | None:
        """In a fit with `outliers`, their share of the population; else None."""
        if not self.options.outliers:
            return None
        maximum = self._solution.maximum
        return math.nan if maximum is None else maximum.outlier_fraction

    @property
    def fixed_test(self) -> FixedTest | None:
        """With a fixed slope or point, its test against the free fit; else None."""
        return fixed_test(self._solution, self._current) if self.options.n_fixed else None

    @property
    def advice(self) -> str | None:
        """The one next step for the whole fit, or None if nothing calls for one."""
        from .advice import advise

        return advise([self])

    @property
    def _posterior(self) -> "Posterior | None":
        return None if self._current is None else self._current.posterior

    @property
    def draws(self) -> dict[str, np.ndarray] | None:
        """A posterior's "slope", "intercept" and "scatter" of y|x, and "correlation"; else None."""
        if self._posterior is None:
            return None
        return {name: values.copy() for name, values in self._posterior.draws.items()}

    @property
    def effective_draws(self) -> float | None:
        """The least effective size among a posterior's `draws`; else None."""
        return None if self._posterior is None else self._posterior.effective_draws

    @property
    def r_hat(self) -> float | None:
        """The greatest R-hat among a posterior's `draws`; else None."""
        return None if self._posterior is None else self._posterior.r_hat

    @property
    def method(self) -> str:
        """Where the errors come from: "analytic", "bootstrap", "jackknife" or "posterior"."""
        return "analytic" if self._current is None else self._current.method

    @property
    def resamplings(self) -> dict[str, Resampling]:
        return self._by_method

    @property
    def _by_method(self) -> dict[str, Resampling]:
        return {done.method: done for done in self._resamplings}

    @property
    def seed(self) -> int | None:
        """The seed of the posterior in use, or else of the bootstrap: given or drawn."""
        if self._posterior is not None:
            return self._posterior.seed
        return self.resamplings["bootstrap"].seed if "bootstrap" in self.resamplings else None

    @property
    def n_resamples(self) -> int | None:
        return self.resamplings["bootstrap"].count if "bootstrap" in self.resamplings else None

    def bootstrap(
        self,
        n_resamples: int = 10_000,
        *,
        seed: Any = None,
        stream: str = "default",
        workers: int | None = None,
        progress: bool | None = None,
    ) -> Self:
        """This fit with the errors of a bootstrap over whole rows.

        Parameters
        ----------
        n_resamples : int
        seed : int or numpy.random.Generator, optional
            By default one is drawn, and kept in the result's `seed`.
        stream : {"default", "legacy"}
            "legacy" draws the rows that the old programs did.
        workers : int, optional
            Threads; by default one for each core. The results do not depend on it.
        progress : bool, optional
            Forces a bar on or off. By default there is one on a terminal, for long runs.

        Returns
        -------
        Fit or PlaneFit
            With the same estimates.

        Examples
        --------
        >>> import bces
        >>> fit = bces.fit_table(bces.read_table("examples/colour_magnitude.dat"))
        >>> fit.bootstrap(10_000, seed=1)["y|x"].slope_err
        0.015
        """
        n_resamples = whole_number("n_resamples", n_resamples, 2, MOST_RESAMPLES)
        check_choice("stream", stream, STREAMS)
        done = self._solution.bootstrap(n_resamples, settle_seed(seed), stream, workers, progress)
        return self._including(done)

    def jackknife(self, *, workers: int | None = None, progress: bool | None = None) -> Self:
        """This fit with the errors of a jackknife, which are the ones to use with few rows.

        Parameters
        ----------
        workers : int, optional
            Threads; by default one for each core. The results do not depend on it.
        progress : bool, optional
            Forces a bar on or off. By default there is one on a terminal, for long runs.

        Returns
        -------
        Fit or PlaneFit
            With the same estimates.

        Examples
        --------
        >>> import bces
        >>> fit = bces.fit_table(bces.read_table("examples/colour_magnitude.dat"))
        >>> fit.jackknife()["y|x"].slope_err
        0.016
        """
        done = self._solution.jackknife(workers, progress)
        return self._including(done)

    def posterior(
        self,
        draws: int = 10_000,
        *,
        seed: Any = None,
        gaussians: int = 2,
        workers: int | None = None,
        progress: bool | None = None,
    ) -> Self:
        """This mle fit of a line as a posterior, with the model and priors of linmix.

        It takes correlated errors and limits, and refuses the fit's other options by name.

        Parameters
        ----------
        draws : int
        seed : int or numpy.random.Generator, optional
            By default one is drawn, and kept in the result's `seed`.
        gaussians : int
            How many describe the population of true x.
        workers : int, optional
            Threads; by default one for each core. The results do not depend on it.
        progress : bool, optional
            Forces a bar on or off. By default there is one on a terminal, for long runs.

        Returns
        -------
        Fit
            With `draws`, `effective_draws` and `r_hat`. Its estimates are medians, its errors half
            of the central 68%, and its intervals and bands percentiles. Each draw gives all four
            lines. It is flagged "not-converged" if the chains fall short.

        Examples
        --------
        >>> import bces
        >>> fit = bces.fit_table(bces.read_table("examples/colour_magnitude.dat"), model="mle")
        >>> posterior = fit.posterior(seed=1)
        >>> posterior["y|x"].slope, posterior.draws["slope"].shape
        (-0.11, (10000,))
        """
        from .draws import draw_posterior

        done = draw_posterior(
            self._solution,
            draws,
            seed=seed,
            gaussians=gaussians,
            workers=workers,
            progress=progress,
        )
        return self._including(done)

    def _including(self, done: Resampling) -> Self:
        """It issues the resampling's warnings, which point at the caller's caller."""
        for note in self._solution.resampling_notes(done):
            warnings.warn(note, FitWarning, stacklevel=3)
        resamplings = {**self._by_method, done.method: done}
        return type(self)(self._solution, self._notes, tuple(resamplings.values()), done)

    def with_errors(self, method: str) -> Self:
        """This fit with another of its kinds of error.

        Parameters
        ----------
        method : {"analytic", "bootstrap", "jackknife", "posterior"}
            Any but the first must have been made already.

        Returns
        -------
        Fit or PlaneFit

        Examples
        --------
        >>> import bces
        >>> fit = bces.fit_table(bces.read_table("examples/colour_magnitude.dat"))
        >>> fit.jackknife().with_errors("analytic") == fit
        True
        """
        if method != "analytic" and method not in self.resamplings:
            made = ", ".join(["analytic", *self.resamplings])
            raise DataError(f"this fit has no {method!r} errors, only: {made}")
        return type(self)(
            self._solution, self._notes, self._resamplings, self._by_method.get(method)
        )

    def to_dict(self, level: float | None = None) -> dict[str, Any]:
        """The fit as the command prints it in JSON, with None for NaN.

        Parameters
        ----------
        level : float, optional
            Adds confidence intervals at this level, such as 0.95.

        Returns
        -------
        dict
            It has these keys, where they apply.

            - `model`, `formulas`, `n`, `n_limits`, `log`, `pivot`: what was fitted. The shell's
              `--by` adds `by` and `group`.
            - `flags`, `warnings`, `advice`: the flags of the last kind of error, every warning, and
              the next step. Each line and kind of error has its own `flags` too.
            - `source`, `columns`, `expressions`, `error_level`, `n_left_out`, `left_out`: the file,
              how each role was read, and the rows that were not used.
            - `n_resamples`, `seed`, `stream`: of a bootstrap.
            - `posterior`: its `draws`, `seed`, `gaussians`, `effective_draws`, `r_hat`, `priors`.
            - `chi2`, `dof`, `clip`, `clipped`: of york and wbe.
            - `log_likelihood`, `outlier_fraction`, `outlier_probability`, `likely_outliers`,
              `scatter_pivot`, `kept_above`, `kept_below`: of mle and its terms. `likely_outliers`
              and `clipped` count a file's lines or rows from 1.
            - `effective_rows`, with weights; `fixed` and `fixed_test`, with a fixed value.
            - `lines.NAME`: `slope`, `intercept` and `scatter`, each with its analytic `_err`, and
              `covariance`. The bisector and the orthogonal line add `slope_err_ifab`, mle adds
              `information_errors`, and a varying scatter adds `scatter_slope` and its `_err`.
            - `lines.NAME.bootstrap`, `lines.NAME.jackknife`: `slope_mean`, `intercept_mean`, each
              `_err`, `covariance` and `n_missing`. A bootstrap adds `slope_spread` and
              `intercept_spread`.
            - `lines.NAME.posterior`: the medians, each with `_err`, `_err_low` and `_err_high`.
            - Beside each kind of error: `slope_interval`, `intercept_interval`, `scatter_interval`
              and `interval_method`, with a level; `zero_scatter_interval`, if the scatter is 0; and
              with the shell's `--predict`, a list of `predictions`, each with `x`, `y`,
              `confidence`, `prediction`, `level` and `extrapolated`.

            A plane has `predictors`, and `planes` for `lines`. Its slopes' keys are plural.

        Examples
        --------
        >>> import bces
        >>> fit = bces.fit_table(bces.read_table("examples/colour_magnitude.dat"))
        >>> fit.to_dict()["lines"]["y|x"]["slope"]
        -0.106
        """
        from ..reports.records import fit_record

        return fit_record(self, level)

    def report(self, format: str = "table", level: float | None = None, **options: Any) -> str:
        """The fit as text.

        Parameters
        ----------
        format : {"table", "json", "csv", "latex", "html"}
        level : float, optional
            Adds confidence intervals at this level, such as 0.95.
        **options
            As in the shell: `lines` to show, `xlabel` and `ylabel` for the columns' names, and
            `math_labels` to let those hold mathematics between dollar signs.

        Returns
        -------
        str

        Examples
        --------
        >>> import bces
        >>> fit = bces.fit_table(bces.read_table("examples/colour_magnitude.dat"))
        >>> "-0.106 ± 0.015" in fit.report()
        True
        """
        from ..reports import report_fits
        from .advice import advise

        advice = advise([self], options.get("lines"))
        return report_fits(self, format, level, advice=advice, **options)

    def _arguments(self) -> dict[str, Any]:
        return {name[1:]: getattr(self, name) for name in BaseFit.__slots__}

    def __repr__(self) -> str:
        return self.report()

    def _repr_html_(self) -> str:
        return self.report("html")
