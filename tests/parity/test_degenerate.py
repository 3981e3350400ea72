"""Tables in which something cancels exactly. All must agree on which lines exist."""

import numpy as np
import pytest

from validation.parity.cases import Case
from validation.parity.lines import check_case
from validation.parity.report import describe_miss
from validation.parity.tally import Tally

TABLES = {
    "a perfect line": {"x": [0, 1, 3, 3, 7], "y": [1, 3, 7, 7, 15]},
    "constant x": {"x": [0.1] * 4, "y": [1, 2, 4, 3], "yerr": 0.5},
    "constant y": {"x": [1, 2, 4, 3], "y": [0.1] * 4, "yerr": [0.1, 0.2, 0.4, 0.8]},
    "no covariance": {"x": [0.1, 0.2, 0.3, 0.4], "y": [1, 0, 0, 1], "yerr": 0.1},
    "no raw covariance": {
        "x": [0, 1, 2, 3],
        "y": [1, 0, 0, 1],
        "xerr": 0.5,
        "yerr": 0.25,
        "cov": 0.1,
    },
    "errors equal to the spread": {"x": [-1, -1, 1, 1], "y": [0, 1, 3, 5], "xerr": 1},
    "weights that add up to zero": {"x": [1, 2, 5], "y": [1, 5, 2], "yerr": [0.3, 0.7, 1.1]},
    "a row with no variance": {"x": [0, 1, 2, 3], "y": [0, 1.1, 1.9, 3], "yerr": [0, 1, 1, 2]},
    "a divisor that cancels": {"x": [0, 2, -1, 3], "y": [1, 5, -1, 7], "yerr": [1, 1, 2, 2]},
}


@pytest.mark.parametrize("name", TABLES)
def test_the_implementations_agree(name):
    columns = [TABLES[name].get(key, 0) for key in ("x", "xerr", "y", "yerr", "cov")]
    tally = Tally()
    check_case(Case(name, np.array(np.broadcast_arrays(*columns), float), options=""), tally)
    assert [describe_miss(miss) for miss in tally.misses] == []
    # Constant x has no line, and so no value to compare.
    assert any(tally.rows()) == (name != "constant x")
