"""The drop-in: linmix's interface, its numbers, and each of its traps."""

import inspect
import pickle

import numpy as np
import pytest

import bces
from bces import linmix
from bces.linmix import LinMix

FIELDS = "alpha beta sigsqr pi mu tausqr mu0 usqr wsqr ximean xisig corr"


@pytest.fixture
def columns(linmix_run):
    arrays, _ = linmix_run("xycov_K2")
    return dict(zip(["x", "y", "xsig", "ysig", "xycov", "delta"], arrays, strict=True))


def chain_of(columns, **options):
    lm = LinMix(**columns | {"seed": 1} | options)
    lm.run_mcmc(miniter=1000, silent=True)
    return lm.chain


def test_the_imports_arguments_and_defaults():
    from bces.linmix import linmix as submodule

    def defaults(function):
        return [(p.name, p.default) for p in inspect.signature(function).parameters.values()]

    assert linmix.LinMix is submodule.LinMix is LinMix
    assert [name for name, _ in defaults(LinMix)[:2]] == ["x", "y"]
    assert defaults(LinMix)[2:] == [
        *((name, None) for name in ("xsig", "ysig", "xycov", "delta")),
        ("K", 3),
        ("nchains", 4),
        ("parallelize", True),
        ("seed", None),
    ]
    assert defaults(LinMix.run_mcmc)[1:] == [
        ("miniter", 5000),
        ("maxiter", 100000),
        ("silent", False),
    ]


# In plain_K2 only a seventh of the draws of xisig are effective, so that needs more of them.
@pytest.mark.parametrize(
    ("name", "miniter"), [("plain_K2", 50_000), ("xycov_K2", 10_000), ("limits_K2", 10_000)]
)
def test_the_recorded_runs(linmix_run, assert_points, name, miniter):
    arrays, expected = linmix_run(name)
    lm = LinMix(*arrays, 2, seed=1)
    lm.run_mcmc(miniter, silent=True)
    for field, points in expected.items():
        assert_points(lm.chain[field], points)


def test_the_chain_of_a_default_run(columns, capsys):
    columns["x"] = 100 + 10 * columns["x"]
    lm = LinMix(**columns, seed=1)
    assert lm.run_mcmc() is None
    chain = lm.chain
    assert type(chain) is np.ndarray
    assert chain.flags.writeable
    assert chain.shape == (10_000,)
    shapes = dict.fromkeys(["pi", "mu", "tausqr"], (3,))
    assert chain.dtype == [(name, float, shapes.get(name, ())) for name in FIELDS.split()]

    shares, means = chain["pi"], chain["mu"]
    spread = np.sqrt((shares * (chain["tausqr"] + means**2)).sum(1) - chain["ximean"] ** 2)
    explained = chain["beta"] * spread
    np.testing.assert_allclose(shares.sum(1), 1)
    np.testing.assert_allclose(chain["ximean"], (shares * means).sum(1))
    np.testing.assert_allclose(chain["xisig"], spread)
    np.testing.assert_allclose(chain["corr"], explained / np.sqrt(explained**2 + chain["sigsqr"]))
    # μ₀ and w² follow their conditional laws, and u² reaches its cut.
    standard = (chain["mu0"] - means.mean(1)) / np.sqrt(chain["usqr"] / 3)
    chi_square = chain["wsqr"] * (1 / chain["usqr"] + (1 / chain["tausqr"]).sum(1))
    assert [standard.mean(), standard.std()] == pytest.approx([0, 1], abs=0.04)
    assert chi_square.mean() == pytest.approx(6, abs=0.15)
    assert 0.99 < chain["usqr"].max() / (1.5 * columns["x"].var(ddof=1)) <= 1

    printed = capsys.readouterr().out
    assert lm.converged
    assert "Sweeps: 5000" in printed
    assert np.array(printed.split()[-6:], float) == pytest.approx(lm._get_Rhat(), abs=1e-4)


def test_a_seed_repeats_with_threads_or_without(columns):
    first = chain_of(columns)
    np.testing.assert_equal(chain_of(columns, parallelize=False), first)
    assert chain_of(columns, seed=2)["beta"][0] != first["beta"][0]


def test_numpys_global_seed_repeats(columns):
    firsts = []
    for seed in (7, 7, 8):
        np.random.seed(seed)  # noqa: NPY002
        firsts.append(chain_of(columns, seed=None)["beta"][0])
    assert firsts[0] == firsts[1] != firsts[2]


def test_scripts_that_seed_each_chain_by_hand(columns):
    chains = []
    for _ in range(2):
        lm = LinMix(**columns, parallelize=False)
        for number, chain in enumerate(lm._chains):
            chain.rng = np.random.RandomState(number)
            chain.initial_guess()
        lm.run_mcmc(1000, silent=True)
        chains.append(lm.chain)
    np.testing.assert_equal(*chains)


@pytest.mark.parametrize(("miniter", "maxiter", "kept"), [(100, 150.0, 400), (150, 100, 400)])
def test_a_short_run_stops_and_warns(columns, capsys, miniter, maxiter, kept):
    lm = LinMix(**columns, seed=1)
    with pytest.warns(bces.FitWarning, match="not converged after 200 sweeps") as caught:
        lm.run_mcmc(miniter, maxiter, silent=True)
    assert caught[0].filename == __file__
    assert len(lm.chain) == kept
    assert not lm.converged
    assert capsys.readouterr().out == ""


def test_a_run_goes_on_until_it_converges_and_can_be_run_again(columns):
    lm = LinMix(**columns, seed=1)
    lm.run_mcmc(100, np.inf, silent=True)
    assert lm.converged
    assert len(lm.chain) in (800, 1600, 3200)
    assert np.unique(lm.chain["beta"]).size == len(lm.chain)
    lm.run_mcmc(2e3, silent=True)
    assert len(lm.chain) == 4000


def test_one_gaussian_and_one_chain(columns, linmix_run):
    chain = chain_of(columns, K=1, nchains=1)
    low, _, high = linmix_run("xycov_K2")[1]["beta"]
    assert chain["pi"].shape == (len(chain), 1)
    assert low < np.median(chain["beta"]) < high


def test_masked_rows_are_left_out(columns):
    hidden = np.arange(30) < 3
    expected = chain_of({name: values[~hidden] for name, values in columns.items()})
    for name in ("y", "delta"):
        masked = np.ma.array(np.where(hidden, -99, columns[name]), mask=hidden)
        np.testing.assert_equal(chain_of(columns | {name: masked}), expected)


def test_an_exact_axis_discards_the_covariance(columns):
    exact = chain_of(columns, xsig=np.zeros(30), xycov=None)
    np.testing.assert_equal(chain_of(columns, xsig=None), exact)


def test_a_limit_with_no_error_stays_a_limit(linmix_run):
    """linmix gives 0.82 here, as if they were detections, and 1.07 with their errors."""
    (x, y, xsig, ysig, _, delta), _ = linmix_run("limits_K2")
    chain = chain_of({"x": x, "y": y, "xsig": xsig, "ysig": ysig * delta, "delta": delta}, K=2)
    assert np.median(chain["beta"]) == pytest.approx(1.07, abs=0.05)


def test_limits_with_correlated_errors(simulate):
    """On such a sample linmix gives a slope of 0.78 and a scatter of 1.19."""
    x, xsig, y, ysig, xycov = simulate(200, 0.5, 0.5, 0.4, corr=0.8)
    chain = chain_of(
        {"x": x, "y": np.maximum(y, 0)}, xsig=xsig, ysig=ysig, xycov=xycov, delta=y > 0
    )
    assert np.median(chain["beta"]) == pytest.approx(1, abs=0.12)
    assert np.sqrt(np.median(chain["sigsqr"])) == pytest.approx(0.4, abs=0.12)


@pytest.mark.parametrize(
    ("name", "value", "message"),
    [
        ("y", np.nan, r"^y, row 2 .*NaN; leave such rows out"),
        ("xsig", np.nan, "^xsig, row 2"),
        ("ysig", -1, "^ysig, row 2 .*cannot be negative"),
        ("xycov", 5, "^xycov, row 2 .*larger in size than xsig·ysig.*multiply a correlation"),
        ("delta", -1, "^delta, row 2 .*-1 is neither 1, for a detection, nor 0"),
        ("delta", np.nan, "^delta, row 2"),
    ],
)
def test_bad_values_are_refused_by_name(columns, name, value, message):
    columns[name][2] = value
    with pytest.raises(bces.DataError, match=message):
        LinMix(**columns)


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"delta": np.arange(30) < 4}, "at least 5 detections"),
        ({"delta": [1, 0]}, "^delta has shape"),
        ({"x": np.ones((30, 2))}, "one-dimensional.*fit_plane"),
        ({"K": 0}, "K must be at least 1"),
        ({"nchains": 0}, "nchains must be at least 1"),
    ],
)
def test_bad_arguments_are_refused(columns, options, message):
    with pytest.raises(bces.DataError, match=message):
        LinMix(**columns | options)


def test_too_long_a_run_is_refused(columns):
    with pytest.raises(bces.DataError, match="miniter is limited to 2,000,000"):
        LinMix(**columns).run_mcmc(10**7)


def test_it_pickles_before_and_after_a_run(columns):
    lm = LinMix(**columns, seed=1)
    before = pickle.loads(pickle.dumps(lm))
    for each in (lm, before):
        each.run_mcmc(1000, silent=True)
    after = pickle.loads(pickle.dumps(lm))
    np.testing.assert_equal(before.chain, lm.chain)
    np.testing.assert_equal(after.chain, lm.chain)
    assert after.converged
