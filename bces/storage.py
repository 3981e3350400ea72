"""How a Fit is pickled: as plain values and arrays, so that later releases can open it.

Pickles name `restore_fit` and `restore_line`, so those must stay here. A change to the state, or to
the layout of its arrays, needs a new FORMAT and a migration from each earlier one.
"""

import math
from typing import Any

from .exceptions import DataError
from .line import Line
from .models import MODELS, Estimate
from .results import Fit
from .sample import Axis, Origin, Sample
from .solution import Resampling, Solution

FORMAT = 1


def fit_state(
    solution: Solution, notes: tuple[str, ...], resamplings: tuple[Resampling, ...], method: str
) -> dict[str, Any]:
    sample = solution.sample
    return {
        "format": FORMAT,
        "sample": {
            **sample._asdict(),
            "x_axis": sample.x_axis._asdict(),
            "y_axis": sample.y_axis._asdict(),
            "origin": sample.origin and sample.origin._asdict(),
        },
        "model": solution.model.name,
        "legacy": solution.legacy,
        "clip": None if math.isinf(solution.clip) else solution.clip,
        "estimate": solution.estimate._asdict(),
        "notes": notes,
        "resamplings": [dict(vars(done)) for done in resamplings],
        "method": method,
    }


def restore_fit(state: dict[str, Any]) -> Fit:
    if state["format"] > FORMAT:
        raise DataError(f"this fit was stored in format {state['format']}: it needs a newer bces")
    stored = state["sample"]
    sample = Sample(**stored)._replace(
        x_axis=Axis(**stored["x_axis"]),
        y_axis=Axis(**stored["y_axis"]),
        origin=stored["origin"] and Origin(**stored["origin"]),
    )
    solution = Solution(
        sample,
        MODELS[state["model"]],
        state["legacy"],
        state["clip"] or math.inf,
        Estimate(**state["estimate"]),
    )
    resamplings = tuple(Resampling(**done) for done in state["resamplings"])
    return Fit(solution, state["notes"], resamplings).with_errors(state["method"])


def restore_line(state: dict[str, Any], name: str) -> Line:
    return restore_fit(state)[name]
