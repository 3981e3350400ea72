"""The random cases are repeatable, and have the variety that is claimed for them."""

import numpy as np
from numpy.testing import assert_array_equal

from validation.parity.cases import DEFAULT_CASES, DEFAULT_SEED, random_case


def test_a_case_depends_on_its_seed_and_number_alone():
    assert_array_equal(random_case(5, 17).data, random_case(5, 17).data)
    assert random_case(5, 17).data[0, 0] != random_case(6, 17).data[0, 0]


def test_the_default_cases_are_varied():
    cases = [random_case(DEFAULT_SEED, index) for index in range(DEFAULT_CASES)]
    assert (min(case.n for case in cases), max(case.n for case in cases)) == (3, 100_000)

    def kinds(case):
        x, xerr, y, yerr, cov = case.data
        raw, standard = np.cov(x, y, bias=True)[0, 1], (x - x.mean()) / x.std()
        return {
            "rising": raw > 0,
            "falling": raw < 0,
            "positive covariance": cov.min() > 0,
            "negative covariance": cov.max() < 0,
            "no covariance": not cov.any(),
            "zero errors": not (xerr.any() or yerr.any()),
            "equal errors": yerr.min() == yerr.max() > 0,
            "unequal errors": yerr.min() < yerr.max(),
            "errors beyond the spread": np.mean(xerr**2) > x.var(),
            "skew": np.mean(standard**3) > 1,
            "offset": abs(x.mean()) > 1e4 * x.std(),
            "raw and debiased of opposite sign": raw * (raw - cov.mean()) < 0,
            "legacy stream": case.streams == ("legacy",),
            "default stream": case.streams == ("default",),
        }

    found = [kinds(case) for case in cases]
    assert [kind for kind in found[0] if sum(each[kind] for each in found) < 15] == []
