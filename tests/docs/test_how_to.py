"""The how-to pages recover what was simulated, and their advice works when it is followed.

test_pages.py compares what their commands print.
"""

import csv
import json
import shlex
from pathlib import Path

import numpy as np
import pytest

from tests.docs.test_pages import ROOT, blocks

PAGES = ROOT / "docs" / "how-to"
# The slope, intercept and scatter of each page's table, from its script in examples/.
TRUTHS = {
    "limits": (1.8, 1.0, 0.4),
    "outliers": (-3.0, 24.0, 0.12),
    "flux-limited": (1.5, np.log10(3e44), 0.25),
    "colours": (-0.05, 1.8, 0.15),
}
DISCS = "examples/discs.csv --x mass --log xy"


@pytest.fixture(autouse=True)
def beside_the_examples(monkeypatch, tmp_path):
    (tmp_path / "examples").symlink_to(ROOT / "examples")
    monkeypatch.chdir(tmp_path)


@pytest.fixture
def fitted(run):
    """The line y|x that `bces fit` gives with these arguments."""

    def line(arguments):
        done = run("fit", *shlex.split(arguments), "--format", "json")
        assert done.status == 0, done.err
        return json.loads(done.out)["lines"]["y|x"]

    return line


def text_of(page):
    return " ".join((PAGES / f"{page}.md").read_text().split())


def arguments_of(page):
    """Those of the command that makes the page's figure, short of drawing it."""
    (step,) = (step for step in blocks(PAGES / f"{page}.md", "console") if "--plot" in step)
    return step.replace(" \\\n", " ").partition(" --plot")[0].removeprefix("$ bces fit ")


@pytest.mark.parametrize("page", TRUTHS)
def test_each_page_recovers_what_was_simulated(fitted, page):
    line = fitted(arguments_of(page))
    for name, truth in zip(("slope", "intercept", "scatter"), TRUTHS[page], strict=True):
        assert abs(line[name] - truth) < 2.5 * line[f"{name}_err"], name
    assert line["flags"] == []


@pytest.mark.parametrize(
    ("page", "arguments", "quoted"),
    [
        ("limits", f"{DISCS} --y flux --where 'Det == 1'", "the slope to {slope:.2f}"),
        ("limits", f"{DISCS} --y flux", "flattens it to {slope:.2f}"),
        ("outliers", "examples/cepheids.csv --x P --y m --log x", "{slope:.2f} ± {slope_err:.2f}"),
        ("flux-limited", "examples/clusters.csv --x M --y L --log xy", "slope of {slope:.3f}"),
        ("colours", "examples/photometry.csv --x R --y 'B - R' --cov none", "{slope:.3f} ±"),
    ],
)
def test_each_plain_fit_is_as_wrong_as_its_page_says(fitted, page, arguments, quoted):
    line = fitted(arguments)
    assert quoted.format(**line) in text_of(page)
    assert abs(line["slope"] - TRUTHS[page][0]) > 2 * line["slope_err"]


def test_limits_can_be_made_from_the_noise(fitted):
    option = "--y 'where(Det == 1, flux, 3*e_flux)'"
    assert option in text_of("limits")
    made = fitted(f"{DISCS} {option} --model mle --uplims 'Det == 0'")
    given = fitted(f"{DISCS} --y flux --model mle --uplims 'Det == 0'")
    # A limit that is made from the noise has no error of its own.
    assert made["slope"] == pytest.approx(given["slope"], abs=0.2 * given["slope_err"])


def test_the_blended_stars_are_among_the_likely_outliers(fitted):
    fitted(arguments_of("outliers"))
    table = Path("examples/cepheids.csv").read_text().splitlines()
    rows = csv.DictReader(Path("rows.csv").read_text().splitlines())
    places = [int(row["place"]) for row in rows if float(row["outlier_probability"]) > 0.5]
    names = [table[place - 1].partition(",")[0] for place in places]
    blended = table[1].partition(": ")[2].split()
    assert names == [*blended, "C53"]  # which is 3.6σ from the true line by chance


@pytest.mark.parametrize("forgets_covariance", [True, False])
def test_a_port_is_judged_as_its_page_shows(run, forgets_covariance):
    run("validate", "--export", "check")
    rows = ["case,line,slope"]
    for path in Path("check/inputs").iterdir():
        x, xerr, y, _, cov = np.loadtxt(path, delimiter=",", skiprows=1, unpack=True)
        xx, xy = np.cov(x, y, bias=True)[0]
        xx -= np.mean(xerr**2)
        if not forgets_covariance:
            xy -= cov.mean()
        rows.append(f"{path.stem},y|x,{xy / xx if xx > 0 else np.nan}")
    Path("check/results.csv").write_text("\n".join(rows))

    done = run("validate", "--results", "check")
    (failure,) = blocks(PAGES / "checking-a-port.md", "text")
    assert done.out.startswith(failure if forgets_covariance else "PASSED: all 24 values")
    assert done.status == int(forgets_covariance)


def test_the_linmix_script_prints_what_its_page_shows(capsys):
    page, names = ROOT / "docs" / "from-linmix.md", {}
    exec(blocks(page, "python")[0], names)
    assert capsys.readouterr().out == blocks(page, "text")[0]
    slopes = names["lm"].chain["beta"]
    assert abs(np.median(slopes) - 2) < 2 * slopes.std()
