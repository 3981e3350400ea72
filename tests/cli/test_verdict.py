"""Each warning once, only about what is shown, and one next step that can be followed."""

import json
import re

import numpy as np
import pytest

import bces
from bces.vocabulary import FLAG_MEANINGS
from validation.studies import advice as study

pytestmark = pytest.mark.filterwarnings("ignore::bces.FitWarning")


@pytest.fixture
def table(tmp_path):
    def written(data):
        columns = np.broadcast_arrays(*(data[name] for name in ("x", "xerr", "y", "yerr")))
        np.savetxt(tmp_path / "t.dat", np.transpose(columns))
        return tmp_path / "t.dat"

    return written


def drawn(design, seed=1):
    return design(np.random.default_rng(seed))


def advice_of(result):
    assert result.status == 0, result.err
    found = json.loads(result.out)
    return (found[0] if isinstance(found, list) else found)["advice"]


def test_a_sound_fit_has_no_next_step(run, example):
    assert advice_of(run("fit", example, "--format", "json")) is None
    assert "Next step" not in run("fit", example).out


def test_the_study_has_a_design_for_every_flag():
    assert {design.flag for design in study.DESIGNS} == set(FLAG_MEANINGS)


@pytest.mark.parametrize(
    ("design", "model", "expected"),
    [
        (study.uneven, "bces", study.Run(("mle",))),
        (study.wrong_rows, "bces", study.Run(("mle",), outliers=True)),
        (study.normal, "york", study.Run(("mle",))),
        (study.far_row, "bces", study.Run(jackknife=True)),
        (study.far_row, "mle", study.Run(("mle",))),
    ],
)
def test_the_advice_leads_to_the_fit_that_suits(design, model, expected):
    assert study.follow(drawn(design), study.Run((model,))).runs[-1] == expected


def test_a_long_tail_is_led_to_y_on_x_with_the_jackknife():
    path = study.follow(drawn(study.long_tail, 2), study.Run(line="x|y"))
    assert path.first["x|y"].flags == ("skewed-x",)
    assert path.runs[1:] == [study.Run(jackknife=True)]


def test_noisy_x_whose_errors_seem_to_follow_the_values_is_not_sent_back_to_bces():
    path = study.follow(study.normal(np.random.default_rng(515), 50, size=2.0), study.Run())
    assert [run.models for run in path.runs] == [("bces",), ("mle",), ("bces", "mle")]
    assert path.advice[-1].startswith("treat every result as rough")


def test_a_fan_is_led_to_a_scatter_that_varies():
    assert study.follow(drawn(study.fan), study.Run(("mle",))).runs[-1].varying_scatter
    # One sample in twenty misses by two errors, so the mean of many is tested.
    fits = [bces.fit(**drawn(study.fan, k), model="mle", varying_scatter=True) for k in range(40)]
    slopes = [fit["y|x"].scatter_slope for fit in fits]
    assert np.mean(slopes) == pytest.approx(-0.5, abs=3 * np.std(slopes) / np.sqrt(len(slopes)))
    assert max(slopes) < 0


@pytest.mark.parametrize("model", ["bces", "mle", "york"])
def test_where_errors_follow_values_the_advice_ends_at_bces(model):
    def steep(random):
        x = random.normal(size=600)
        y = random.normal(1 + x, 0.6)
        yerr = 0.2 * np.exp(-0.9 * (y - 1))
        return {"x": x, "y": random.normal(y, yerr), "yerr": yerr}

    for seed in range(10):
        path = study.follow(drawn(steep, seed), study.Run((model,)))
        assert path.last.model == "bces"
        assert not re.search("--model mle|--outliers", " ".join(path.advice))


def test_rows_are_never_to_be_left_out_by_their_y():
    fit = bces.fit(**drawn(study.counts))
    assert "large-log-errors" in fit.flags
    assert not re.search("leave|drop|--where", " ".join([fit.advice, *fit.warnings]))


@pytest.mark.parametrize("start", [[], ["--lines", "bisector"], ["--model", "york", "--clip", 50]])
def test_the_options_can_be_pasted(run, table, start):
    path = table(drawn(study.wrong_rows))
    advice = advice_of(run("fit", path, *start, "--format", "json"))
    options = re.search(r"--model mle --outliers( --lines yx)?", advice)[0].split()
    kept = start[:2] if "without --clip" in advice else start
    after = run("fit", path, *kept, *options, "--format", "json")
    assert advice_of(after) is None
    assert json.loads(after.out)["lines"]["y|x"]["slope"] == pytest.approx(1, abs=0.1)


def test_a_warning_comes_once_and_the_step_comes_last(run, table):
    arguments = ("fit", table(drawn(study.wrong_rows)), "--model", "bces,mle")
    result = run(*arguments)
    assert result.err.count("outliers (touches") == 1
    assert "--" not in result.err
    assert result.out.split("\n\n")[-1].startswith("Next step: use the fit that allows for the out")
    assert "--model mle" not in result.out
    assert run(*arguments, "--format", "csv").err.splitlines()[-1].startswith("bces: next step: ")


def test_nothing_is_said_of_lines_that_are_not_shown(run, table):
    path = table(study.normal(np.random.default_rng(1), 60, scatter=8))
    assert "weak-correlation (touches x|y)" in run("fit", path, "--lines", "yx,xy").err
    result = run("fit", path, "--lines", "yx", "--format", "html")
    assert result.err == ""
    assert "weak" not in result.out
    assert "Next step" not in result.out


def test_nothing_is_said_of_a_model_that_has_none_of_the_lines_shown(run, example):
    command = ("fit", example, "--model", "bces,wbe", "--lines")
    assert "wbe ignores the correlation" in run(*command, "yx").err
    assert "wbe" not in run(*command, "bisector").err


def test_a_run_with_limits_is_not_advised_what_it_has_done(run, tmp_path):
    data = drawn(study.normal)
    rows = (f"{x},{y if y > 0 else '<0'}" for x, y in zip(data["x"], data["y"], strict=True))
    (tmp_path / "t.csv").write_text("\n".join(["x,y", *rows]))
    assert "--model mle" in advice_of(run("fit", tmp_path / "t.csv", "--format", "json"))
    result = run("fit", tmp_path / "t.csv", "--model", "bces,mle")
    assert "Next step: quote the mle fit, which uses the limits." in result.out
    assert not re.search("--model mle|least squares", result.out + result.err)


@pytest.mark.parametrize("model", ["bces", "mle"])
def test_a_scatter_of_0_is_shown_as_a_limit(model):
    fit = bces.fit(**drawn(study.overstated), model=model)
    low, high = fit["y|x"].interval("scatter")
    assert fit["y|x"].scatter == low == 0
    for format, sign in (("table", "< "), ("html", "&lt; "), ("latex", "$<")):
        assert f"{sign}{high:#.2g}" in fit.report(format, lines="y|x")
    assert fit.to_dict()["lines"]["y|x"]["zero_scatter_interval"] == [0, high]


def test_a_scatter_of_0_whose_interval_excludes_it_shows_that_interval():
    data = drawn(study.normal)
    data["yerr"][:3] = 9
    fit = bces.fit(**data)
    low, high = fit["y|x"].interval("scatter")
    assert fit["y|x"].scatter == 0 < low
    assert f"{low:.3f} to {high:.3f}" in fit.report(lines="y|x")


def test_a_scatters_error_from_the_jackknife_is_called_so():
    note, data = "the scatter's is from the jackknife", drawn(study.normal)
    for format in ("table", "latex"):
        assert note in bces.fit(**data).report(format)
        assert note not in bces.fit(**data, model="mle").report(format)


@pytest.fixture
def with_limits(tmp_path):
    """Writes a simulated table whose first 12 rows are marked, in a column of the name given."""

    def written(marks, name="t.csv"):
        data = drawn(study.normal)
        rows = enumerate(zip(data["x"], data["y"], strict=True))
        lines = (f"{x},{y},0.1,{int(row < 12)}" for row, (x, y) in rows)
        (tmp_path / name).write_text("\n".join([f"x,y,e_y,{marks}", *lines]))
        return tmp_path / name

    return written


def about(word, result):
    assert result.status == 0, result.err
    return [line for line in result.err.splitlines() if word in line]


def test_the_readers_warnings_are_about_the_fits_that_are_shown(run, with_limits):
    path = with_limits("uplim")
    (alone,) = about("uplim marks", run("fit", path))
    assert "taken for measurements" in alone
    assert "--model mle --uplims uplim" in alone
    (alone,) = about("uplim marks", run("fit", path, "--model", "mle"))
    assert "taken to be in y" in alone
    first, second = about("uplim marks", run("fit", path, "--model", "bces,mle"))
    assert re.match("bces: warning: bces: .*taken for measurements", first)
    assert re.match("bces: warning: mle: .*taken to be in y", second)
    assert "--model mle" not in first


def test_a_comparison_warns_once_of_each_file(run, with_limits):
    paths = [with_limits("uplim", name) for name in ("a.csv", "b.csv")]
    warnings = about("uplim marks", run("compare", *paths))
    openings = [line.partition(" marks")[0] for line in warnings]
    assert openings == [f"bces: warning: {path}: column uplim" for path in paths]


def test_limits_of_no_known_side_are_not_said_to_be_fitted(run, with_limits):
    path = with_limits("y_censored")
    for models in ("bces", "mle", "bces,mle"):
        result = run("fit", path, "--model", models)
        (warning,) = about("limit", result)
        assert "give --uplims y_censored or --lolims y_censored" in warning
        assert ("--model mle" in warning) == (models == "bces")
        assert "uses the limits" not in result.out
    followed = run("fit", path, "--uplims", "y_censored", "--model", "mle", "--format", "json")
    assert json.loads(followed.out)["n_limits"] == 12


@pytest.mark.parametrize("models", ["bces", "mle", "bces,mle"])
def test_groups_keep_the_files_warnings_of_limits(run, with_limits, models):
    for marks, words in (("y_censored", "upper or lower"), ("x_ul", "swap the axes")):
        command = ("fit", with_limits(marks), "--x", "x", "--y", "y", "--model", models)
        (whole,) = about(words, run(*command))
        assert about(words, run(*command, "--by", "y > 1")) == [whole]


def test_far_rows_are_named_once_though_only_one_model_has_the_limits(run, tmp_path):
    data = drawn(study.normal)
    data["y"][40] += 30
    rows = [f"{x},{y},0.1" for x, y in zip(data["x"], data["y"], strict=True)]
    (tmp_path / "t.csv").write_text("\n".join(["x,y,e_y", "0,<9,0.1", *rows]))
    (warning,) = about("outliers (", run("fit", tmp_path / "t.csv", "--model", "bces,mle"))
    assert "line 43 lies" in warning


def test_options_that_a_model_cannot_take_share_a_warning(run, example):
    result = run("fit", example, "--model", "bces,mle", "--outliers", "--varying-scatter")
    assert about("not for", result) == [
        "bces: warning: --outliers and --varying-scatter are not for bces, and are not used there"
    ]


def test_a_limit_that_is_kept_in_another_column_is_pointed_to(run, tmp_path):
    rows = [f"{x},{2 * x + x % 3},0,0" for x in range(1, 11)]
    path = tmp_path / "t.csv"
    path.write_text("\n".join(["x,gas,gas_ul,depth", *rows, "5,0,1,12"]))
    command = ("fit", path, "--x", "x", "--log", "y", "--model", "mle", "--format", "json")
    refused = run(*command, "--y", "gas")
    assert "--y 'where(IS_LIMIT, LIMIT, Y)' --uplims IS_LIMIT" in refused.err
    followed = run(*command, "--y", "where(gas_ul, depth, gas)", "--uplims", "gas_ul")
    assert json.loads(followed.out)["n_limits"] == 1
