"""Made-up files that are easily misread, and the advice that they get, pasted into a shell."""

import json
import re
import shlex
import subprocess
import sys
from pathlib import Path

import numpy as np
import pytest

import bces

FILES = Path(__file__).parent / "files"
GLOW = "--x size --y glow --model mle"
_WORD = r"""(?:'[^']*'|"'"|[^\s;'"])+"""
_OPTIONS = re.compile(
    rf"(?:give|with|or|instead|else) ((?:--[a-z-]+(?:[ =](?!--|or ){_WORD})? ?)+)"
)


@pytest.fixture
def fit(run):
    def fit(file, options="", *more, command="fit"):
        done = run(command, FILES / file, *shlex.split(options), *more, "--format", "json")
        assert done.status == 0, done.err
        return json.loads(done.out)

    return fit


def slope(record):
    return record["lines"]["y|x"]["slope"]


def pasted(message):
    """Each choice of options in a message, as a shell splits it."""
    scripts = [f"printf '%s\\0' {options}" for options in _OPTIONS.findall(message)]
    outputs = [subprocess.check_output(["sh", "-c", script], text=True) for script in scripts]
    return [output.split("\0")[:-1] for output in outputs]


@pytest.mark.parametrize(
    ("file", "options"),
    [
        ("limit_censored.csv", GLOW),
        ("limit_question.csv", GLOW),
        ("limit_names_column.csv", GLOW),
        ("limit_beside_decorated_name.csv", "--x size --y 3 --yerr 0.1 --model mle"),
        ("detected.csv", GLOW),
        ("detected.csv", f"{GLOW} --uplims detected"),
    ],
)
def test_limits_are_used_at_once_or_by_the_advice(fit, file, options):
    record = fit(file, options)
    if record["n_limits"] != 26:
        advice = pasted(" ".join(record["warnings"]))
        record = fit(file, options, *next(each for each in advice if "--uplims" in each))
    assert (record["n_limits"], round(slope(record), 2)) == (26, 1.51)


def test_limits_in_a_column_of_their_own(fit):
    options = "--x size --y 'where(gas_ul == 1, gas_limit, gas)' --log y --model mle"
    assert "--uplims gas_ul" in fit("limit_in_own_column.csv", options)["warnings"][0]
    assert round(slope(fit("limit_in_own_column.csv", options, "--uplims", "gas_ul")), 2) == 1.45


def test_errors_in_dex(fit, run):
    options = "--x 1 --xerr 2 --y 3 --yerr 4 --dex-errors xy"
    assert round(slope(fit("dex_errors.csv", options, "--log", "xy")), 3) == 1.025
    assert "give --log xy" in run("fit", FILES / "dex_errors.csv", *options.split()).err


@pytest.mark.parametrize(
    ("file", "options", "first"),
    [
        ("half_a_pair.csv", "--x P --y Q", ["--xerr", "P_ler,P_uer"]),
        ("half_a_pair.csv", "--x 'P + 1' --y Q", ["--error", "P=P_ler,P_uer"]),
        ("blank_names.csv", "--x logA --y logAB", ["--xerr", "logA low,logA high"]),
        ("negative_error.csv", "--x heat --y glow --yerr glow_min,glow_max", ["--missing=-0.37"]),
    ],
)
def test_the_advice_for_a_file(run, fit, file, options, first):
    message = run("fit", FILES / file, *shlex.split(options)).err.splitlines()[0]
    assert pasted(message)[0] == first
    for advice in pasted(message):
        assert not any(message.endswith(w) for w in fit(file, options, *advice)["warnings"])


def rows(*cells, header):
    lines = [
        ",".join(map(str, [k, 2 * k + k % 3, *(c[k % len(c)] for c in cells)])) for k in range(1, 9)
    ]
    return "\n".join([header, *lines, ""])


@pytest.mark.parametrize(
    ("text", "command"),
    [
        (rows([0.1], [0.2], header="x,y,y's q16,y's q84"), "fit --x x --y y"),
        (rows([0.1], header="x,y,$y (rms) *"), "fit --x x --y y"),
        (rows([0.1], header='x,y,"y, spread"'), "fit --x x --y y"),
        (rows([0.1], header="x,y,-y-var"), "fit --x x --y y"),
        (rows([0], [99], header="x,y,y_min,y_max"), "fit --x x --y y"),
        (rows([0.1], [0.2], header="x,y,e_y,y_err"), "fit"),
        (rows([0.1, 0.2, "not seen"], header="x,y,e_y"), "fit"),
        (rows([0.1, 0.2, -1.23456789], header="x,y,e_y"), "fit"),
        (rows([0.1, 0.2, -1, -2], header="x,y,y err"), "fit"),
        (rows([0.1], [0.1], [0.001], header="x,y,e_x,e_y,rho"), "fit --x x --y y"),
        (rows([1, 2, 3, -1, 0], header="x,y,F"), "fit --x x --y ln(F)"),
        (rows([0.1], header="x,y (Jy),e_y (dex)"), "fit"),
        (rows(["", 0, 1], header="x,y,upper limit?"), "fit"),
        (rows(["a b", "c", "bad!"], header="x,y,q"), "fit --uplims q --model mle --where q!=c"),
        (rows([1, 5, 2], [0.1], header="x,y,z,z spread"), "plane --x x --x z --y y"),
    ],
)
def test_advice_works_as_it_is_pasted(run, tmp_path, text, command):
    (tmp_path / "t.csv").write_text(text)
    name, *options = command.split()
    message = run(name, tmp_path / "t.csv", *options).err.splitlines()[0]
    assert pasted(message), message
    for advice in pasted(message):
        done = run(name, tmp_path / "t.csv", *options, *advice)
        assert (done.status, message in done.err) == (0, False), (advice, done.err)


def test_the_rows_of_a_small_group_are_counted(run):
    done = run("fit", FILES / "small_group.csv", "--x", "x", "--y", "y", "--by", "kind")
    assert "Left out: 2 of 14 rows\n  2 rows in a group of under 3 usable rows" in done.out


def test_a_percentage_with_a_space(fit):
    assert round(fit("spaced_percent.xlsx", "--model york")["lines"]["y|x"]["slope_err"], 2) == 0.11


@pytest.mark.parametrize(
    ("file", "options", "count", "xerr"),
    [
        ("compressed_image_last.fits", "", 80, "xerr"),
        ("unknown_unit.csv", "--x sigma --y heft --log x", 14, "e_sigma (dex)"),
        ("wrapped_header.txt", "--x size --y glow", 60, "e_size"),
    ],
)
def test_ordinary_files(fit, file, options, count, xerr):
    record = fit(file, options)
    assert (record["n"], record["columns"]["xerr"]) == (count, xerr)


def test_a_compressed_image_that_is_cut_short(run, tmp_path):
    (tmp_path / "t.fits").write_bytes((FILES / "compressed_image_last.fits").read_bytes()[:-2880])
    assert run("fit", tmp_path / "t.fits").status == 2


def test_the_report_says_what_went_into_an_expression(run, fit):
    options = ["--x", "size", "--y", "-glow/k + heft", "--let", "k = 2", "--error", "heft=none"]
    report = " ".join(run("fit", FILES / "wrapped_header.txt", *options).out.split())
    assert "k = 2 y uses glow with errors from e_glow; heft taken as exact" in report
    assert fit("wrapped_header.txt", "", *options)["expressions"]["y"]["exact"] == ["heft"]


def test_an_error_level_scales_a_propagated_covariance(fit):
    size, e_size, glow, e_glow, *_ = np.loadtxt(FILES / "wrapped_header.txt").T
    blue_err, red_err = (bces.errors.from_interval(errors, 0.9) for errors in (e_glow, e_size))
    expected = bces.fit(**bces.errors.colour_magnitude(glow, blue_err, size, red_err))
    record = fit("wrapped_header.txt", "--x size --y 'glow - size' --error-level 0.9")
    assert slope(record) == pytest.approx(expected["y|x"].slope, rel=1e-10)


def test_a_plain_fit_does_not_load_the_expressions(root, example):
    command = [sys.executable, "-X", "importtime", "-m", "bces", "fit", example, "--where", "1<0"]
    done = subprocess.run(command, cwd=root, capture_output=True, text=True, check=True)
    assert "bces.tables.columns.scope" in done.stderr
    assert "expressions" not in done.stderr


def test_the_plots_are_there_after_a_bare_import(root):
    script = "import bces; bces.plots.plot_comparison; bces.tables.LeftOut"
    subprocess.run([sys.executable, "-c", script], cwd=root, check=True)


def numbers(record):
    return [record["lines"]["y|x"][name] for name in ("slope", "intercept", "scatter")]


def test_the_clusters(fit, real):
    file = real / "forms" / "clusters_lovisari2020.csv"
    options = "--x M500 --y 'LX / E**2' --let 'E = sqrt(0.3*(1+z)**3 + 0.7)' --log xy --pivot 6"
    moments, likelihood = fit(file, options, "--model", "bces,mle")
    assert numbers(moments)[:2] == pytest.approx([1.49282, 0.69002], abs=5e-6)
    assert numbers(likelihood) == pytest.approx([1.4261, 0.6981, 0.1247], abs=5e-5)


def test_the_discs(fit, real):
    options = "--x Mstar --y MDust --log xy --model mle --uplims 'Det == 0'"
    record = fit(real / "forms" / "detection_flag_discs.tbl", options)
    assert numbers(record) == pytest.approx([2.146, 0.685, 0.705], abs=5e-4)


def test_the_neutron_stars(fit, real):
    options = "--x Lx --y Lr --xerr Lx_ler,Lx_uer --yerr Lr_ler,Lr_uer --log xy --model mle"
    record = fit(real / "forms" / "limits_named_neutron_stars.csv", options)
    assert (record["n"], record["n_limits"]) == (44, 4)


def test_a_list_of_columns_below_a_reference(fit, real):
    file = real / "forms" / "numbered_columns_mcconnell2013.txt"
    named = fit(file, "--x sigma --y MBH --bounds")
    assert named["lines"] == fit(file, "--x 7 --xerr 8,9 --y 3 --yerr 4,5 --bounds")["lines"]


@pytest.mark.parametrize("model", ["bces", "mle"])
@pytest.mark.parametrize("file", ["detected.csv", "limit_censored.csv"])
def test_the_next_step_settles_limits_that_were_not_used(fit, file, model):
    step = fit(file, f"--x size --y glow --model {model}")["advice"]
    options = pasted(step.replace("as such:", "with"))[0]
    assert slope(fit(file, GLOW, *options)) == pytest.approx(1.51, abs=0.005)
