"""Opens the Fits and Lines that were pickled in format 1."""

import math
from typing import Any

from ..sample import Axis, Origin
from .fit import Fit
from .format_2 import restore_estimate, restore_sample, restore_solution
from .line import Line
from .solution import Resampling


def restore_fit(state: dict[str, Any]) -> Fit:
    stored, estimate = state["sample"], state["estimate"]
    axes = {name: Axis(**stored[name]) for name in ("x_axis", "y_axis")}
    origin = {"origin": stored["origin"] and Origin(**stored["origin"])}
    sample = restore_sample(**stored | axes | origin)
    solution = restore_solution(
        sample,
        state["model"],
        state["legacy"],
        state["clip"] or math.inf,
        restore_estimate(estimate["values"], estimate["flags"], estimate["kept"]),
    )
    resamplings = tuple(Resampling(**done) for done in state["resamplings"])
    return Fit(solution, state["notes"], resamplings).with_errors(state["method"])


def restore_line(state: dict[str, Any], name: str) -> Line:
    return restore_fit(state)[name]
