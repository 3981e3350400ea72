"""Which of a port's values miss, and why."""

from typing import Any, NamedTuple

import numpy as np

from ..oracles.quantities import Floats
from ..parity.tally import excess
from .exercise import LINES, QUANTITIES, Exercise
from .slips import ORIGINAL, OTHERS, bces_with, best_explanation, unexplained

_SLOPES = ("eq. 9", "eq. 23", "the bisector of those two", "the orthogonal line of those two")
_INFLUENCES = ("eq. 11", "eq. 24", "eq. 26", "eq. 28")
_FEW_DIGITS = (
    "the formulas are right to about five digits and no more: compute in double precision, and "
    "write 17 digits"
)


class Cause(NamedTuple):
    text: str
    original_fault: int | None = None  # its number in docs/migrating.md


class Judgement(NamedTuple):
    exercise: Exercise
    found: Floats  # (cases, quantities, lines)
    given: np.ndarray  # which of those the port has
    missed: np.ndarray
    causes: list[Cause]

    def misses(self) -> list[dict[str, Any]]:
        cases = list(self.exercise.inputs)
        return [
            {
                "case": cases[c],
                "line": LINES[k],
                "quantity": QUANTITIES[q],
                "formula": formula(q, k),
                "found": float(self.found[c, q, k]),
                "expected": float(self.exercise.expected[c, q, k]),
                "tolerance": float(self.exercise.tolerance[c, q, k]),
            }
            for c, q, k in np.argwhere(self.missed)
        ]


def formula(quantity: int, line: int) -> str:
    """Where the paper has it."""
    influence = _INFLUENCES[line]
    return (
        _SLOPES[line],
        "the mean of y, less the slope times the mean of x",
        f"the variance of the influence of {influence}",
        f"the variance of eq. 12, with the influence of {influence}",
        f"eq. 31, with the influence of {influence}",
    )[quantity]


def judge(exercise: Exercise, found: Floats, given: np.ndarray) -> Judgement:
    missed = given & (excess(found, exercise.expected, exercise.tolerance) > 1)
    causes = _causes(exercise, found, given, missed) if missed.any() else []
    return Judgement(exercise, found, given, missed, causes)


def _causes(
    exercise: Exercise, found: Floats, given: np.ndarray, missed: np.ndarray
) -> list[Cause]:
    inputs = list(exercise.inputs.values())
    wanted = frozenset(ORIGINAL if exercise.formulas == "legacy" else ())
    slips = best_explanation(inputs, found, given, wanted)
    causes = [Cause(text) for name, text in OTHERS.items() if name in slips]
    for name, (row, text) in ORIGINAL.items():
        if name in slips - wanted:
            causes.append(Cause(text, row))
        elif name in wanted - slips:
            causes.append(Cause(f"fault {row} of the original is mended, but was asked for"))

    left = missed & unexplained(inputs, found, given, slips)
    if left.any():
        # Each quantity builds on those before it, so the first that fails is the one to look at.
        q, k, c = np.argwhere(left.transpose(1, 2, 0))[0]
        causes.append(
            Cause(
                f"no known slip explains {left.sum():,} of the misses; the first is the "
                f"{QUANTITIES[q]} of {LINES[k]} ({formula(q, k)}), in {list(exercise.inputs)[c]}"
            )
        )
    with np.errstate(all="ignore"):
        slipped = np.array([bces_with(data, slips) for data in inputs])
    is_rough = excess(found, slipped, np.fmax(exercise.tolerance, 1e-8 * abs(slipped))) > 1
    if not causes or (missed & ~left & is_rough).sum() > given.sum() / 2:
        causes.append(Cause(_FEW_DIGITS))
    return causes
