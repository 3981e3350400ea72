"""Fit simulated samples, and see whether each line's interval holds its true slope."""

from typing import NamedTuple

import numpy as np

from ..intervals.quantiles import critical_value
from ..models.base import Model
from ..models.many import estimate_many
from ..models.problem import Options
from ..results import Line
from ..results.solution import Solution
from ..sample import Sample


class Study(NamedTuple):
    legacy: bool
    level: float
    jackknife: bool
    true_slopes: list[float]

    def judge(self, model: Model, stacks: list[np.ndarray]) -> np.ndarray:
        """The (3, samples, lines) slopes, their errors, and 1 where the interval holds."""
        if self.jackknife or model.interval_method != "normal":
            each = [self._slope_intervals(model, data) for data in np.stack(stacks, axis=1)]
            slopes, errors, low, high = np.transpose(each, (2, 0, 1))
        else:
            estimates, _ = estimate_many(
                model, stacks, len(stacks[0]), self.legacy, 1, False, with_outliers=False
            )
            slopes, _, errors, _, _ = estimates
            margins = critical_value(self.level) * errors
            low, high = slopes - margins, slopes + margins
        truths = self.true_slopes[: len(model.lines)]
        return np.array([slopes, errors, (low <= truths) & (truths <= high)])

    def _slope_intervals(self, model: Model, data: np.ndarray) -> list[tuple[float, ...]]:
        problem = model.problem(Sample._of_line(data), Options(self.legacy))
        solution = Solution.of(model, problem, model.estimate(problem), None)
        resampling = solution.jackknife(1, False) if self.jackknife else None
        lines = (Line(solution, resampling, index) for index in range(len(model.lines)))
        return [(line.slope, line.slope_err, *line.interval("slope", self.level)) for line in lines]
