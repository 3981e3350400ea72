"""The folder that a port in any language reads, and the results that it writes there."""

import csv
import io
from collections.abc import Iterable, Iterator, Sequence
from pathlib import Path
from typing import Any

import numpy as np

from bces import DataError
from bces.output import write_whole

from ..oracles.quantities import Floats
from .exercise import LINES, QUANTITIES, Exercise

_COLUMNS = ("x", "xerr", "y", "yerr", "cov")
_TOLERANCES = tuple(f"{name}_tolerance" for name in QUANTITIES)
_README = """\
Each file in inputs/ is one case. Its columns are x, its standard error, y, its standard error, and
the covariance of the two errors.

Fit the four BCES lines to each, and write results.csv in this folder, with 17 significant digits:

    case,line,slope,intercept,slope_err,intercept_err,covariance

A case is its file's name without .csv. The lines are y|x, x|y, bisector and orthogonal, each as
y = intercept + slope * x. The errors are the analytic standard errors, and the covariance is that
of the slope and the intercept. Write nan for a line that does not exist. Leave out any column or
line that your code does not have.

Then run: bces validate --results THIS_FOLDER

expected.csv has the right values, and the absolute difference that each is allowed.
"""


def export(exercise: Exercise, folder: Path) -> None:
    """The folder must be new or empty, so that nothing of the user's is replaced."""
    texts = {
        f"inputs/{case}.csv": _as_csv(_COLUMNS, data.T.tolist())
        for case, data in exercise.inputs.items()
    }
    numbers = np.concatenate([exercise.expected, exercise.tolerance], axis=1)
    rows = [
        [case, line, *numbers[c, :, k].tolist(), exercise.formulas]
        for c, case in enumerate(exercise.inputs)
        for k, line in enumerate(LINES)
    ]
    texts["README.txt"] = _README
    texts["expected.csv"] = _as_csv(("case", "line", *QUANTITIES, *_TOLERANCES, "formulas"), rows)
    try:
        if folder.exists() and any(folder.iterdir()):
            raise DataError(f"{folder} is not empty: export to a new folder")
        (folder / "inputs").mkdir(parents=True)
        for name, text in texts.items():
            write_whole(str(folder / name), text.encode())
    except OSError as error:
        raise DataError(f"cannot write to {folder}: {error.strerror}") from None


def read_exercise(folder: Path) -> Exercise:
    path = folder / "expected.csv"
    if not path.is_file():
        raise DataError(f"{path} is missing: --results takes a folder that --export has made")
    rows = [row for _, row in _rows(path, ("case", "line", *QUANTITIES, *_TOLERANCES, "formulas"))]
    inputs = {}
    for case in dict.fromkeys(row["case"] for row in rows):
        table = _rows(folder / "inputs" / f"{case}.csv", _COLUMNS)
        inputs[case] = np.array([_numbers(row, _COLUMNS, place) for place, row in table]).T
    expected, tolerance = (_read(path, list(inputs), q)[0] for q in (QUANTITIES, _TOLERANCES))
    return Exercise(rows[0]["formulas"], inputs, expected, tolerance)


def read_results(folder: Path, cases: list[str]) -> tuple[Floats, np.ndarray]:
    """The (cases, quantities, lines) values, and which of them are given."""
    path = folder / "results.csv"
    found, given = _read(path, cases, QUANTITIES)
    if not given.any():
        raise DataError(f"{path} has none of the columns {', '.join(QUANTITIES)}")
    has_line = given.any(axis=1)
    lacking = np.argwhere(~has_line & has_line.any(axis=0))
    if lacking.size:
        c, k = lacking[0]
        raise DataError(f"{path} has no row for {LINES[k]} of the case {cases[c]}")
    return found, given


def _read(path: Path, cases: list[str], columns: Sequence[str]) -> tuple[Floats, np.ndarray]:
    found = np.full((len(cases), len(columns), len(LINES)), np.nan)
    given = np.zeros(found.shape, bool)
    for place, row in _rows(path, ("case", "line")):
        if row["case"] not in cases:
            raise DataError(f"{place}: there is no case {row['case']!r}")
        if row["line"] not in LINES:
            raise DataError(f"{place}: the line {row['line']!r} is none of {', '.join(LINES)}")
        c, k = cases.index(row["case"]), LINES.index(row["line"])
        if given[c, :, k].any():
            raise DataError(f"{place}: {row['line']} of the case {row['case']} is given twice")
        given[c, :, k] = [name in row for name in columns]
        present = [name for name in columns if name in row]
        found[c, given[c, :, k], k] = _numbers(row, present, place)
    return found, given


def _rows(path: Path, needed: Sequence[str]) -> Iterator[tuple[str, dict[str, str]]]:
    """Each row by the names of the header, with its place in the file."""
    try:
        lines = list(csv.reader(path.read_text("utf-8-sig").splitlines(), skipinitialspace=True))
    except OSError as error:
        raise DataError(f"cannot read {path}: {error.strerror}") from None
    except (UnicodeError, csv.Error):
        raise DataError(f"{path} is not CSV in UTF-8") from None
    rows = [(k, [cell.strip() for cell in cells]) for k, cells in enumerate(lines, 1) if cells]
    if len(rows) < 2 or not set(needed) <= set(rows[0][1]):
        raise DataError(f"{path} needs a header that names {', '.join(needed)}, and rows under it")
    header = rows[0][1]
    for number, cells in rows[1:]:
        place = f"{path}, line {number}"
        if len(cells) != len(header):
            raise DataError(f"{place}: {len(cells)} cells, and the header has {len(header)}")
        yield place, dict(zip(header, cells, strict=True))


def _numbers(row: dict[str, str], names: Sequence[str], place: str) -> list[float]:
    """As Fortran, R and IDL write them too."""
    numbers = []
    for name in names:
        text = row[name].lower().replace("d", "e")
        try:
            numbers.append(np.nan if text in ("", "na") else float(text))
        except ValueError:
            raise DataError(f"{place}: {name} is {row[name]!r}, which is no number") from None
    return numbers


def _as_csv(header: Sequence[str], rows: Iterable[Sequence[Any]]) -> str:
    text = io.StringIO()
    csv.writer(text, lineterminator="\n").writerows([header, *rows])
    return text.getvalue()
