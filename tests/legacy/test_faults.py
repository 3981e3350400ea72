"""Each fault of the original programs that ours do not reproduce."""

import shutil
from pathlib import Path

import numpy as np
import pytest

THREE_DIGITS = {"rel": 5e-3}
THREE_DECIMALS = {"abs": 5.1e-4}
FIRST_LINE = {"bces_regress": "BCES(Y|X)", "wls_regress": "WLSS(Y|X)", "slopes": "Ols(Y/X)"}


def ols_bootstrap(table, rows):
    """What `slopes` should print for y|x: intercept, its deviation, slope, its deviation."""
    slopes, intercepts = np.transpose([np.polyfit(*table[drawn].T, 1) for drawn in rows])
    return [intercepts.mean(), intercepts.std(ddof=1), slopes.mean(), slopes.std(ddof=1)]


def test_wls_sums_start_from_zero_in_every_resample(run, table_for, resamples):
    table, slopes = table_for("wls_regress"), []
    for rows in resamples(len(table), 100, 5):
        x, y, yerr = table[rows].T
        intrinsic = np.var(y - np.polyval(np.polyfit(x, y, 1), x)) - np.mean(yerr**2)
        slopes.append(np.polyfit(x, y, 1, w=(intrinsic + yerr**2) ** -0.5)[0])
    shown = run("wls_regress", table, 100, 5).numbers("bootstrap")[:2]
    assert shown == pytest.approx([np.mean(slopes), np.std(slopes, ddof=1)], **THREE_DIGITS)


def test_rows_past_the_old_limit_are_used(run, program, table_for):
    table, y = table_for(program, 1500), 2 if program == "bces_regress" else 1
    table[1000:, y] += 3 * table[1000:, 0]
    result = run(program, table, 2)
    slope = result.numbers(FIRST_LINE[program])[2 if program == "slopes" else 0]
    assert slope == pytest.approx(np.polyfit(table[:, 0], table[:, y], 1)[0], rel=0.01)
    limit = 500 if program == "slopes" else 1000
    assert f"all 1500 rows are used; the original had room for {limit}\n" in result.stderr


def test_no_notice_at_the_old_limit(run, program, table_for):
    assert run(program, table_for(program, 500 if program == "slopes" else 1000), 2).stderr == ""


@pytest.mark.parametrize("build", ["python", "fortran"])
def test_a_million_rows(run):
    result = run("wls_regress", "0 1 0\n1 2 0\n0 1 0\n1 4 0\n" * 250_000, 1)
    assert result.stdout.endswith("NPTS =     1000000\n")
    assert result.numbers("WLSS(Y|X)")[::2] == pytest.approx([2, 1, 0.5**0.5], **THREE_DIGITS)


def test_draw_past_the_end_takes_the_last_row(run, table_for, resamples):
    table = table_for("slopes", 50)
    table[-1] = 30, -200  # so that one draw of it shows in the averages
    rows = resamples(50, 58, 223)
    assert (rows == 50).sum() == 1
    shown = run("slopes", table, 58, 223).numbers("Ols(Y/X)", 1)
    assert shown == pytest.approx(ols_bootstrap(table, rows.clip(max=49)), **THREE_DECIMALS)


@pytest.mark.parametrize("seed", [161803399, 987654321, 2147483647, -2147483647])
def test_large_seeds_follow_the_stream(run, table_for, resamples, seed):
    table = table_for("wls_regress", 12)
    table[:, 2] = 0
    intercept, _, slope, slope_sd = ols_bootstrap(table[:, :2], resamples(12, 5, seed))
    shown = run("wls_regress", table, 5, seed).numbers("bootstrap")[:3]
    assert shown == pytest.approx([slope, slope_sd, intercept], **THREE_DIGITS)


@pytest.mark.parametrize("program", ["bces_regress", "wls_regress"])
def test_missing_column_is_refused(run, program, table_for):
    result = run(program, table_for(program, 60)[:, :-1])
    result.assert_refused("input.dat, line 1:", "line 2 has more", "is a column missing?")


def test_short_last_row_is_refused(run):
    result = run("slopes", "1 2\n2 3\n3 5\n\n4\n\n")
    result.assert_refused("input.dat, line 5: the last row has only 1 of its 2 numbers")


def test_comment_lines_are_passed_over(run, root):
    recorded = root / "validation" / "recorded" / "wls_regress-negative-slope"
    lines = (recorded / "input.dat").read_text().splitlines(keepends=True)
    table = "".join(["\ufeff# x y yerr\n", *lines[:5], " \t# 1 2 3\n", *lines[5:], "#"])
    assert run("wls_regress", table, 1000, 777).report == (recorded / "report.txt").read_text()


@pytest.mark.parametrize(
    ("answer", "name"),
    [
        ("{}", "runs/first/table"),
        ("{}", "runs/" + "long" * 30),
        ("  '{}' a remark", "my runs/a table"),
        ('"{}"', "it's, here"),
        ("{}", "my runs/a table.txt"),
        ("{}  ! see notes.txt", "table.txt"),
        ("{}, the first sample\r", "table"),
    ],
)
def test_file_names(run, table_for, answer, name):
    Path(name).parent.mkdir(parents=True, exist_ok=True)
    expected = run("wls_regress", table_for("wls_regress")).report
    shutil.move("input.dat", name + "1")
    answers = f"{answer.format(name + '1')}\n{answer.format(name + '2')}\n20\n1\n"
    assert run("wls_regress", answers=answers, report=name + "2").report == expected


@pytest.mark.parametrize("order", [1, -1], ids=["x", "y"])
def test_resample_without_spread_is_left_out(run, resamples, order):
    table = np.array([[1, 1.1], [1, 2.3], [1, 2.9], [2.7, 4.6]])[:, ::order]
    rows = [drawn for drawn in resamples(4, 100, 2) if np.ptp(table[drawn], axis=0).all()]
    result = run("slopes", table, 100, 2)
    expected = ols_bootstrap(table, rows)
    assert result.numbers("Ols(Y/X)", 1) == pytest.approx(expected, **THREE_DECIMALS)
    assert f"{100 - len(rows)} of the 100 bootstrap resamples are left out" in result.stderr
    assert "1 of the 4 jackknife resamples are left out" in result.stderr
    assert "NaN" not in result.report


@pytest.mark.parametrize(
    ("program", "table"),
    [
        ("bces_regress", "1 .1 1.1 .1 0\n1 .1 2.3 .2 0\n2.7 .1 4.6 .1 0\n"),
        ("wls_regress", "1 1.1 .1\n1 2.3 .2\n2.7 4.6 .3\n"),
    ],
)
def test_resample_without_spread_does_not_spoil_the_averages(run, resamples, program, table):
    flat = sum(len({row == 2 for row in drawn}) == 1 for drawn in resamples(3, 100, 2))
    result = run(program, table, 100, 2)
    assert f"{flat} of the 100 bootstrap resamples are left out" in result.stderr
    assert np.isfinite(result.numbers("bootstrap")).all()


@pytest.mark.parametrize(
    "bad", ["1.2.3", "abc", "NaN", "-inf", "1e999", "-", ".", "1e", "0*2", "1_0"]
)
def test_bad_number_is_one_line_and_no_report(run, bad):
    result = run("slopes", f"# x y\n1 2\n2 {bad}\n3 5\n4 6\n")
    result.assert_refused(f"input.dat, line 3: '{bad}' is not a finite number")
    assert [path.name for path in Path().iterdir()] == ["input.dat"]
