"""Some rows of the table in docs/likelihood.md, with fewer trials."""

import pytest

from validation.studies.likelihood_study import study


def test_with_uneven_errors_it_is_over_twice_as_precise_as_bces():
    found = study("uneven", 50, with_limits=False, trials=600)
    assert found.width == pytest.approx(0.22, rel=0.1)
    assert found.bces_width == pytest.approx(0.54, rel=0.15)
    assert found.slope_coverage >= 0.93


@pytest.mark.release
@pytest.mark.parametrize("design", ["uneven", "kelly-0.5"])
def test_with_limits_it_has_no_bias_and_covers(design):
    found = study(design, 200, with_limits=True, trials=2000)
    assert abs(found.bias) < 0.01 < -found.bces_bias
    assert min(found.slope_coverage, found.scatter_coverage) >= 0.93
