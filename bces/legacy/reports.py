"""The three reports, line by line. Parsers rely on every blank here, the trailing ones too."""

import os
from collections.abc import Iterable, Iterator, Sequence

from .dialogue import Answers
from .formats import e_format, f_format, i_format
from .report_rows import Row, Statistics

BCES_LABELS = ("BCES(Y|X)", "BCES(X|Y)", "BCES Bisector", "BCES Orthogonal")
WLS_LABEL = "WLSS(Y|X)"
OLS_LABELS = ("Ols(Y/X)", "Ols(X/Y)", "Ols Bisector", "Orthogonal", "Reduced Maj Axis", "Mean Ols")

_AVERAGES = "   (Regression Coefficient Averages And Standard Deviations)"


def finished_reading(n: int) -> str:
    return f" Finished reading file.  NPTS ={i_format(n, 12)}"


def _heading(*names: str) -> str:
    return "".join(name.rjust(12) for name in ("fit", *names))


def _numbers(label: str, values: Iterable[float], width: int = 15) -> str:
    return label.rjust(width) + "".join(map(e_format, values))


def bces_table(fits: Sequence[Row], bootstraps: Sequence[Row]) -> list[str]:
    """The first part of the report, which is shown on standard output too."""
    lines = [_heading("B", "err(B)", "A", "err(A)")]
    for label, fit, bootstrap in zip(BCES_LABELS, fits, bootstraps, strict=True):
        lines += [_numbers(label, fit[:4]), _numbers("bootstrap", bootstrap[:4]), "  "]
    return lines


def bces_comparison(fits: Sequence[Row]) -> list[str]:
    lines = ["  ", " Comparison of variances for B:", "  ", _heading("err(B)", "err(B) IFAB")]
    for label, fit in zip(("OLS BISECTOR", "Orthogonal"), fits[2:], strict=True):
        lines.append(_numbers(label, (fit.slope_error, fit.ifab_slope_error)))
    return lines


def wls_report(fit: Row, bootstrap: Row) -> list[str]:
    return [
        _heading("B", "err(B)", "A", "err(A)", "s", "err(s)"),
        _numbers(WLS_LABEL, fit[:5], width=12),
        _numbers("bootstrap:", bootstrap[:6], width=12),
    ]


def slopes_report(
    answers: Answers,
    values: Sequence[float],
    statistics: Statistics,
    fits: Sequence[Row],
    bootstraps: Sequence[Row],
    jackknives: Sequence[Row],
) -> Iterator[str]:
    name = os.fsdecode(os.fsencode(answers.input_path)[:9].ljust(9))  # nine bytes, as in Fortran
    yield " "
    yield "       Slopes:  Analytical And Simulation Calculations Of"
    yield "              Linear Regressions And Uncertainties"
    yield " "
    yield f"           Input Data File:  {name}  # Points:  {i_format(len(values) // 2, 4)}"
    yield " "
    for x, y in zip(values[::2], values[1::2], strict=True):
        yield f" {f_format(x, 10, 3)}{f_format(y, 10, 3)}"
    yield from _statistics(statistics)
    yield "             Six Linear Regressions: Analytical Results"
    yield "       A = Intercept,  B = Slope,  Sd = Standard Deviation"
    yield from _six_lines(fits)

    # The original's generator overwrites the seed with 1 on its first draw.
    seed = 1 if answers.n_resamples else answers.seed
    yield from [" "] * 4
    yield (
        f"     Bootstrap Simulation Results: {i_format(answers.n_resamples, 5)}"
        f" Simulations With  Seed:{i_format(seed, 5)}"
    )
    yield _AVERAGES
    yield from _six_lines(bootstraps)

    yield from [" "] * 4
    yield "                 Jackknife Simulation Results: "
    yield _AVERAGES
    yield from _six_lines(jackknives)


def _statistics(s: Statistics) -> list[str]:
    sxx, syy, sxy = (f_format(value, 12, 5) for value in (s.sxx, s.syy, s.sxy))
    return [
        " ",
        f"     Xavg = {f_format(s.x_mean, 10, 5)}  +/- {f_format(s.x_sd, 10, 5)}",
        f"     Yavg = {f_format(s.y_mean, 12, 5)}  +/- {f_format(s.y_sd, 10, 5)}",
        f"     Sxx = {sxx}  Syy = {syy}  Sxy = {sxy}",
        f"     Pearson Correlation Coefficient = {f_format(s.pearson, 10, 5)}",
        " ",
    ]


def _six_lines(rows: Sequence[Row]) -> list[str]:
    lines = [" ", "                             A       Sd(A)       B       Sd(B)", " "]
    for label, row in zip(OLS_LABELS, rows, strict=True):
        values = (row.intercept, row.intercept_error, row.slope, row.slope_error)
        lines.append(f" {label:<18}: " + "".join(f_format(value, 10, 3) for value in values))
    return lines
