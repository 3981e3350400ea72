"""The terms of a fit, very uneven errors and the posterior, against the Fortran."""

import json

import pytest

from bces import reference
from validation.parity import posterior
from validation.parity.cases import DEFAULT_SEED
from validation.parity.command import main
from validation.parity.report import describe_miss
from validation.parity.tally import Tally
from validation.parity.terms import check_terms, check_uneven, designs

DESIGNS = [design.name for design in designs()]


def as_a_test(design):
    """Pairs of terms in a likelihood's plane take the Fortran seconds, and wait for a release."""
    is_slow = (design.model, design.shape, len(design.terms)) == ("mle", "plane", 2)
    return pytest.param(design.name, marks=[pytest.mark.release] if is_slow else [])


def checked(name):
    tally = Tally()
    check_terms(DEFAULT_SEED, DESIGNS.index(name), tally)
    return tally


def test_the_likelihood_has_every_term_and_every_pair_that_it_takes():
    of_mle = [design.shape for design in designs() if design.model == "mle"]
    assert (of_mle.count("line"), of_mle.count("plane")) == (7 + 21 - 2, 1 + 6 + 15 - 1)


@pytest.mark.parametrize("name", [as_a_test(design) for design in designs()])
def test_a_design_agrees(name):
    tally = checked(name)
    assert [describe_miss(miss) for miss in tally.misses] == []
    compared = {(row.method, row.quantity) for row in tally.rows() if row.worst <= 1e-8}
    assert compared >= {
        ("fit", "intercept_err"),
        ("bootstrap replicate", "intercept"),
        ("jackknife replicate", "intercept"),
    }


@pytest.mark.parametrize(
    ("name", "field", "quantity"),
    [
        ("mle+weights", "information_slope_variance", "information_slope_errs"),
        ("mle+slope", "scatter_err", "scatter_err"),
        ("mle+outliers", "outlier_probability", "outlier_probability"),
        ("mle+varying scatter", "scatter_slope_err", "scatter_slope_err"),
    ],
)
def test_a_slip_in_the_seventh_digit_is_caught(name, field, quantity, monkeypatch):
    right = reference.fit

    def wrong(**arguments):
        result = right(**arguments)
        return result._replace(**{field: getattr(result, field) * (1 + 1e-7)})

    monkeypatch.setattr(reference, "fit", wrong)
    assert {row.quantity for row in checked(name).rows() if row.misses} == {quantity}


@pytest.mark.parametrize(("change", "higher"), [(0.5, "the Fortran's"), (-0.5, "numba's")])
def test_of_two_maxima_it_names_the_higher(change, higher, monkeypatch):
    right = reference.bootstrap

    def wrong(**arguments):
        found = right(**arguments)
        return found._replace(slope=2 * found.slope, log_likelihood=found.log_likelihood + change)

    monkeypatch.setattr(reference, "bootstrap", wrong)
    verdict = checked("mle+weights").misses[0].verdict
    assert verdict == f"{higher} maximum is the higher, by 0.5 in log L"


def test_500_replicates_of_very_uneven_samples_reach_the_same_maximum():
    tally = Tally()
    for index in range(10):
        check_uneven(DEFAULT_SEED, index, tally)
    assert [describe_miss(miss) for miss in tally.misses if "y|x, slopes" in miss.where] == []
    assert not tally.misses
    counts = {(row.method, row.line, row.quantity): row.values for row in tally.rows()}
    assert counts["bootstrap replicate", "y|x", "slopes"] == 500


def test_the_posteriors_agree(capsys):
    assert main(["--only", "posterior", "--json"]) == 0
    rows = json.loads(capsys.readouterr().out)["rows"]
    assert {row["quantity"]: row["values"] for row in rows} == dict.fromkeys(
        ("slope", "intercept", "scatter", "correlation"), 9
    )


def test_a_posterior_that_is_off_by_a_tenth_of_its_spread_is_caught(monkeypatch):
    right = reference.posterior

    def wrong(*columns, **options):
        draws = right(*columns, **options)
        return draws._replace(slope=draws.slope + 0.1 * draws.slope.std())

    monkeypatch.setattr(reference, "posterior", wrong)
    tally = Tally()
    posterior.check_posterior(DEFAULT_SEED, 0, tally)
    assert {row.quantity for row in tally.rows() if row.misses} == {"slope"}
