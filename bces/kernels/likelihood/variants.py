"""The four likelihoods, each compiled with the helpers that stand in for the general ones."""

from functools import lru_cache
from typing import NamedTuple

import numpy as np

from .. import batch
from ..runtime.allowance import Deferral
from ..runtime.compiler import Kernel, jit, jit_inline
from ..runtime.source import AS_WRITTEN, Variant
from . import chart, conditional, fit, flags, frame, profile, relations, sums, surface
from .line import chart as line_chart
from .line import frame as line_frame
from .line import limits as line_limits
from .line import sums as line_sums
from .maximum import starts
from .terms import chain
from .terms import chart as terms_chart
from .terms import sums as terms_sums

# A block's tables should stay in the processor's cache, and yet be long beside the cost of a call.
_ROWS_IN_A_BLOCK = 256
_CALLS_OF_A_REPORT = 500  # enough for the intervals of all four lines

PLAIN_LINE_OPTIONS = surface.plain_options(2)


@jit_inline
def _no_plane(
    of: surface.Surface, regression: np.ndarray, tilt: np.ndarray, by: np.ndarray
) -> bool:
    """A line never gets here, and need not compile the orthogonal plane."""
    return False


_OF_A_LINE = {
    surface.width_of: line_frame.width_of,
    frame.standardise: line_frame.standardise,
    frame.error_variance: line_frame.error_variance,
    frame.weights_of: line_frame.weights_of,
    chart.move: line_chart.move,
    chart.is_vertical: line_chart.is_vertical,
    starts.first_start: line_chart.first_start,
    sums.evaluate: line_sums.evaluate,
    sums.find_scores: line_sums.find_scores,
    conditional.describe_rows: line_sums.describe_rows,
    conditional.support: line_sums.support,
    conditional.is_at_pole: line_sums.is_at_pole,
    relations.tilt_plane: _no_plane,
}
_OF_A_LINE_WITH_LIMITS = _OF_A_LINE | {
    frame.standardise: line_limits.standardise,
    chart.is_bounded: line_chart.is_bounded_with_limits,
    sums.evaluate: line_limits.evaluate,
    sums.find_scores: line_limits.find_scores,
}
_OF_TERMS = {
    surface.size_of: terms_chart.size_of,
    frame.standardise: terms_sums.standardise,
    chart.hold_fixed: terms_chart.hold_fixed,
    chart.move: terms_chart.move,
    chart.to_point: terms_chart.to_point,
    chart.to_regression: terms_chart.to_regression,
    chart.find_tangents: terms_chart.find_tangents,
    chart.is_vertical: terms_chart.is_vertical,
    starts.least_starts: terms_chart.least_starts,
    starts.first_start: terms_chart.first_start,
    starts.later_start: terms_chart.later_start,
    sums.evaluate: terms_sums.evaluate,
    sums.find_scores: terms_sums.find_scores,
    conditional.describe_rows: terms_sums.describe_rows,
    conditional.has_run_off: terms_sums.has_run_off,
    conditional.is_at_pole: terms_sums.is_at_pole,
}


class Likelihood(NamedTuple):
    """One variant's kernels, and the work space that they need."""

    variant: Variant
    estimate: Kernel
    flag: Kernel
    refit: Kernel
    highest: Kernel
    probe: Kernel

    def size(self, k: int) -> int:
        """The number of parameters."""
        return k + k * (k + 1) // 2 + (terms_chart.OWN_SLOTS if self is WITH_TERMS else 0)

    def shapes(self, k: int, n: int) -> tuple[tuple[int, ...], ...]:
        return _shapes(self, k, n)


@lru_cache(64)
def _shapes(likelihood: Likelihood, k: int, n: int) -> tuple[tuple[int, ...], ...]:
    size = likelihood.size(k)
    if likelihood is WITH_TERMS:
        fields = size - terms_chart.OWN_SLOTS + terms_sums.OWN_ROWS
        return surface.space_shapes(k, size, n, fields, (chain.TABLES, _ROWS_IN_A_BLOCK // 2))
    if likelihood is PLANE:
        lanes = conditional.TABLES, _ROWS_IN_A_BLOCK
        return surface.space_shapes(k, size, n, size + frame.OWN_ROWS, lanes)
    return surface.space_shapes(k, size, n, line_frame.FIELDS, (conditional.TABLES, 1))


def _likelihood(variant: Variant, plain_steps: int) -> Likelihood:
    """A program's first fit and its intervals need not wait for the compiler. One that fits again
    is likely to fit many times, and is better served by compiling.

    The `plain_steps` take about a fifth of the time that compiling would.
    """
    first_fit, its_intervals = Deferral(1, plain_steps), Deferral(_CALLS_OF_A_REPORT, plain_steps)
    return Likelihood(
        variant,
        estimate=Kernel(fit.estimate, variant, first_fit),
        flag=Kernel(flags.flag, variant, first_fit),
        refit=Kernel(fit.refit, variant),
        highest=Kernel(profile.highest, variant, its_intervals),
        probe=Kernel(profile.probe, variant, its_intervals),
    )


PLANE = _likelihood(AS_WRITTEN, 4_000_000)
LINE = _likelihood(Variant("line", _OF_A_LINE), 400_000)
LINE_WITH_LIMITS = _likelihood(Variant("line with limits", _OF_A_LINE_WITH_LIMITS), 4_000_000)
WITH_TERMS = _likelihood(Variant("terms", _OF_TERMS), 10_000_000)


@jit
def _fit_and_flag(data: np.ndarray, legacy: bool, space: batch.Space) -> int:
    arrays = space.rows, space.lanes, space.vectors, space.matrices
    of_set, work = surface.open_space(data, 2, space.options, *arrays)
    findings = fit.fit_likelihood(of_set, work, space.scores, space.estimates).findings
    return findings | flags.flag_likelihood(
        of_set, work, space.scores, space.estimates[0], space.evidence
    )


many_lines = batch.many_kernel("many of mle", _OF_A_LINE | {batch.fit_and_flag: _fit_and_flag})
