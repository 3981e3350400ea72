"""Tables in memory: an astropy Table, or a pandas DataFrame."""

from collections.abc import Mapping
from typing import Any

import numpy as np

from ....exceptions import DataError
from ...units import is_unit, split_unit, tidy_unit
from ..grid import Grid, Options
from .arrays import ArrayGrid
from .astronomy import grid_of


def is_in_memory(source: Any) -> bool:
    return hasattr(type(source), "colnames") or hasattr(type(source), "itertuples")


def read_memory(table: Any, options: Options) -> Grid:
    if options.skip or options.sheet is not None:
        raise DataError("a table in memory has neither sheets nor lines to pass over")
    if hasattr(type(table), "colnames"):
        return grid_of(table, "the table")
    # A named index comes last, so that the columns keep their numbers.
    levels = [
        (n, table.index.get_level_values(n)) for n in table.index.names if n not in (None, *table)
    ]
    is_numbered = list(table) == list(range(table.shape[1]))
    listed_units = table.attrs.get("units")
    if not isinstance(listed_units, Mapping):
        listed_units = {}
    named = []
    for label, series in [*table.items(), *levels]:
        name = "" if is_numbered and isinstance(label, int) else _name_of(label)
        dtype = getattr(series.dtype, "numpy_dtype", np.dtype(object))  # of a nullable column
        if dtype.kind in "fiub":
            values = series.to_numpy(dtype, na_value=dtype.type(0))
        else:
            values = np.asarray(series)
        unit = str(getattr(series.dtype, "units", "")) or split_unit(name)[1]
        unit = unit or str(listed_units.get(label) or "")
        named.append((name, unit, np.ma.array(values, mask=np.asarray(series.isna()))))
    grid = ArrayGrid.of("the DataFrame", named)
    if is_numbered and options.axes:
        grid.warnings.append(
            "the DataFrame's columns are counted from 1 here, whatever their labels"
        )
    return grid


def _name_of(label: Any) -> str:
    """The levels of a column's label as one name. A lower level may be its unit."""
    words = []
    for level, part in enumerate(map(str, label if isinstance(label, tuple) else [label])):
        if not part.startswith("Unnamed: "):
            words.append(f"({tidy_unit(part)})" if level > 0 and is_unit(part) else part)
    return " ".join(words).strip()
