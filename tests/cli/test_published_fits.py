"""`bces fit` gives the figures published for other people's data."""

import json

import pytest


@pytest.fixture
def lines(run, real):
    def fitted(name, *options):
        result = run("fit", real / "fits" / name, *options, "--format", "json")
        return json.loads(result.out)["lines"]

    return fitted


def slope_and_intercept(line):
    return line["slope"], line["intercept"]


def test_the_blazars_of_nemmen_2012(lines):
    fit = lines("nemmen2012_blazars.dat", "--bootstrap", 100_000, "--seed", 1)
    for name, expected in {
        "y|x": (0.57955173, 17.88855826),
        "x|y": (0.26053751, 32.70952271),
        "orthogonal": (0.50709256, 21.25491222),
    }.items():
        assert slope_and_intercept(fit[name]) == pytest.approx(expected, abs=5e-9)
        assert fit[name]["scatter"] == 0


def test_the_clusters_of_pratt_2009(lines):
    fit = lines("pratt2009_L1_MY.dat", "--bootstrap", 10_000, "--seed", 1)
    for name, expected in {"y|x": (1.81, 0.10), "orthogonal": (1.96, 0.11)}.items():
        got = fit[name]["slope"], fit[name]["bootstrap"]["slope_err"]
        assert got == pytest.approx(expected, abs=0.01)


def test_the_certified_values_of_nist(lines):
    line = lines("nist_norris.dat")["y|x"]
    expected = 1.00211681802045, -0.262323073774029, 0.884796396144373
    assert (*slope_and_intercept(line), line["scatter"]) == pytest.approx(expected, rel=1e-12)


def test_the_example_of_lmodel2(lines):
    fit = lines("lmodel2_ex2.dat", "--model", "ols")
    for name, expected in {
        "y|x": (2.631527, 20.02675),
        "orthogonal": (3.465907, 13.05968),
        "rma": (3.059635, 16.45205),
    }.items():
        assert slope_and_intercept(fit[name]) == pytest.approx(expected, rel=5e-7)


def test_the_jets_of_cavagnolo_2010(lines, real):
    options = "--formulas", "legacy", "--stream", "legacy", "--bootstrap", 10_000, "--seed", 3
    report = (real / "fits" / "cavagnolo2010-report.txt").read_text()
    archived = {float(word) for word in report.split() if "E+" in word or "E-" in word}
    for line in lines("cavagnolo2010.dat", *options).values():
        resampled = line["bootstrap"]
        for value in (*slope_and_intercept(line), line["slope_err"], resampled["slope_err"]):
            assert float(f"{value:.2e}") in archived
