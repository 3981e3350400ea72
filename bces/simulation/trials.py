"""Fit simulated samples, and see whether each interval holds the true value."""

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


class Target(NamedTuple):
    """One number that is judged."""

    line: str
    parameter: str
    truth: float


class Study(NamedTuple):
    options: Options
    level: float
    jackknife: bool
    true_slopes: list[float]  # of each line
    true_intercept: float  # of y|x
    true_scatter: float

    def targets(self, model: Model) -> list[Target]:
        """Each line's slope; or where that is fixed, what is fitted."""
        if self.options.slopes is not None:
            intercept = Target("y|x", "intercept", self.true_intercept)
            scatter = Target("y|x", "scatter", self.true_scatter)
            return [intercept, scatter] if model.has_scatter else [intercept]
        lines = model.lines[:1] if self.options.has_y_on_x_alone else model.lines
        pairs = zip(lines, self.true_slopes, strict=False)
        return [Target(line, "slope", truth) for line, truth in pairs]

    def judge(self, model: Model, stacks: list[np.ndarray]) -> np.ndarray:
        """The (3, samples, targets) estimates, their errors, and 1 where the interval holds."""
        if self.jackknife or model.interval_method != "normal":
            return self.judge_samples(model, map(Sample._of_line, np.stack(stacks, axis=1)))
        estimates, _ = estimate_many(
            model, stacks, len(stacks[0]), self.options.legacy, 1, False, with_outliers=False
        )
        slopes, _, errors, _, _ = estimates
        margins = critical_value(self.level) * errors
        truths = [target.truth for target in self.targets(model)]
        holds = (slopes - margins <= truths) & (truths <= slopes + margins)
        return np.array([slopes, errors, holds])

    def judge_samples(self, model: Model, samples: Iterable[Sample]) -> np.ndarray:
        """As `judge`, with one fit at a time."""
        return np.transpose([self._fitted(model, sample) for sample in samples], (2, 0, 1))

    def _fitted(self, model: Model, sample: Sample) -> list[tuple[float, float, bool]]:
        """For each target: its estimate, its error and whether its interval holds."""
        problem, targets = model.problem(sample, self.options), self.targets(model)
        if sample.limits is not None:
            try:
                model.check(problem)
            except DataError:  # it has too few detections, and so no lines
                return [(math.nan, math.nan, False)] * len(targets)
        solution = Solution.of(model, problem, model.estimate(problem), None)
        resampling = solution.jackknife(1, False) if self.jackknife else None
        found = []
        for name, parameter, truth in targets:
            index = problem.relations.index(name)
            line = Line(solution, resampling, index)
            if parameter == "slope" and line.exists and line.interval_method == "profile":
                holds = model.profile_holds(problem, solution.estimate, index, truth, self.level)
            else:
                low, high = line.interval(parameter, self.level)
                holds = low <= truth <= high
            found.append((getattr(line, parameter), getattr(line, f"{parameter}_err"), holds))
        return found
