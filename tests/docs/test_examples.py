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
        ("fundamental_plane", {"sigma": 1.2, "I": -0.8, "scatter": 0.06}),
        ("tolman", {"exponent": 4, "scatter": 0.3}),
    ],
)
def test_each_application_recovers_what_it_simulated(
    root, capsys, monkeypatch, tmp_path, name, truths
):
    monkeypatch.chdir(tmp_path)
    printed = output_of(root / "examples" / f"{name}.py", capsys)
    for label, truth in truths.items():
        value, error = map(float, re.search(rf"{label} +(\S+) ± ([\d.]+)", printed).groups())
        assert abs(value - truth) < 3 * error


@pytest.mark.parametrize(
    "name",
    [
        "colour_magnitude.dat",
        "fundamental_plane.csv",
        "black_holes.csv",
        "discs.csv",
        "cepheids.csv",
        "clusters.csv",
        "photometry.csv",
    ],
)
def test_each_table_is_what_its_script_makes(root, capsys, name):
    table = root / "examples" / name
    assert output_of(table.with_name(f"make_{table.stem}.py"), capsys) == table.read_text()
