"""OLS planes: those of BCES, with no errors."""

import numpy as np

from .base import PlaneProblem
from .bces import BcesPlanes


class OlsPlanes(BcesPlanes):
    name = "ols"
    uses_errors = False

    def problem(self, data: np.ndarray, names: tuple[str, ...]) -> PlaneProblem:
        problem = PlaneProblem(data.copy(), names)
        problem.errors[:] = 0
        return problem


MODEL = OlsPlanes()
