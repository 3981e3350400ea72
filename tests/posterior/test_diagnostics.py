import json
import runpy
from pathlib import Path

import numpy as np
import pytest

from bces.posterior.diagnostics import Diagnostics, diagnose, worst_of

HERE = Path(__file__).parent
CHAINS = runpy.run_path(str(HERE / "record_arviz.py"))["made_up_chains"]()
ARVIZ = json.loads((HERE / "arviz_recorded.json").read_text())["r_hat, bulk, tail"]


@pytest.mark.parametrize("name", ARVIZ)
def test_they_are_those_of_arviz(name):
    assert list(diagnose(CHAINS[name])) == pytest.approx(ARVIZ[name], rel=1e-10)


@pytest.mark.parametrize("name", ["slow", "one chain apart", "one chain wider", "drifting"])
def test_bad_chains_have_not_converged(name):
    assert not diagnose(CHAINS[name]).converged


@pytest.mark.parametrize(
    ("figures", "converged"),
    [
        ((1.01, 400, 400), True),
        ((1.011, 400, 400), False),
        ((1.0, 399, 400), False),
        ((1.0, 400, 399), False),
    ],
)
def test_the_thresholds(figures, converged):
    assert Diagnostics(*figures).converged is converged


def test_the_worst_is_taken_figure_by_figure():
    assert worst_of([Diagnostics(1.2, 900, 500), Diagnostics(1.1, 600, 700)]) == (1.2, 600, 500)


def test_a_draw_that_is_not_finite_spoils_the_verdict():
    draws = CHAINS["independent"].copy()
    good = diagnose(draws)
    draws[0, 0] = np.nan
    assert good.converged
    assert not worst_of([good, diagnose(draws)]).converged


def test_constant_draws_have_converged_only_if_the_chains_agree():
    assert diagnose(np.ones((4, 200))) == (1, 800, 800)
    assert not diagnose(np.ones((4, 200)) * np.arange(4)[:, None]).converged
