"""The default run of `python -m validation`. With no Fortran it fails: it never skips."""

import json
from itertools import product

from validation.command import main

LINES = {
    "bces": ["y|x", "x|y", "bisector", "orthogonal"],
    "ols": ["y|x", "x|y", "bisector", "orthogonal", "rma", "mean"],
    "wls": ["y|x"],
}
ESTIMATES = ["slope", "intercept", "scatter_variance"]
ERRORS = ["slope_err", "intercept_err", "covariance", "scatter_err"]
QUANTITIES = {
    "fit": [*ESTIMATES, *ERRORS, "scatter"],
    "bootstrap replicate": ESTIMATES,
    "jackknife replicate": ESTIMATES,
    "bootstrap": ERRORS,
    "jackknife": ERRORS,
}
IFAB = ["slope_err_ifab_exact", "slope_err_ifab_bound"]


def everything_to_compare():
    for (model, lines), formulas in product(LINES.items(), ["paper", "legacy"]):
        for line, (method, quantities) in product(lines, QUANTITIES.items()):
            has_ifab = method == "fit" and line in ("bisector", "orthogonal")
            for quantity in quantities + IFAB * has_ifab:
                yield model, method, line, quantity, formulas


def test_the_four_implementations_agree_on_everything(capsys):
    status = main(["--format", "json"])
    output = capsys.readouterr()
    assert output.err == ""
    report = json.loads(output.out)
    assert not report["misses"], json.dumps(report["misses"][:10], indent=1, ensure_ascii=False)
    assert status == 0
    assert all(row["witnesses"] == row["implementations"] for row in report["rows"])

    def rows(*implementations):
        keys = ("model", "method", "line", "quantity", "formulas")
        between = [
            row for row in report["rows"] if tuple(row["implementations"]) == implementations
        ]
        return {tuple(row[key] for key in keys): row for row in between}

    parity = rows("numba", "Fortran")
    assert set(parity) == set(everything_to_compare())
    assert set(rows("numba", "oracle")) == set(rows("Fortran", "oracle")) == set(parity)
    for row in parity.values():
        assert row["cases"] >= 1000, row
        assert row["worst"] <= 1e-10, row
        # The rule for ill-conditioned values must stay the exception.
        assert row["ill_conditioned"] < 0.2 * row["values"], row

    for implementation in ("numba", "Fortran", "oracle"):
        recorded = rows(implementation, "recorded")
        runs = [recorded[model, "fit", "y|x", "slope", "legacy"]["cases"] for model in LINES]
        assert runs == [9, 3, 3]
        assert (("any", "random stream", "-", "rows", "legacy") in recorded) == (
            implementation != "oracle"
        )
