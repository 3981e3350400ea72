"""The limits that the manual states, tried on both sides."""

import json
import sys

import numpy as np
import pytest
from numpy.testing import assert_allclose

import bces
import bces.legacy
from tests import by_hand

pytestmark = pytest.mark.filterwarnings("ignore::bces.FitWarning")
X, Y = np.array([1.0, 5, 9]), np.array([1.0, 9, 8])


def simulate(**options):
    return bces.simulate("tolman", **{"n": 5, "trials": 2, "seed": 1} | options)


def covariance(value):
    return bces.fit(X, Y, xerr=0.5, yerr=0.25, cov=value * 0.125)


@pytest.mark.parametrize(
    ("call", "allowed", "refused"),
    [
        (lambda v: bces.fit(X[:v], Y[:v]), 3, 2),
        (lambda v: bces.fit_many(X[:v], [Y[:v]]), 3, 2),
        (lambda v: bces.fit(X, Y).bootstrap(v, seed=1), 2, 1),
        (lambda v: bces.fit(X, Y).bootstrap(v, seed=1), 2.0, 2.5),
        (lambda v: bces.fit(X, Y).jackknife(workers=v), 1, 0),
        (lambda v: bces.fit(X, Y).jackknife(workers=v), -1, -2),
        (lambda v: bces.fit(X, Y).jackknife(workers=v), 1024, 1025),
        (lambda v: bces.fit(X, Y)["y|x"].interval(level=v), 0.001, 0),
        (lambda v: bces.fit(X, Y)["y|x"].interval(level=v), 0.999, 1),
        (lambda v: bces.fit(X, Y, yerr=100.0, model="wbe", clip=v), 0.5, 0),
        (lambda v: bces.fit(X, Y, yerr=v), 0.0, -1e-9),
        (lambda v: bces.fit(X - 1 + v, Y, log="x"), 1e-9, 0),
        (lambda v: bces.fit(X, Y, log="x")["y|x"].predict(v), 1e-9, 0),
        (lambda v: bces.fit(X, Y, xerr=0.1, yerr=0.1, corr=v), -1, -1.001),
        (lambda v: bces.fit(X * v, Y * v), 1e99, 1e100),
        (lambda v: bces.fit(X * v, Y * v), 1e-100, 1e-101),
        (lambda v: bces.fit(X * v, Y * 1e-60), 1e64, 1e66),
        (covariance, 1.049, 1.2),
        (covariance, -1.049, -1.2),
        (lambda v: simulate(n=v), 3, 2),
        (lambda v: simulate(trials=v), 2, 1),
        (lambda v: bces.Design(slope=1, x_range=(0, 1), scatter=v), 0, -0.01),
        (lambda v: bces.Design(slope=1, x_range=(0, 1), y_variance=(v, 1)), 0, -0.01),
        (lambda v: bces.Design(slope=1, x_range=(1, v)), 0.5, 1),
        (
            lambda v: bces.Design(
                slope=1, x_range=(0, 1), x_variance=4, y_variance=9, covariance=v
            ),
            -6,
            -6.01,
        ),
        (lambda v: bces.errors.tully_fisher(300, 9, -21, 0.1, v, 3, gamma=1), 0.5, 0),
        (lambda v: bces.errors.tully_fisher(300, 9, -21, 0.1, v, 3, gamma=1), 89.9, 90),
        (lambda v: bces.errors.tully_fisher(300, 9, -21, 0.1, v, 3, gamma=0), 90, 90.1),
        (lambda v: bces.errors.tully_fisher(v, 9, -21, 0.1, 60, 3, gamma=1), 0.5, 0),
        (lambda v: bces.errors.from_interval(v, 0.9), 0, -0.01),
    ],
)
def test_the_last_value_allowed_and_the_first_refused(call, allowed, refused):
    call(allowed)
    with pytest.raises(bces.DataError):
        call(refused)


@pytest.mark.parametrize(
    "call",
    [lambda v: bces.fit(X, Y).bootstrap(v), lambda v: simulate(n=v), lambda v: simulate(trials=v)],
)
def test_counts_end_at_ten_million(call):
    with pytest.raises(bces.DataError, match="limited to 10,000,000,"):
        call(10_000_001)


def test_a_covariance_may_be_too_large_by_what_its_decimals_explain():
    def fit(cov):
        # At most 0.025 · 0.035 = 0.000875.
        return bces.fit(X, Y, xerr=[0.02, 0.5, 0.5], yerr=[0.03, 0.5, 0.5], cov=[cov, 0.1, 0.1])

    assert fit(0.00087).n == fit(0.0009).n == 3
    with pytest.raises(bces.DataError, match="row 0"):
        fit(0.00089)


@pytest.mark.parametrize(("groups", "status"), [(1, 2), (2, 0), (30, 0), (31, 2)])
def test_compare_takes_two_to_thirty_groups_of_three_rows(run, tmp_path, groups, status):
    rows = [f"{x} {y + k * x} g{k}" for k in range(groups) for x, y in zip(X, Y, strict=True)]
    (tmp_path / "groups").write_text("\n".join(["x y kind", *rows, "1 2 few", "2 3 few", ""]))
    options = "--by kind --model wls --format json"
    result = run("compare", tmp_path / "groups", *options.split())
    assert result.status == status
    if not status:
        assert len(json.loads(result.out)["differences"]) == groups * (groups - 1) // 2
        assert "left out: few" in result.err


@pytest.mark.parametrize(
    ("model", "unused"), [("bces", ()), ("bes", ("cov",)), ("ols", ("xerr", "yerr", "cov"))]
)
def test_the_reference_ignores_what_its_model_has_no_place_for(draw, model, unused):
    reference = pytest.importorskip("bces.reference", exc_type=ImportError)
    sample = draw()
    expected = by_hand.line(**sample | dict.fromkeys(unused, 0))
    lines = reference.fit(**sample, model=model)
    found = lines.slope[0], lines.slope_variance[0], lines.scatter_variance[0]
    assert_allclose(found, [expected.slope, expected.slope_err**2, expected.scatter**2])
    for omit in ([], [0.5], [-1], [40]):
        with pytest.raises(bces.DataError):
            reference.jackknife(**sample, model=model, omit=omit)


@pytest.mark.skipif(sys.platform != "linux", reason="needs /dev/full")
def test_an_old_program_fails_if_it_cannot_print(example, tmp_path, monkeypatch, capsys):
    monkeypatch.setattr(sys, "argv", ["", str(example), str(tmp_path / "report"), "10", "1"])
    with open("/dev/full", "w") as full, monkeypatch.context() as patch:
        patch.setattr(sys, "stdout", full)
        assert bces.legacy.bces_regress() != 0
    assert "cannot write to standard output: No space left" in capsys.readouterr().err
