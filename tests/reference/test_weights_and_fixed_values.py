"""The Fortran's BCES and York fits with weights and fixed values, against their definitions."""

import numpy as np
import pytest
from numpy.testing import assert_allclose, assert_array_equal
from scipy import optimize

import bces
from bces import reference
from tests.reference.likelihood_by_hand import derivatives, simulated


def relations(z, cov, weights, slopes, through):
    """The coefficients of each line or plane, from weighted moments. Weights may be complex."""
    centre = weights @ z / weights.sum() if through is None else np.array(through)
    products = (z - centre)[:, :, None] * (z - centre)[:, None, :] - cov
    s = np.tensordot(weights, products, 1) / weights.sum()
    b, free = np.nan_to_num(slopes).astype(s.dtype), np.flatnonzero(np.isnan(slopes))
    b[free] = np.linalg.solve(s[np.ix_(free, free)], (s[:-1, -1] - s[:-1, :-1] @ b)[free])
    found = [b]
    if through is None and len(free) == len(b):
        normal = np.linalg.eigh(s.real)[1][:, 0]
        for _ in range(300):  # inverse iteration carries the imaginary part along
            normal = np.linalg.solve(s, normal)
            normal /= normal[-1]
        found.append(-normal[:-1])
        if len(b) == 1:
            other = s[1:, 1] / s[0, 1]
            bisector = np.tan((np.arctan(b) + np.arctan(other)) / 2)
            found = [b, other, bisector, found[1], np.sqrt(b * other), (b + other) / 2]
    return np.array([[*b, centre[-1] - b @ centre[:-1]] for b in found])


def by_hand(z, cov, weights, slopes, through=None):
    """The coefficients, their covariance by the derivatives by the weights, and the scatter."""
    slopes = np.array(slopes, float)
    found = relations(z, cov, weights, slopes, through)
    g = weights * derivatives(lambda w: relations(z, cov, w, slopes, through).T, weights)
    normals = np.column_stack([-found[:, :-1], np.ones(len(found))])
    squares = np.average((z @ normals.T - found[:, -1]) ** 2, 0, weights)
    errors = np.einsum("lj,jk,lk->l", normals, np.average(cov, 0, weights), normals)
    count, q = weights.sum() ** 2 / (weights**2).sum(), np.isnan(slopes).sum() + (through is None)
    return found, g @ g.swapaxes(1, 2), squares * count / (count - q) - errors


def line_of(seed=0, n=25):
    data = simulated(seed, n, 1, ("weights",))
    cov = data["cov"]
    errors = {"xerr": cov[:, 0, 0] ** 0.5, "yerr": cov[:, 1, 1] ** 0.5, "cov": cov[:, 0, 1]}
    return {"x": data["X"][:, 0], "y": data["y"]} | errors, cov, data["weights"]


@pytest.mark.parametrize("model", ["bces", "bes", "ols"])
@pytest.mark.parametrize("fixed", [{}, {"slope": 1.2}, {"through": (-1, 0.5)}], ids=str)
def test_lines_against_derivatives_by_the_weights(model, fixed):
    data, cov, weights = line_of()
    fit = reference.fit(**data, **fixed, weights=weights, model=model)
    cov = cov * {"bces": 1, "bes": np.eye(2), "ols": 0}[model]
    z = np.column_stack([data["x"], data["y"]])
    lines, errors, scatter = by_hand(z, cov, weights, [fixed.get("slope")], fixed.get("through"))
    expected = np.full((6, 6), np.nan)
    expected[:, : len(lines)] = [*lines.T, *errors[:, [0, 1, 0], [0, 1, 1]].T, scatter]
    assert_allclose(fit[:6], expected[:, : len(reference.LINES[model])], 1e-11)


@pytest.mark.parametrize("slopes", [[None] * 3, [None, 0.3, None], [1, None, -1], [1, 0, -1]])
def test_planes_against_derivatives_by_the_weights(slopes):
    data = simulated(0, 30, 3, ("weights",))
    fit = reference.fit_plane(**data, slopes=slopes)
    z = np.column_stack([data["X"], data["y"]])
    planes, errors, scatter = by_hand(z, data["cov"], data["weights"], slopes)
    exist = np.isfinite(fit.intercept)
    assert_allclose(np.column_stack([fit.slopes, fit.intercept])[exist], planes, 1e-11)
    assert_allclose(fit.covariance[exist], errors, 1e-10)
    assert_allclose(fit.scatter_variance[exist], scatter, 1e-11)


def test_the_weighted_fundamental_plane(real):
    table = np.genfromtxt(real / "forms" / "plane_6dfgs.txt", names=True)
    names = ["logIe_J", "logsigma", "logRe_J"]
    z, errors = (np.transpose([table[name + end] for name in names]) for end in ("", "_err"))
    cov = np.array([[1, 0, -0.95], [0, 1, 0], [-0.95, 0, 1]]) * errors[:, None] * errors[..., None]
    fit = reference.fit_plane(z[:, :2], z[:, 2], cov=cov, weights=table["weights"])
    expected = [[-0.81704, 1.82817, -1.24506], [-0.84208, 2.08721, -1.74117]]
    assert_allclose(np.column_stack([fit.slopes, fit.intercept]), expected, atol=5e-6)


def york_weights(slope, xerr, yerr, cov, **_):
    return 1 / (yerr**2 - 2 * slope * cov + slope**2 * xerr**2)


@pytest.mark.parametrize("slope", [1.2, 0, -3e7])
def test_york_with_a_fixed_slope(slope):
    data = line_of()[0]
    w, heights = york_weights(slope, **data), data["y"] - slope * data["x"]
    intercept = np.average(heights, weights=w)
    expected = [slope, intercept, 0, 1 / w.sum(), 0, w @ (heights - intercept) ** 2]
    assert_allclose(np.hstack(reference.fit(**data, model="york", slope=slope)), expected, 1e-12)


@pytest.mark.parametrize("point", [(0, 0), (1.5, 3), (1.4, 40), (-300, 2)])
def test_york_through_a_point_has_the_least_chi2(point):
    data = line_of(1, 8)[0]
    dx, dy = data["x"] - point[0], data["y"] - point[1]

    def chi2(slope):
        return york_weights(slope, **data) @ (dy - slope * dx) ** 2

    grid = np.tan(np.linspace(-1.5707, 1.5707, 4001))
    best = np.argmin([chi2(slope) for slope in grid])
    b = optimize.brentq(
        lambda b: chi2(b + 1e-30j).imag * 1e30, *grid[[best - 1, best + 1]], xtol=1e-16
    )
    w = york_weights(b, **data)
    adjusted = dx + w * (dy - b * dx) * (b * data["xerr"] ** 2 - data["cov"])
    errors = np.array([1, point[0] ** 2, -point[0]]) / (w @ adjusted**2)
    found = np.hstack(reference.fit(**data, model="york", through=point))
    assert_allclose(found, [b, point[1] - b * point[0], *errors, chi2(b)], 1e-11)


@pytest.mark.parametrize("fixed", [{"slope": 1}, {"through": (1, 1)}], ids=str)
def test_york_clips_about_the_constrained_line(fixed):
    line = reference.fit(range(6), [0, 1, 9, 3, 4, 5], yerr=0.5, model="york", clip=5, **fixed)
    assert line.clipped.tolist() == [2]
    assert_allclose([line.slope[0], line.intercept[0]], [1, 0], atol=1e-14)


@pytest.mark.parametrize("model", ["bces", "york"])
@pytest.mark.parametrize("fixed", [{}, {"slope": 1.2}, {"through": (-1, 0.5)}], ids=str)
def test_a_replicate_is_the_fit_of_its_rows(model, fixed):
    data, _, weights = line_of(n=10)
    if model == "bces":
        data["weights"] = weights
    rows = np.array([np.arange(10), [0, 0, 2, 3, 3, 3, 6, 7, 9, 9]])
    for replicates, chosen in [
        (reference.bootstrap(**data, **fixed, model=model, rows=rows), rows[1]),
        (reference.jackknife(**data, **fixed, model=model), np.arange(9)),
    ]:
        fit = reference.fit(**{k: v[chosen] for k, v in data.items()}, **fixed, model=model)
        for name, values in replicates._asdict().items():
            assert_array_equal(values[-1], getattr(fit, name, 0))


@pytest.mark.parametrize(
    ("options", "cause"),
    [
        ({"slopes": [1]}, "for each of 2 predictors"),
        ({"slopes": [None, np.inf]}, r"slopes\[1\] must be a finite number"),
        ({"outliers": True}, "outliers does not apply to the bces model"),
        ({"model": "york"}, "model must be one of bces, ols, mle"),
    ],
)
def test_bad_options_of_a_plane_are_refused(options, cause):
    with pytest.raises(bces.DataError, match=cause):
        reference.fit_plane(np.eye(5, 2), np.ones(5), **options)
