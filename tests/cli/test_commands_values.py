"""Each option of the command reaches the numbers, which are worked out by hand."""

import csv
import json

import numpy as np
import pytest
from numpy.testing import assert_allclose

import bces
from bces.resampling import bootstrap_rows
from tests import by_hand, printed

pytestmark = pytest.mark.filterwarnings("ignore::bces.FitWarning")
QUANTITIES = ("slope", "intercept", "slope_err", "intercept_err", "covariance", "scatter")
DIFFERENCES = ("slope", "slope_err", "slope_p", "zero_point", "zero_point_err", "zero_point_p")


@pytest.fixture
def samples(draw, tmp_path, monkeypatch):
    """Two samples, which are also in the files a and b."""
    monkeypatch.chdir(tmp_path)
    both = draw(1, n=30), draw(2, n=12, slope=1.7)
    for name, sample in zip("ab", both, strict=True):
        by_hand.write_table(name, sample)
    return both


@pytest.fixture
def output(run):
    def command(words, format="json"):
        result = run(*words.split(), "--format", format)
        assert result.status == 0, result.err
        if format == "csv":
            return list(csv.DictReader(result.out.splitlines()))
        return json.loads(result.out) if format == "json" else result.out

    return command


def assert_same(record, expected, names=QUANTITIES):
    assert_allclose([float(record[name]) for name in names], [vars(expected)[k] for k in names])


def _at_90_per_cent(sample):
    z = by_hand.critical_value(0.9)
    return {**sample, "xerr": sample["xerr"] / z, "yerr": sample["yerr"] / z, "cov": 0}


@pytest.mark.parametrize(
    ("options", "change"),
    [
        ("", dict),
        ("--error-level 0.9 --cov none", _at_90_per_cent),
        ("--model bes", lambda sample: sample | {"cov": 0}),
        ("--model ols", lambda sample: sample | {"xerr": 0, "yerr": 0, "cov": 0}),
        ("--xerr none --cov none", lambda sample: sample | {"xerr": 0, "cov": 0}),
        ("--log y", lambda sample: by_hand.logged(sample, "y")),
        ("--log x", lambda sample: by_hand.logged(sample, "x")),
    ],
)
def test_options_that_change_the_fit(samples, output, options, change):
    first, second = (by_hand.line(**change(sample)) for sample in samples)
    assert_same(output(f"fit a {options}")["lines"]["y|x"], first)
    assert_same(output(f"fit a {options}", "csv")[0], first)
    compared = output(f"compare a b {options}")["samples"]
    assert_same(compared["a"]["lines"]["y|x"], first)
    assert_same(compared["b"]["lines"]["y|x"], second)


def test_resampled_errors_and_intervals_in_json_and_csv(samples, output):
    sample, command = samples[0], "fit a --pivot -3 --level 0.8 --jackknife --bootstrap 99 --seed 6"
    line, jackknife = by_hand.line(**sample, pivot=-3), by_hand.jackknife(sample, -3)
    drawn = by_hand.refits(sample, bootstrap_rows(30, 99, seed=6), -3)
    left_out = by_hand.left_out(sample, -3)
    record = output(command)
    assert [record[key] for key in ("pivot", "level", "n_resamples", "seed")] == [-3, 0.8, 99, 6]
    record = record["lines"]["y|x"]
    rows = {row["errors"]: row for row in output(command, "csv") if row["line"] == "y|x"}
    for k, name in enumerate(("slope", "intercept")):
        value, key = vars(line)[name], f"{name}_err"
        expected = {
            "analytic": (vars(line)[key], *by_hand.interval(value, vars(line)[key], 0.8)),
            "jackknife": (e := vars(jackknife)[key], *by_hand.interval(value, e, 0.8, 28)),
            "bootstrap": (drawn[k].std(ddof=1), *by_hand.bca(value, drawn[k], left_out[k], 0.8)),
        }
        for method, numbers in expected.items():
            part = record.get(method, record)
            assert_allclose([part[key], *part[f"{name}_interval"]], numbers)
            cells = [rows[method][f"{name}_{end}"] for end in ("err", "low", "high")]
            assert_allclose([*map(float, cells)], numbers)
        assert_allclose(record["bootstrap"][f"{name}_mean"], drawn[k].mean())
        assert_allclose(record["jackknife"][f"{name}_mean"], left_out[k].mean())


@pytest.mark.parametrize("format", printed.FORMATS)
def test_the_level_reaches_the_tables(samples, output, format):
    line = by_hand.line(**samples[0])
    text = output("fit a --level 0.68", format)
    shown = printed.cell(text, "slope, 68%", line="y|x")
    printed.assert_shows(shown, *by_hand.interval(line.slope, line.slope_err, 0.68))


@pytest.mark.parametrize("pivot", ["", "--pivot 2.5", "--pivot median"])
def test_compare_takes_zero_points_at_the_pivot(samples, output, pivot):
    pooled = np.concatenate([sample["x"] for sample in samples])
    at = {"": pooled.mean(), "--pivot 2.5": 2.5, "--pivot median": np.median(pooled)}[pivot]
    expected = by_hand.differences(*map(by_hand.jackknife, samples), at, (28, 10))
    record = output(f"compare a b --jackknife {pivot}")
    row = output(f"compare a b --jackknife {pivot}", "csv")[0]
    assert_allclose([record["pivot"], float(row["pivot"])], at)
    (pair,) = record["differences"]
    assert (pair["first"], pair["second"]) == (row["first"], row["second"]) == ("a", "b")
    for found in (pair["lines"]["y|x"], row):
        assert_allclose([float(found[name]) for name in DIFFERENCES], expected)


@pytest.mark.parametrize("stream", ["default", "legacy"])
def test_each_compared_sample_draws_its_own_rows(samples, output, stream):
    record = output(f"compare a b --bootstrap 50 --seed 10 --stream {stream}")["samples"]
    for name, sample, seed in zip("ab", samples, (10, 11), strict=True):
        rows = bootstrap_rows(sample["x"].size, 50, seed=seed, stream=stream)
        expected = by_hand.refits(sample, rows)[0].std(ddof=1)
        assert record[name]["seed"] == seed
        assert_allclose(record[name]["lines"]["y|x"]["bootstrap"]["slope_err"], expected)


def test_simulate_passes_on_every_option(output):
    ranges = {"x_variance": (0.01, 0.02), "y_variance": (0.03, 0.05), "covariance": (0, 0.01)}
    design = bces.Design(slope=2, intercept=1, scatter=0.3, x_range=(0, 4), together=True, **ranges)
    settings = {"trials": 60, "model": "bes", "formulas": "legacy", "level": 0.5, "seed": 3}
    expected = bces.simulate(design, n=[10, 15], **settings).to_dict()
    assert expected == output(
        "simulate --slope 2 --intercept 1 --scatter 0.3 --x-range 0 4 --together --n 10 15 "
        "--x-variance 0.01 0.02 --y-variance 0.03 0.05 --covariance 0 0.01 "
        + " ".join(f"--{name} {value}" for name, value in settings.items())
    )
