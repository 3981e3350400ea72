import pytest

import bces


@pytest.mark.parametrize("format", ["table", "latex", "html"])
def test_a_fixed_slope_has_no_error_and_no_interval(draw, format):
    report = bces.fit(**draw(), slope=1.25).report(format, level=0.95)
    assert report.count("1.25 (fixed)") == 2
