"""Measure, on simulated inputs, the sizes that docs/migrating.md quotes.

python -m validation.departures
"""

import io
import warnings
from pathlib import Path

import numpy as np

import bces
from bces.legacy.programs import PROGRAMS

from ..parity.against import simulate_case

RECORDED = Path(__file__).parents[1] / "recorded"
CASES, SEED = 1000, 1

Pair = tuple[bces.Fit, bces.Fit]


def _table(program: str, index: int) -> np.ndarray:
    return np.loadtxt(io.StringIO(simulate_case(program, SEED, index).table))


def _fit(program: str, table: np.ndarray, formulas: str = "legacy") -> bces.Fit:
    columns: dict = dict(zip(PROGRAMS[program].columns, table.T, strict=True))
    return bces.fit(**columns, model=PROGRAMS[program].model, formulas=formulas)


def _pair(program: str, table: np.ndarray) -> Pair:
    return _fit(program, table), _fit(program, table, "paper")


def _recorded(name: str) -> np.ndarray:
    return np.loadtxt(RECORDED / name / "input.dat")


def _show(title: str, changes: list[float]) -> None:
    sizes = np.abs(changes)
    print(
        f"{title}: median size {np.nanmedian(sizes):.1%}, from {np.nanmin(changes):+.1%} "
        f"to {np.nanmax(changes):+.1%} ({np.isfinite(sizes).sum()} inputs)"
    )


def _show_change(title: str, pairs: list[Pair], line: str, quantity: str) -> None:
    changes = [getattr(a[line], quantity) / getattr(b[line], quantity) - 1 for a, b in pairs]
    _show(f"{title}, {line} {quantity}", changes)


def formulas() -> None:
    tables = [_table("bces_regress", index) for index in range(CASES)]
    correlated = [_pair("bces_regress", table) for table in tables if table[:, 4].any()]
    for line in ("y|x", "x|y", "bisector", "orthogonal"):
        _show_change("correlated errors", correlated, line, "slope_err")
    plain = [_pair("bces_regress", table) for table in tables if not table[:, 4].any()]
    falling = [pair for pair in plain if pair[1]["orthogonal"].slope < 0]
    _show_change("negative slope", falling, "orthogonal", "intercept_err")
    for line in ("bisector", "orthogonal"):
        _show(f"IFAB, {line}", [a[line].slope_err_ifab / a[line].slope_err - 1 for a, _ in plain])

    wls = [_pair("wls_regress", _table("wls_regress", index)) for index in range(CASES)]
    negative = [pair for pair in wls if pair[0]["y|x"].scatter_variance < 0]
    for quantity in ("slope", "slope_err"):
        _show_change("negative intrinsic variance", negative, "y|x", quantity)

    old, right = _pair("bces_regress", _recorded("bces_regress-covariance-changes-sign"))
    print(f"wrong root: {old['orthogonal'].slope:.3g} for {right['orthogonal'].slope:.3g}")
    table = _recorded("bces_regress-uncorrelated")
    true = _fit("bces_regress", table)["y|x"].slope
    table[:, 1] = 1.5 * table[:, 0].std()
    print(f"x errors 1.5 spreads: {_fit('bces_regress', table)['y|x'].slope:.3g} for {true:.3g}")


def faults() -> None:
    table = _recorded("bces_regress-thousand-rows")
    cut, whole = (_fit("bces_regress", np.tile(table, (k, 1)))["y|x"].slope_err for k in (1, 2))
    print(f"1,000 rows of 2,000: slope_err {cut / whole - 1:+.0%}")

    draws = np.arange(10**9 - 1000, 10**9).astype(np.float32) * np.float32(1e-9)
    print(f"draws in 10^9 that round to 1: {np.count_nonzero(draws >= 1)}")

    table = _recorded("wls_regress-tolman")
    borrowed = np.column_stack([table[::2, :2], np.abs(table[1::2, 0])])
    misread, true = (_fit("wls_regress", rows)["y|x"] for rows in (borrowed, table))
    print(
        f"a column too few: {misread.slope:.2f} ± {misread.slope_err:.2f} "
        f"for {true.slope:.2f} ± {true.slope_err:.2f}"
    )


if __name__ == "__main__":
    with warnings.catch_warnings(action="ignore", category=bces.FitWarning):
        formulas()
        faults()
