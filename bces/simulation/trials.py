"""Fit simulated samples, and see whether each line's interval holds its true slope."""

import math
from collections.abc import Iterable
from typing import NamedTuple

import numpy as np

from ..exceptions import DataError
from ..intervals.quantiles import critical_value
from ..models.base import Model
from ..models.many import estimate_many
from ..models.problem import Options
from ..results import Line
from ..results.solution import Solution
from ..sample import Sample


class Study(NamedTuple):
    options: Options
    level: float
    jackknife: bool
    true_slopes: list[float]

    def lines(self, model: Model) -> tuple[str, ...]:
        return model.lines[:1] if self.options.has_y_on_x_alone else model.lines

    def judge(self, model: Model, stacks: list[np.ndarray]) -> np.ndarray:
        """The (3, samples, lines) slopes, their errors, and 1 where the interval holds."""
        if self.jackknife or model.interval_method != "normal":
            return self.judge_samples(model, map(Sample._of_line, np.stack(stacks, axis=1)))
        estimates, _ = estimate_many(
            model, stacks, len(stacks[0]), self.options.legacy, 1, False, with_outliers=False
        )
        slopes, _, errors, _, _ = estimates
        margins = critical_value(self.level) * errors
        return self._judged(slopes, errors, slopes - margins, slopes + margins)

    def judge_samples(self, model: Model, samples: Iterable[Sample]) -> np.ndarray:
        """As `judge`, with one fit at a time."""
        each = [self._slope_intervals(model, sample) for sample in samples]
        return self._judged(*np.transpose(each, (2, 0, 1)))

    def _judged(
        self, slopes: np.ndarray, errors: np.ndarray, low: np.ndarray, high: np.ndarray
    ) -> np.ndarray:
        truths = self.true_slopes[: slopes.shape[1]]
        return np.array([slopes, errors, (low <= truths) & (truths <= high)])

    def _slope_intervals(self, model: Model, sample: Sample) -> list[tuple[float, ...]]:
        problem = model.problem(sample, self.options)
        if sample.limits is not None:
            try:
                model.check(problem)
            except DataError:  # it has too few detections, and so no lines
                return [(math.nan,) * 4] * len(problem.relations)
        solution = Solution.of(model, problem, model.estimate(problem), None)
        resampling = solution.jackknife(1, False) if self.jackknife else None
        lines = (Line(solution, resampling, index) for index in range(len(problem.relations)))
        return [(line.slope, line.slope_err, *line.interval("slope", self.level)) for line in lines]
