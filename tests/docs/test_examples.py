import re
import runpy

import pytest


def output_of(script, capsys):
    runpy.run_path(str(script))
    return capsys.readouterr().out


@pytest.mark.parametrize(
    ("name", "truths"),
    [
        ("colour_luminosity", {"bces": -0.12, "slope": 0, "colour": 0.5}),
        ("tully_fisher", {"slope": -8, "zero point": -21, "scatter": 0.3}),
        ("tolman", {"exponent": 4, "scatter": 0.3}),
    ],
)
def test_each_application_recovers_what_it_simulated(root, capsys, name, truths):
    printed = output_of(root / "examples" / f"{name}.py", capsys)
    for label, truth in truths.items():
        value, error = map(float, re.search(rf"{label} +(\S+) ± ([\d.]+)", printed).groups())
        assert abs(value - truth) < 3 * error


def test_the_example_table_is_what_its_script_makes(root, capsys):
    printed = output_of(root / "examples" / "make_colour_magnitude.py", capsys)
    assert printed == (root / "examples" / "colour_magnitude.dat").read_text()
