"""The likelihood fit: BCES with each row weighted by its errors, and the terms of real samples."""

import math
from collections.abc import Sequence
from functools import cached_property

import numpy as np

from ..exceptions import DataError
from ..kernels import layout
from ..kernels.flags import residuals
from ..kernels.flags.spread import chi_squared_point
from ..kernels.likelihood import variants
from ..kernels.likelihood.settings import ALL_STARTS, DISTINCT, NEAR_STARTS
from ..kernels.likelihood.surface import (
    COVARIANCE,
    FRAME,
    ORIGIN,
    REGRESSION,
    SANDWICH,
    SCATTER_AXIS,
    Surface,
)
from ..resampling import LINES_COST, Recipe
from ..sample import Flag, Sample, error_matrices
from ..vocabulary import LINES
from .base import Ends, Model
from .estimates import Estimate, estimate_shape, rows_for
from .likelihood import FittedMoments, Maximum, pose
from .problem import PLAIN, Options, Problem
from .profile import Region
from .trust.diagnosis import least_reliable
from .trust.judging import evidence_flags, far_from_relation, outlier_flags, spread_flags
from .trust.shape_flags import moments_of_x, shape_flags

_LEAST_DEFICIT = 3.0  # in σ, of the predictors' variance below what their errors alone must give
_FAR_CUT = 3.0  # in spreads of y, from the nearest row
_MOST_DISCORD = 2.5  # between the χ² of two halves of a sample: 50 rows each seldom differ so


class Mle(Model):
    name = "mle"
    lines = LINES[:4]
    takes = frozenset({"limits", "weights", "cuts", "outliers", "varying_scatter", "fixed values"})
    models_every_predictor = True
    interval_method = "profile"
    spared_when_analytic = ("dominant-row",)
    many_kernel = variants.many_lines

    def seen(self, columns: np.ndarray, k: int = 2) -> np.ndarray:
        """Correlations that rounding has left just past their bound are shrunk to it."""
        if not np.count_nonzero(columns[2 * k :]):
            return columns
        if k == 2:
            excess = np.abs(columns[4]) > columns[1] * columns[3]
            if excess.any():
                columns = columns.copy()
                columns[4, excess] = np.copysign(columns[1] * columns[3], columns[4])[excess]
            return columns
        correlations = error_matrices.correlations(error_matrices.triangles_of(columns, k), k)
        if (shortfalls := error_matrices.shortfalls(correlations, k)).any():
            columns = columns.copy()
            columns[2 * k :] /= 1 + shortfalls
        return columns

    def check(self, problem: Problem) -> None:
        sample = problem.sample
        if sample.cuts is not None and problem.options.scatter_pivot is not None:
            raise DataError(
                "varying_scatter cannot be fitted together with kept_above or kept_below: the "
                "chance that a row is kept then has no closed form"
            )
        if sample.limits is not None and (count := np.sum(sample.limits == 0)) <= problem.k:
            raise DataError(
                f"too few detections: {count} of the {problem.n:,} rows, and the rest are limits; "
                f"a fit needs at least {problem.k + 1}"
            )

    def notes(self, sample: Sample) -> tuple[str, ...]:
        """A cut that shaped a sample has rows beside it. One in the wrong units has none."""
        if sample.cuts is None:
            return ()
        gaps = np.abs(sample.cuts - sample.y).min(axis=1)
        spread = math.sqrt(max(sample.y.var(), np.median(sample.errors[-1])))
        return tuple(
            f"{argument} is so far from every row that it changes nothing: check its units"
            for argument, gap in zip(("kept_above", "kept_below"), gaps, strict=True)
            if _FAR_CUT * spread < gap < math.inf
        )

    def estimate(self, problem: Problem) -> Estimate:
        return _Fitted(problem).estimate

    def judge(self, problem: Problem) -> tuple[Estimate, list[Flag]]:
        fitted = _Fitted(problem)
        flags = fitted.find_flags()
        return fitted.estimate, flags

    def has_few_rows(
        self, method: str, detections: float, k: int = 2, options: Options = PLAIN
    ) -> bool:
        """A profile interval holds with any number, unless more than the line is to be learnt."""
        has_more = options.outliers or options.scatter_pivot is not None
        return (method != "analytic" or has_more) and super().has_few_rows(method, detections, k)

    def profile_interval(
        self, problem: Problem, estimate: Estimate, relation: int, slope: int, level: float
    ) -> Ends:
        if (region := self._slope_region(problem, estimate, relation, slope, level)) is None:
            value = estimate.coefficients(relation)[slope]
            return value, value
        return region.slope(problem.relations[relation])

    def profile_holds(
        self, problem: Problem, estimate: Estimate, relation: int, value: float, level: float
    ) -> bool:
        if (region := self._slope_region(problem, estimate, relation, 0, level)) is None:
            return value == estimate.coefficients(relation)[0]
        return region.interval_holds(problem.relations[relation], value)

    def _slope_region(
        self, problem: Problem, estimate: Estimate, relation: int, slope: int, level: float
    ) -> Region | None:
        """None if the slope is fixed, or the rows lie exactly on the relation."""
        narrow = self.maximum(problem, estimate).by_information
        errors = [found.standard_errors(relation)[slope] for found in (estimate, narrow)]
        return None if errors[0] == 0 else Region(problem, estimate, level, errors, last=slope)

    def scatter_interval(
        self, problem: Problem, estimate: Estimate, relation: int, level: float
    ) -> Ends:
        maximum = self.maximum(problem, estimate)
        if maximum.unit == 0:
            return 0.0, 0.0
        errors = [
            self.scatter_errs(problem, found)[relation]
            for found in (estimate, maximum.by_information)
        ]
        return Region(problem, estimate, level, errors).scatter(problem.relations[relation])

    def scatter_slope_interval(self, problem: Problem, estimate: Estimate, level: float) -> Ends:
        errors = self.maximum(problem, estimate).scatter_slope_errs
        if math.isnan(errors[0]):
            return -math.inf, math.inf
        return Region(problem, estimate, level, errors).scatter_slope()

    def maximum(self, problem: Problem, estimate: Estimate) -> Maximum:
        """An estimate that was stored by version 1.1 has none, and is fitted again for it."""
        if estimate.maximum is None:
            estimate.maximum = self.estimate(problem).maximum
        return estimate.maximum

    def many_work_space(self, n: int) -> Sequence[np.ndarray]:
        return [np.empty(shape) for shape in variants.LINE.shapes(2, n)]

    def most_jackknife_rows(self, problem: Problem) -> int:
        if problem.options.outliers:
            return 2_000
        return 20_000 if problem.k == 2 else 10_000

    def bootstrap_recipe(self, problem: Problem) -> Recipe:
        return self._recipe(problem, problem.n)

    def jackknife_recipe(self, problem: Problem) -> Recipe:
        return self._recipe(problem, problem.n - 1)

    def _recipe(self, problem: Problem, rows: int) -> Recipe:
        posed, k, relations = pose(problem), problem.k, len(problem.fitted)

        def work_space() -> list[np.ndarray]:
            drawn, estimates = (
                np.empty((len(posed.data), rows)),
                np.empty(estimate_shape(k, relations)),
            )
            return [drawn, *posed.work_space(rows), estimates]

        is_plain = len(posed.data) == len(problem.data)
        return Recipe(
            posed.kernels.refit.compiled,
            (posed.data, k, posed.options, _starts_of_a_replicate(problem, self.estimate(problem))),
            work_space,
            problem.n,
            shape=(k + 1, relations),
            cost=k**3 * (1 if is_plain else 8) * (problem.n + LINES_COST),
            refits=True,
        )


def _starts_of_a_replicate(problem: Problem, estimate: Estimate) -> int:
    """Where the precise and the poor rows call for different scatters, a resample can have two
    maxima though the sample has one."""
    if estimate.findings & layout.RIVAL_MAXIMUM:
        return ALL_STARTS
    *slopes, intercept = estimate.coefficients(0)
    variances = problem.error_variances(slopes) + estimate.scatter_variance.item(0)
    if not variances.min() > 0:
        return 1
    squares = (problem.values[-1] - intercept - slopes @ problem.values[:-1]) ** 2 / variances
    halves = [half.mean() for half in np.array_split(squares[np.argsort(variances)], 2)]
    return NEAR_STARTS if max(halves) > _MOST_DISCORD * min(halves) else 1


class _Fitted:
    """A fit whose work space is still at hand, for its tests."""

    def __init__(self, problem: Problem) -> None:
        self.problem, k = problem, problem.k
        self.posed = posed = pose(problem)
        self.space, self.scores = posed.work_space(problem.n), np.empty((posed.size, problem.n))
        self.out, value = np.empty((3, *estimate_shape(k, len(problem.fitted)))), np.empty(1)
        findings = posed.kernels.estimate(*posed[1:], *self.space, self.scores, self.out, value)
        if problem.options.scatter_pivot is not None and self._is_beaten(value.item(), findings):
            self.out[:], findings = math.nan, layout.NO_MAXIMUM
        wide, narrow, scatter_errs = map(problem.picked, self.out)
        self.estimate = Estimate(wide, k, findings, scatter_err=scatter_errs[0])
        if not math.isnan(wide.item(0)):
            *_, vectors, matrices = self.space
            self.estimate.maximum = Maximum(
                value.item(),
                Estimate(narrow, k, findings, scatter_err=scatter_errs[1]),
                vectors[ORIGIN, :k].copy(),
                matrices[FRAME, :k, :k].copy(),
                vectors[REGRESSION, : len(self.scores)].copy(),
                matrices[COVARIANCE].copy(),
                matrices[SANDWICH].copy(),
                self._outlier_probability() if problem.options.outliers else None,
            )

    def _is_beaten(self, log_likelihood: float, findings: int) -> bool:
        """Whether a constant scatter is likelier than this varying one. The climb from there has
        then run off, and left only a lesser maximum, which mostly has no scatter at all."""
        variance = self.out.item(0, rows_for(self.problem.k).scatter_variance, 0)
        if not (findings & layout.RIVAL_MAXIMUM or variance == 0):
            return False
        posed, options, constant = self.posed, self.posed.options.copy(), np.empty(1)
        options[SCATTER_AXIS] = -1
        space = *posed.work_space(self.problem.n), *map(np.empty_like, (self.scores, self.out))
        posed.kernels.estimate(posed.data, posed.k, options, *space, constant)
        return constant.item() > log_likelihood + DISTINCT

    @cached_property
    def surface(self) -> Surface:
        return self.posed.open(self.space)[0]

    def _outlier_probability(self) -> np.ndarray:
        if self.surface.frame.item(self.problem.k - 1, self.problem.k - 1) == 0:  # all are on it
            return np.zeros(self.problem.n)
        return (1 - self.surface.residuals[residuals.BELONGING]).clip(0, 1)

    def find_flags(self) -> list[Flag]:
        """It can also find that there is no plane after all, and then clears the estimate."""
        problem, estimate, evidence = self.problem, self.estimate, np.empty(residuals.EVIDENCE)
        if estimate.maximum is None or estimate.maximum.unit == 0:
            return []
        distances = self._distances()
        arguments = *self.posed[1:], *self.space, self.scores, self.out[0], evidence
        findings, flags = self.posed.kernels.flag(*arguments), []
        if problem.k > 2 and problem.sample.cuts is None:
            moments = FittedMoments(problem, estimate.maximum)
            if _contradicts_its_errors(problem, moments):
                estimate.values[:] = math.nan
                return []
            flags = shape_flags(problem, estimate, moments)
        elif findings & _SPREAD_FINDINGS:
            deviations = FittedMoments(problem, estimate.maximum).deviations
            flags = spread_flags(findings, problem, estimate, deviations)
        flags += evidence_flags(findings, evidence, problem, estimate)
        if problem.options.outliers:
            return flags
        if problem.options.scatter_pivot is not None:  # the general test takes one σ for all rows
            return flags + far_from_relation(problem, np.asarray(distances))
        return flags + outlier_flags(problem, distances)

    def _distances(self) -> np.ndarray | None:
        """Of each detection from the relation in σ, and by how much it breaks each limit. They are
        needed only where the general test of outliers cannot see."""
        limits = self.problem.sample.limits
        if limits is None and self.problem.options.scatter_pivot is None:
            return None
        rows = self.surface.residuals
        distances = rows[residuals.DEVIATION] / np.sqrt(rows[residuals.VARIANCE])
        return (
            np.abs(distances)
            if limits is None
            else np.where(limits, limits * distances, np.abs(distances))
        )


_SPREAD_FINDINGS = layout.WEAK_CORRELATION | layout.DOMINANT_X | layout.DOMINANT_Y | layout.SKEWED_X


def _contradicts_its_errors(problem: Problem, moments: FittedMoments) -> bool:
    """Whether the predictors vary less in some direction than their errors alone must make them.

    The likelihood then has its maximum at a steep plane, whose tilt is chance.
    """
    _, direction, spreads = least_reliable(moments_of_x(moments), moments.typical_errors[:-1, :-1])
    along = np.append(direction / spreads, 0)
    variances = error_matrices.variances_along(problem.errors, along)
    if not variances.all():
        return False
    values = along @ problem.values
    chi_squared = np.sum((values - np.average(values, weights=1 / variances)) ** 2 / variances)
    return bool(chi_squared < chi_squared_point(problem.n - 1.0, -_LEAST_DEFICIT))


MODEL = Mle()
