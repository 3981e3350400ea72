"""bces.reference, and the extension under it, on good and bad arguments."""

import importlib
import sys

import _bces_fortran
import numpy as np
import pytest
from numpy.testing import assert_allclose, assert_array_equal

import bces
from bces import reference
from bces.resampling.streams import LEGACY_BLOCK, LegacyStream

X = np.array([0.3, 1.1, 2.4, 2.9, 4.2, 5.5, 7.0])
Y = np.array([9.1, 6.2, 6.6, 3.1, 2.8, -1.5, -2.0])
ERRORS = {"xerr": 0.2, "yerr": np.linspace(0.2, 0.6, 7), "cov": -0.02}


@pytest.mark.parametrize("model", ["bces", "ols", "wls", "wbe", "york", "mle"])
def test_a_replicate_is_the_fit_of_its_rows(model):
    rows = np.array([[0, 0, 2, 3, 5, 6, 6], [6, 5, 4, 3, 2, 1, 0]])
    boot = reference.bootstrap(X, Y, **ERRORS, model=model, rows=rows)
    jack = reference.jackknife(X, Y, **ERRORS, model=model)
    for replicates, k, chosen in [(boot, 0, rows[0]), (boot, 1, rows[1]), (jack, 6, np.arange(6))]:
        errors = ERRORS | {"yerr": ERRORS["yerr"][chosen]}
        fit = reference.fit(X[chosen], Y[chosen], **errors, model=model)
        for name, values in replicates._asdict().items():
            assert_array_equal(values[k], getattr(fit, name, 0))


def test_bes_leaves_out_the_covariance():
    ours = bces.fit(X, Y, **ERRORS, model="bes")
    theirs = reference.fit(X, Y, **ERRORS, model="bes")
    assert_allclose(theirs.slope, [line.slope for line in ours.values()], 1e-12)
    assert not np.allclose(theirs.slope, reference.fit(X, Y, **ERRORS).slope)


@pytest.mark.parametrize("model", ["york", "mle"])
def test_drawn_rows_are_those_of_the_legacy_stream(model):
    rows = reference.legacy_stream(5, 21, 7)[1].reshape(3, 7)
    drawn = reference.bootstrap(X, Y, **ERRORS, model=model, n_resamples=3, seed=5)
    assert_array_equal(drawn, reference.bootstrap(X, Y, **ERRORS, model=model, rows=rows))


@pytest.mark.parametrize("seed", [0, 5, -5, 10**9, 2**40])
def test_every_seed_restarts_the_stream(seed):
    first, second = (reference.bootstrap(X, Y, n_resamples=3, seed=seed) for _ in range(2))
    assert_array_equal(first.slope, second.slope)


def test_any_layout_and_type_of_array_serves():
    x = np.arange(14, dtype=">i4")[::-2]
    y = np.broadcast_to(Y, (2, 7))[0]  # read-only
    assert_array_equal(reference.fit(x, y), reference.fit(x.tolist(), Y.tolist()))


@pytest.mark.parametrize("model", ["bces", "ols", "wls", "york", "mle"])
@pytest.mark.parametrize("formulas", ["paper", "legacy"])
@pytest.mark.parametrize("x", [np.full(7, 0.1), np.r_[X[1:], np.nan], np.r_[X[1:], np.inf]])
def test_with_no_line_everything_is_nan(model, formulas, x):
    assert np.isnan(np.hstack(reference.fit(x, Y, **ERRORS, model=model, formulas=formulas))).all()


@pytest.mark.parametrize(
    ("function", "arguments", "cause"),
    [
        (reference.fit, {"x": [], "y": []}, "x has 0 rows"),
        (reference.fit, {"x": 1.0}, "one-dimensional"),
        (reference.fit, {"y": Y[:5]}, "y has 5 rows, not 7"),
        (reference.fit, {"yerr": np.ones((2, 7))}, "yerr has shape"),
        (reference.fit, {"y": ["a"] * 7}, "not an array of real numbers"),
        (reference.fit, {"y": [[1], [1, 2]]}, "not an array of real numbers"),
        (reference.fit, {"y": Y + 1j}, "not an array of real numbers"),
        (reference.fit, {"y": np.ma.masked_less(Y, 0)}, "masked"),
        (reference.fit, {"model": "odr"}, "model must be"),
        (reference.fit, {"clip": 5}, "clip does not apply to the bces model"),
        (reference.fit, {"model": "york", "clip": 0}, "clip"),
        (reference.fit, {"model": "york", "uplims": X > 5}, "uplims does not apply"),
        (reference.fit, {"model": "mle", "lolims": [1, 2]}, "array of 7 booleans"),
        (reference.fit, {"model": "mle", "uplims": X > 5, "lolims": X > 6}, "row 6 is in both"),
        (reference.fit, {"formulas": "old"}, "formulas must be"),
        (reference.bootstrap, {"n_resamples": 0}, "n_resamples is 0"),
        (reference.bootstrap, {"n_resamples": 2**32 + 1}, "n_resamples is"),
        (reference.bootstrap, {"rows": [[7] * 7]}, "from 0 to 6"),
        (reference.bootstrap, {"rows": [[-1] * 7]}, "from 0 to 6"),
        (reference.bootstrap, {"rows": [[2**32] * 7]}, "from 0 to 6"),
        (reference.bootstrap, {"rows": [[0.5] * 7]}, "integers"),
        (reference.bootstrap, {"rows": [[0] * 6]}, "rows has shape"),
        (reference.jackknife, {"omit": [7]}, "from 0 to 6"),
    ],
)
def test_bad_arguments_are_refused(function, arguments, cause):
    with pytest.raises(bces.DataError, match=cause):
        function(**{"x": X, "y": Y} | arguments)


FIVE, THREE, EMPTY = [X] * 5, [X] * 3, np.empty(0)
PLANE, HELD = [np.ones((7, 3)), np.ones((3, 3, 7))], [[0] * 3, [0.0] * 3]


@pytest.mark.parametrize(
    ("routine", "arguments"),
    [
        ("bess", [X, X, X[:3], X, X]),
        ("bess", [EMPTY] * 5),
        ("wlss", [X, X, 1.0]),
        ("sixlin", [X, EMPTY]),
        ("sixlin", [X, None]),
        ("bcfit", [False, 1, *FIVE]),
        ("bcfit", [False, 7, *FIVE]),
        ("wlfit", [False, EMPTY, EMPTY, EMPTY]),
        ("bcboot", [False, 4, -1, False, [1], -1, *FIVE]),
        ("bcboot", [False, 4, 2, True, [1] * 7, -1, *FIVE]),
        ("bcboot", [False, 4, 1, True, [8] * 7, -1, *FIVE]),
        ("wlboot", [False, 1, True, [0] * 7, -1, *THREE]),
        ("wlboot", [False, 1, 2, [1], -1, *THREE]),
        ("bcjack", [False, 4, [8], *FIVE]),
        ("wljack", [False, [0], *THREE]),
        ("wljack", [False, [1], *[X[:1]] * 3]),
        ("ykfit", [0, *FIVE, [8]]),
        ("ykreps", [2, 2, [1] * 7, -1, 0, *FIVE]),
        ("ykreps", [4, 1, [1], -1, 0, *FIVE]),
        ("mlfit", [*FIVE, [0] * 6, [1]]),
        ("mlreps", [3, 2, [1], -1, *FIVE, [0] * 7]),
        ("plfit", [np.ones((7, 12)), np.ones((12, 12, 7)), [1]]),
        ("plfit", [np.ones((7, 3)), np.ones((3, 3, 6)), [1]]),
        ("plreps", [3, 1, [8], -1, np.ones((7, 3)), np.ones((3, 3, 7))]),
        ("ykfitx", [0, *FIVE, [0], [0, 0], [1]]),
        ("ykrepx", [2, 2, [1] * 7, -1, 0, *FIVE, [0, 0], [0, 0]]),
        ("plfitx", [*PLANE, X[:6], *HELD, [1]]),
        ("plrepx", [3, 1, [8], -1, *PLANE, X, *HELD]),
        ("mlfitx", [*PLANE, [0] * 7, X, X, X[:6], False, False, 0, *HELD, [1], 9999]),
        ("mlrepx", [3, 1, [8], -1, *PLANE, [0] * 7, X, X, X, False, False, 0, *HELD, 9999]),
        ("gbpost", [*FIVE, [0] * 7, 0, 0, 1, 1, 1]),
        ("bcsumm", [False, X, X[:2]]),
        ("bcstrm", [-1, 0, 5]),
        ("bcstrm", [-1, 5, -5]),
    ],
)
def test_the_extension_itself_refuses_to_leave_its_arrays(routine, arguments):
    with pytest.raises(Exception, match=r"failed|must be|array size") as refusal:
        getattr(_bces_fortran, routine)(*arguments)
    assert refusal.typename in ("error", "ValueError")


def test_without_the_extension_the_import_says_how_to_get_it(monkeypatch):
    monkeypatch.setitem(sys.modules, "_bces_fortran", None)
    monkeypatch.delitem(sys.modules, "bces.reference")
    with pytest.raises(ImportError, match=r"gfortran.*-Dreference=enabled"):
        importlib.import_module("bces.reference")


@pytest.mark.parametrize("seed", [0, 7, -7, 161_803_399])
def test_the_legacy_stream_of_the_package_is_that_of_the_fortran(seed):
    count = 2 * LEGACY_BLOCK + 5
    assert_array_equal(
        LegacyStream(seed).integers(count), reference.legacy_stream(seed, count, 1)[0]
    )


def test_the_least_arguments_that_are_taken():
    assert reference.bootstrap(X[:3], Y[:3], n_resamples=1).slope.shape == (1, 4)
    with pytest.raises(bces.DataError, match="x has 2 rows, not 3 to 1,073,741,824"):
        reference.fit(X[:2], Y[:2])
    with pytest.raises(bces.DataError, match="omit must hold row numbers"):
        reference.jackknife(X, Y, omit=np.array([], int))
