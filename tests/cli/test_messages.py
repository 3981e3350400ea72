"""What the commands say and return when something is amiss, and the options that few others use."""

import errno
import io
import json
import sys

import numpy as np
import pytest
from matplotlib.figure import Figure
from numpy.testing import assert_allclose

import bces
from bces.cli import commands

RANDOM = np.random.default_rng(5)
X, Z = RANDOM.uniform(1, 9, (2, 60))
Y = 2 * X + RANDOM.normal(0, 0.5, 60)
XY = "--x x --y y"


@pytest.fixture
def bces_(run, tmp_path, monkeypatch):
    """Runs a command line in a folder that has t.csv."""
    monkeypatch.chdir(tmp_path)

    def command(line, x=X, y=Y, **more):
        columns = {"x": x, "z": Z, "y": y, "g": np.arange(60) % 2} | more
        rows = (",".join(map(str, row)) for row in zip(*columns.values(), strict=True))
        (tmp_path / "t.csv").write_text("\n".join([",".join(columns), *rows, ""]))
        return run(*line.split())

    return command


@pytest.mark.parametrize(
    ("line", "message"),
    [
        (f"fit t.csv {XY} --model all,mle", "'all' stands alone"),
        (f"compare t.csv {XY} --model bces,mle", "this command takes one model"),
        (f"fit t.csv {XY} --boot 10", "unrecognized arguments: --boot"),
        (f"fit t.csv {XY} --bootstrap 1", "--bootstrap must be"),
        (f"fit t.csv {XY} --clip 0", "--clip must be"),
        (f"fit t.csv {XY} --clip 3 --model bces,ols", "clip applies to the york or wbe model"),
        (f"fit t.csv {XY} --error-level 2", "--error-level must lie"),
        (f"fit t.csv {XY} --plot t.jpg", "--plot t.jpg: the name must end in .png, .pdf, .svg"),
        (f"fit t.csv {XY} --plot no/t.png", "there is no folder no"),
        (f"fit t.csv {XY} --plot f.png --lines xy --where g=0 --y g", "nothing to plot: x|y"),
        (rf"fit t.csv {XY} --plot f.png --xlabel $\no$ --math-labels", r"--plot f.png: \no ^ Pars"),
        (f"fit t.csv {XY} --model all --lolims g", "--lolims marks limits, which bces, bes, ols"),
        (f"fit t.csv {XY} --model bces,wls --xerr z", "wls needs x without errors"),
        (f"fit t.csv {XY} --by g --x g", "error: t.csv: no line exists: every x is the same"),
        (f"fit t.csv {XY} --model all --x g --where g=0", "error: t.csv: no line exists"),
        (
            f"fit t.csv {XY} --by z",
            "--by z must give 1 to 30 groups of at least 3 usable rows, and",
        ),
        (f"compare t.csv {XY} --by g --x g", "error: 0: t.csv: no line exists"),
        (f"compare t.csv t.csv {XY} --x g --where g=0", "error: t.csv: no line exists"),
        (f"compare t.csv t.csv {XY} --by g", "compare takes two files, or one file and --by"),
        ("simulate tolman --like t.csv", "--like takes its whole design"),
        ("simulate --scatter 1 --like t.csv", "--like takes its whole design"),
        ("simulate tolman --outliers", "--outliers applies only with --like"),
        ("simulate tolman --error-level 0.9", "--error-level applies only with --like"),
        ("simulate --slope 1", "name a design"),
        ("", "required: COMMAND"),
    ],
)
def test_a_mistake_names_its_cause_and_writes_nothing(bces_, tmp_path, line, message):
    done = bces_(line)
    assert (done.status, done.out) == (2, "")
    assert message in done.err
    assert [path.name for path in tmp_path.iterdir()] == ["t.csv"]


def test_a_figure_never_takes_the_place_of_the_table(bces_, tmp_path):
    (tmp_path / "t.svg").write_text("1 2\n2 3\n3 5\n")
    assert "--plot t.svg would overwrite the table" in bces_("fit t.svg --plot t.svg").err


@pytest.mark.parametrize("line", [f"fit t.csv {XY}", f"plane t.csv {XY} --x z"])
def test_any_model_takes_none_for_limits(bces_, line):
    assert bces_(f"{line} --uplims none --lolims None").out == bces_(line).out != ""


@pytest.mark.parametrize(
    ("fault", "status", "said"),
    [
        (KeyboardInterrupt, 130, ""),
        (
            MemoryError,
            2,
            "bces: error: there is not enough memory for this many rows or resamples\n",
        ),
    ],
)
def test_an_interruption_has_no_traceback(bces_, monkeypatch, fault, status, said):
    def fail(options):
        raise fault

    monkeypatch.setattr(commands, "fit", fail)
    assert vars(bces_("fit t.csv")) == {"status": status, "out": "", "err": said}


@pytest.mark.parametrize(
    ("code", "status", "said"),
    [(errno.EPIPE, 141, ""), (errno.ENOSPC, 2, "bces: error: cannot write the results: full\n")],
)
def test_results_that_cannot_be_written(bces_, monkeypatch, tmp_path, code, status, said):
    class Full(io.TextIOWrapper):
        def write(self, text):
            raise OSError(code, "full")

    with Full((tmp_path / "out").open("wb")) as out, monkeypatch.context() as patch:
        patch.setattr(sys, "stdout", out)
        done = bces_(f"fit t.csv {XY}")
    assert (done.status, done.err) == (status, said)


def test_a_terminal_without_the_signs_gets_their_codes(bces_, monkeypatch):
    with monkeypatch.context() as patch:
        patch.setattr(sys, "stdout", out := io.TextIOWrapper(io.BytesIO(), "ascii"))
        bces_(f"fit t.csv {XY}")
    assert rb" \xb1 " in out.buffer.getvalue()


@pytest.mark.parametrize(("first", "warned"), [("z", True), ("x", False)])
def test_a_second_x_points_to_planes(bces_, first, warned):
    done = bces_(f"fit t.csv --x {first} {XY} --format json")
    assert json.loads(done.out)["lines"]["y|x"]["slope"] == pytest.approx(np.polyfit(X, Y, 1)[0])
    assert ("--x is given 2 times, and only the last, x, is fitted" in done.err) == warned


@pytest.mark.parametrize(
    ("options", "names"),
    [
        ("", [""]),
        ("--model bces,ols", [""]),
        ("--by g", ["0: ", "1: "]),
        ("--by g --model bces,ols", ["0: ", "1: "]),
    ],
)
def test_a_warning_is_named_by_its_group_and_model_unless_all_share_it(bces_, options, names):
    said = bces_(f"fit t.csv {XY} --pivot 99 {options}").err.splitlines()
    assert [line.partition("the pivot 99")[0] for line in said] == [
        f"bces: warning: {name}" for name in names
    ]


def test_of_all_models_one_that_cannot_fit_is_left_out_and_clip_goes_to_those_that_can(bces_):
    done = bces_(f"fit t.csv {XY} --model all --format json")
    assert [record["model"] for record in json.loads(done.out)] == ["bces", "bes", "ols", "wls"]
    assert "warning: wbe is left out: " in done.err
    y, options = np.r_[40, Y[1:]], "--model bces,york --clip 5 --format json"
    done = bces_(f"fit t.csv {XY} {options}", y=y, yerr=np.full(60, 0.5))
    assert [record["n"] for record in json.loads(done.out)] == [60, 59]
    assert "warning: bces: " in done.err


@pytest.mark.parametrize(("log", "pivot"), [("", X.mean()), ("--log x", np.exp(np.log(X).mean()))])
def test_models_with_and_without_the_limits_share_one_pivot(bces_, log, pivot):
    y = np.where(Y < 5, "<5", Y.astype(str))
    done = bces_(f"fit t.csv {XY} --model bces,mle --pivot mean --format json {log}", y=y)
    assert_allclose([record["pivot"] for record in json.loads(done.out)], pivot)


def test_a_group_with_no_logarithm_is_left_out_and_leaves_the_pivot_to_the_others(bces_):
    done = bces_(f"fit t.csv {XY} --by 4 --log x --pivot median --format json", x=np.r_[0, X[1:]])
    (record,) = json.loads(done.out)
    assert (record["by"], record["group"]) == (None, "1")
    assert record["pivot"] == pytest.approx(np.median(X[1:]))
    assert "0 is left out: t.csv, line 2, column x: 0 has no logarithm" in done.err


def test_a_file_can_be_compared_with_itself(bces_):
    (pair,) = json.loads(bces_(f"compare t.csv t.csv {XY} --format json").out)["differences"]
    assert (pair["first"], pair["second"]) == ("t.csv", "t.csv (again)")
    assert (pair["lines"]["y|x"]["slope"], pair["lines"]["y|x"]["slope_p"]) == (0, 1)


@pytest.mark.parametrize(
    ("options", "name", "slope"), [("", "tolman", 4), ("--slope -1e0", "tolman, changed", -1)]
)
def test_a_changed_design_says_so(bces_, options, name, slope):
    line = f"simulate tolman {options} --n 9 --trials 5 --lines yx --model bces --format json"
    record = json.loads(bces_(line).out)
    assert record["design"] == name
    assert [(each["line"], each["true_slope"]) for each in record["outcomes"]] == [("y|x", slope)]


def test_an_imitation_passes_on_the_warnings_of_its_fit(bces_):
    assert "the pivot 99" in bces_(f"simulate --like t.csv {XY} --pivot 99 --trials 5").err


def test_a_plane_takes_columns_by_number_and_none_for_a_pivot(bces_):
    line = "plane t.csv --x 1 --x 2 --y 3 --log 2 --pivot none --pivot median --model all"
    records = json.loads(bces_(f"{line} --format json").out)
    assert [record["model"] for record in records] == ["bces", "mle", "ols"]
    assert records[0]["log"] == [False, True, False]
    assert records[0]["pivot"] == [None, pytest.approx(np.exp(np.median(np.log(Z))))]


@pytest.mark.parametrize("command", ["fit", "compare"])
def test_the_figures_options_reach_it(bces_, monkeypatch, command):
    figures = []
    monkeypatch.setattr(Figure, "savefig", lambda self, *_, **__: figures.append(self))
    level = "--level 0.5" * (command == "fit")
    options = f"--by g --plot f.PDF --invert y --xlabel u --ylabel v --lines xy {level}"
    assert bces_(f"{command} t.csv {XY} {options}").status == 0
    ax, below = figures[0].axes
    assert (ax.yaxis_inverted(), ax.get_ylabel(), below.get_xlabel()) == (True, "v", "u")
    entry = ax.get_legend().get_texts()[-1].get_text()
    assert entry == f"{50 if level else 95}% confidence, BCES x|y"


@pytest.mark.parametrize(
    ("command", "words"),
    [
        ("fit", ["all: the paper's Table 1", "--model NAME,...", "figure and in LaTeX --ylabel"]),
        (
            "plane",
            ["all: each of them", "LaTeX; once for each --x --ylabel", "leaves one out. --x"],
        ),
        ("compare", ["--model NAME ", "Compare the lines of two files, or of the groups in one."]),
    ],
)
def test_the_help_suits_the_command(capsys, monkeypatch, command, words):
    monkeypatch.setenv("COLUMNS", "500")
    with pytest.raises(SystemExit):
        bces.cli.main([command, "--help"])
    text = " ".join(capsys.readouterr().out.split())
    assert [word for word in words if word not in text] == []
    assert ("--level" in text) == (command != "compare")
