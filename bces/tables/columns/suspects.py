"""Numbers that read well and are probably not data."""

import re
from collections.abc import Sequence

import numpy as np

from ..formats.grid import Column, Grid
from ..formats.summaries import is_summary_label
from ..messages import counted, quoted
from ..table import Floats

# How far beyond the other values a marker lies, in units of their range.
_FAR = 3.0
_FAR_FOR_ERRORS = 100.0  # errors are often rounded to a few values, with a long tail
_MOST_ROWS_BY_HAND = 10_000
_ROWS_TO_JUDGE = 2000  # enough for the quartiles
_USUAL_MARKER = re.compile(r"-?(99+(\.9*)?|9\.99+)|-1234")
_GROUPED = re.compile(r"-?[1-9]\d{0,2}\.\d{3}")


def suspicions(
    grid: Grid, axes: list[Column], values: dict[Column, Floats], rows: np.ndarray
) -> list[str]:
    """Warnings about the `values` of the columns in use, which are those of the grid's `rows`."""
    notes = [
        f"{grid.source}: {column.mention} has {written(value)} in {counted(count, 'row')}, far "
        f"from its other values; if that stands for no value, give --missing={written(value)}"
        for column, found in values.items()
        for value, count in _markers(_present(found), is_error=column not in axes)
    ]
    notes += _summaries_among(grid, rows)
    if axes and all(_is_sum_of_the_rest(_present(values[axis])) for axis in axes):
        notes.append(
            f"{grid.source}, {grid.place_word} {grid.places[rows[-1]]} holds the sums of the rows "
            "above it and was taken for data: remove it if it is a total"
        )
    return notes


def _present(values: Floats) -> Floats:
    absent = np.isnan(values)
    return values[~absent] if absent.any() else values


def _summaries_among(grid: Grid, rows: np.ndarray) -> list[str]:
    """A warning for a row such as a group's Mean. Only tables made by hand have those."""
    names = grid.columns[0]
    if names.numeric or len(grid.places) > _MOST_ROWS_BY_HAND:
        return []
    labels = grid.labels(names)
    for row in rows:
        if is_summary_label(labels[row].strip()):
            return [
                f"{grid.source}, {grid.place_word} {grid.places[row]} is labelled "
                f"{quoted(labels[row])} and was taken for data: remove it if it sums up other rows"
            ]
    return []


def may_group_thousands(cells: Sequence[str]) -> bool:
    """Whether numbers run 850, 1.200, 12.000: whole below a thousand, and else with a point."""
    pointed = [cell for cell in cells if "." in cell]
    has_hundreds = any(len(cell) == 3 and cell.isdecimal() for cell in cells)
    return has_hundreds and bool(pointed) and all(map(_GROUPED.fullmatch, pointed))


def _is_sum_of_the_rest(values: Floats) -> bool:
    """Whether the last value is the total of the others. Short runs do that by chance."""
    if len(values) < 6 or values[-1] == 0:
        return False
    with np.errstate(all="ignore"):
        return bool(abs(values[:-1].sum() / values[-1] - 1) < 1e-6)


def _markers(values: Floats, is_error: bool) -> list[tuple[float, int]]:
    """Values such as -99 that stand far from the rest, each with its count."""
    # Without the counts, `unique` loads numpy.ma, which takes longer than a small fit.
    distinct, _ = np.unique(values[:: 1 + len(values) // _ROWS_TO_JUDGE], return_counts=True)
    if len(distinct) < 4:
        usual = [float(value) for value in distinct if _is_usual(value)]
        rest = np.abs(values[~np.isin(values, usual)])
        far = [value for value in usual if rest.size and abs(value) > 10 * rest.max()]
        return [(value, int((values == value).sum())) for value in far]
    low, high = distinct[len(distinct) // 4], distinct[-1 - len(distinct) // 4]
    with np.errstate(over="ignore"):
        margin = _FAR * (high - low)
        outlying = (values < low - margin) | (values > high + margin)
        if low > 0:
            outlying |= values < 0
        candidates, counts = np.unique(values[outlying], return_counts=True)
        likeliest = np.argsort(-counts, kind="stable")[:20]
        suspects = {
            float(candidates[i]): int(counts[i])
            for i in likeliest
            if counts[i] > 1 or _is_usual(candidates[i])
        }
        if not suspects:
            return []
        rest = values[~np.isin(values, list(suspects))]
        return [
            (value, count)
            for value, count in suspects.items()
            if _is_far(value, rest.min(), rest.max(), is_error)
        ]


def _is_far(value: float, low: float, high: float, is_error: bool) -> bool:
    if _is_usual(value):
        return value < 0 <= low or max(low - value, value - high) > high - low
    if is_error:
        return value - high > _FAR_FOR_ERRORS * high
    return max(low - value, value - high) > _FAR * (high - low)


def _is_usual(value: float) -> bool:
    return bool(_USUAL_MARKER.fullmatch(f"{value:.7g}"))


def written(value: float) -> str:
    """All its digits; but -99.9 again, for the -99.90000153 that single precision made of it."""
    with np.errstate(over="ignore"):
        single = np.float32(value)
    return repr(float(str(single) if float(single) == value else value)).removesuffix(".0")
