"""Opens the Fits and Lines that were pickled in format 1."""

import math
from typing import Any

from ..models.estimates import Estimate
from ..sample import Axis, Origin, Sample
from .fit import Fit
from .line import Line
from .solution import Resampling, Solution


def restore_fit(state: dict[str, Any]) -> Fit:
    stored, estimate = state["sample"], state["estimate"]
    sample = Sample(**stored)._replace(
        x_axis=Axis(**stored["x_axis"]),
        y_axis=Axis(**stored["y_axis"]),
        origin=stored["origin"] and Origin(**stored["origin"]),
    )
    solution = Solution(
        sample,
        state["model"],
        state["legacy"],
        state["clip"] or math.inf,
        Estimate(estimate["values"], estimate["flags"], estimate["kept"]),
    )
    resamplings = tuple(Resampling(**done) for done in state["resamplings"])
    return Fit(solution, state["notes"], resamplings).with_errors(state["method"])


def restore_line(state: dict[str, Any], name: str) -> Line:
    return restore_fit(state)[name]
