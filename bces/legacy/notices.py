"""What a report cannot say without changing: which of its numbers are wrong, and by how much."""

import math
from collections.abc import Iterable, Iterator
from typing import TYPE_CHECKING

from ..vocabulary import FLAG_MEANINGS
from .formats import e_format
from .report_rows import Resampled, Row

if TYPE_CHECKING:
    from ..sample import Flag

_ADVICE = {
    "weak-correlation": "use the y|x line",
    "dominant-row": "if the row is sound, use 'bces fit --jackknife'",
    "skewed-x": "use the y|x line",
    "uneven-errors": "use 'bces fit --model mle'",
    "unstable-bootstrap": "use the spread that 'bces fit --bootstrap' gives",
}
_TOLERANCE = 0.01
_ROUNDING = 1e-10
_LARGEST_SCALE = 1e120
_Y_ON_X, _ORTHOGONAL = 0, 3
# Each number of a Row: its name, and the value beside which it may be mere rounding.
_QUANTITIES = (
    ("slope", "slope"),
    ("slope error", "slope"),
    ("intercept", "intercept"),
    ("intercept error", "intercept"),
    ("scatter", "scatter"),
    ("scatter error", "scatter"),
    ("IFAB slope error", "slope"),
)


def out_of_range(x_range: float, y_range: float) -> Iterator[str]:
    scales = (x_range, y_range, y_range / x_range) if y_range else (x_range,)
    if not all(1 / _LARGEST_SCALE <= scale <= _LARGEST_SCALE for scale in scales):
        yield "squares on this scale can overflow or vanish and spoil the report: rescale x or y"


def left_out(resampled: Resampled) -> Iterator[str]:
    method, drawn, used, *_ = resampled
    if max(used) < drawn:
        yield (
            f"{drawn - max(used)} of the {drawn} {method} resamples are left out: "
            "they give no line, as with no spread in x or in y"
        )
    if min(used) < max(used):
        yield (
            f"up to {max(used) - min(used)} {method} resamples are left out of some lines only, "
            "whose slope is not finite in them"
        )


def passed_on(flags: Iterable["Flag"]) -> list["Flag"]:
    """Those that the Fortran programs test too, since the two kinds must say the same."""
    return [flag for flag in flags if flag.name in _ADVICE]


def flagged(flag: "Flag") -> str:
    """With no figure, so that the Fortran programs say the very same. Rows count from 1."""
    row = f" (above all, row {flag.rows[0] + 1})" if flag.rows else ""
    return (
        f"{flag.name} (touches {', '.join(flag.lines)}): {FLAG_MEANINGS[flag.name]}{row}; "
        f"{_ADVICE[flag.name]}"
    )


def no_line(label: str, cause: str) -> str:
    return (
        f"{label} does not exist, and its numbers mean nothing: {cause}; "
        "'bces fit' gives the lines that do"
    )


def about_line(label: str, line: int, correlated: bool, old: Row, right: Row) -> Iterator[str]:
    """The notice, if any, on the analytic row of a BCES or OLS line."""
    if not math.isfinite(right.slope):
        cause = "x or y has no spread beyond its errors, or they do not vary together"
        yield no_line(label, "x has no spread beyond its errors" if line == _Y_ON_X else cause)
        return
    cause = "correlated errors"
    if old.slope * right.slope < 0:
        cause = "the wrong root"
    elif line == _ORTHOGONAL and right.slope < 0:
        cause = "correlated errors and a negative slope" if correlated else "a negative slope"
    yield from wrong_numbers(label, cause, old, right)


def wrong_numbers(label: str, cause: str, old: Row, right: Row) -> Iterator[str]:
    """The notice, if any, that lists the numbers of a row that are off by more than 1%."""
    if not math.isfinite(right.slope):  # no resamples
        return
    details = []
    for (name, beside), shown, true in zip(_QUANTITIES, old, right, strict=True):
        allowed = _TOLERANCE * abs(true) + _ROUNDING * abs(getattr(right, beside))
        if math.isfinite(true) and not abs(shown - true) <= allowed:
            percent = f" ({shown / true - 1:+.0%})" if abs(shown) < 1e6 * abs(true) else ""
            details.append(f"\n    {name:<16}{e_format(shown)} should be{e_format(true)}{percent}")
    if details:
        heading = f"{label} is off because of {cause}; 'bces fit' gives the right numbers:"
        yield heading + "".join(details)
