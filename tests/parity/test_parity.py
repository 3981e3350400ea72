"""The random cases of the default run. With no Fortran it fails: it never skips."""

import json
from itertools import product

import pytest

from validation.parity.cases import DEFAULT_CASES
from validation.parity.command import main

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
            if method == "fit" and line in ("bisector", "orthogonal"):
                quantities = quantities + IFAB
            for quantity in quantities:
                yield model, method, line, quantity, formulas


def searches_and_planes():
    """With the fewest cases that each must have had."""
    for model in ("york", "wbe", "mle", "mle+limits"):
        own, lines = ("scatter_err", LINES["bces"]) if "mle" in model else ("chi2", ["y|x"])
        quantities = QUANTITIES | dict.fromkeys(["bootstrap", "jackknife"], ERRORS[:3])
        quantities["fit"] = [*ESTIMATES, *ERRORS[:3], own]
        for line, (method, names) in product(lines, quantities.items()):
            least = 80 if method == "jackknife" else 250
            if "mle" in model:  # it has one case in six of those of the others
                least //= 6
            yield from (((model, method, line, name, "paper"), least) for name in names)
    for plane, method in product(["y|x", "orthogonal"], list(QUANTITIES)[:3]):
        names = ["slopes", *ESTIMATES[1:]]
        if method == "fit":
            names.append("covariance")
        yield from ((("plane", method, plane, name, "paper"), 250) for name in names)


@pytest.mark.parametrize(
    "share", [1 / 3, pytest.param(1, marks=pytest.mark.release)], ids=["a third", "all"]
)
def test_the_four_implementations_agree_on_everything(capsys, share):
    parts = ["--only=lines", "--only=searches", "--only=planes"]
    status = main(["--format", "json", f"--cases={round(share * DEFAULT_CASES)}", *parts])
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
    others = dict(searches_and_planes())
    assert set(parity) == {*everything_to_compare(), *others}
    assert set(rows("numba", "oracle")) == set(rows("Fortran", "oracle"))
    assert set(rows("numba", "oracle")) >= {
        *everything_to_compare(),
        *(key for key in others if key[:2] == ("plane", "fit")),
        *((model, "fit", "y|x", "slope_err", "paper") for model in ("york", "wbe")),
    }
    for key, least in others.items():
        assert parity[key]["cases"] >= share * least, key
        assert parity[key]["tolerance"] == (1e-10 if key[0] == "plane" else 1e-8), key
        # A resampling's errors are held to what the tolerance of its replicates can do to them,
        # and York's scatter is 0. All such values count as ill-conditioned.
        is_york_scatter = key[0] in ("york", "wbe") and key[3] == "scatter_variance"
        if key[1] in ("bootstrap", "jackknife") or is_york_scatter:
            assert parity[key]["slack_used"] <= 1, key
        else:
            assert parity[key]["worst"] <= parity[key]["tolerance"], key
        if key[3] in ("slope", "slopes"):
            assert parity[key]["ill_conditioned"] < 0.2 * parity[key]["values"], key
    for row in map(parity.get, everything_to_compare()):
        assert row["cases"] >= share * 1000, row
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
