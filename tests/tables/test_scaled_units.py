import pytest
from numpy.testing import assert_allclose

import bces


@pytest.mark.filterwarnings("ignore:weak-correlation")
@pytest.mark.parametrize("unit", ["Msun", "1e14 Msun", "2.5E+3 km/s", "10^14 Msun"])
def test_errors_in_dex_stay_so_whatever_the_scale_of_the_values_unit(tmp_path, unit):
    rows = "1,0.1,2\n2,0.1,9\n3,0.1,3\n5,0.1,20\n"
    (tmp_path / "t.csv").write_text(f"M ({unit}),e_M (dex),L\n{rows}")
    fit = bces.fit_table(bces.read_table(tmp_path / "t.csv", x="M", y="L"), log="xy")
    assert_allclose(fit.sample.data[1], 0.1)
