"""Columns that come as arrays: from npz and npy files, and from astropy."""

from __future__ import annotations  # so that a text file is read without loading numpy.ma

import io
from collections.abc import Collection, Mapping
from dataclasses import dataclass
from typing import Any, Self

import numpy as np

from ....exceptions import DataError
from ...messages import listing, reading_as
from ..cells import Kind, kind_of
from ..grid import MAX_COLUMNS, Cells, Column, Grid, Options, choose_sheet


@dataclass(kw_only=True)
class ArrayGrid(Grid):
    arrays: list[np.ma.MaskedArray]

    @classmethod
    def of(cls, source: str, named: list[tuple[str, str, Any]], **details: Any) -> Self:
        """From the name, the unit and the array of each column."""
        arrays = [np.ma.asarray(array) for _, _, array in named]
        arrays = [array[:, 0] if array.shape[1:] == (1,) else array for array in arrays]
        lengths = [len(array) for array in arrays]
        count = max(lengths, key=lengths.count, default=0)
        if not count:
            raise DataError(f"{source} has no rows")
        columns = [
            Column(index, name, unit, _is_numeric(array), _sample(array))
            for index, ((name, unit, _), array) in enumerate(zip(named, arrays, strict=True))
        ]
        places = np.arange(1, count + 1)
        return cls(source=source, columns=columns, places=places, arrays=arrays, **details)

    def cells(self, columns: Collection[Column]) -> dict[Column, Cells]:
        return {column: self._cells(column) for column in columns}

    def labels(self, column: Column) -> list[str]:
        return _texts(self._array(column))

    def _cells(self, column: Column) -> Cells:
        array = self._array(column)
        if array.dtype.kind in "SUO":
            return _texts(array)
        if array.dtype.kind not in "fiu":
            raise DataError(
                f"{self.source}: {column.mention} holds {array.dtype}, not real numbers"
            )
        return np.ma.filled(array if array.dtype.kind == "f" else array.astype(float), np.nan)

    def _array(self, column: Column) -> np.ma.MaskedArray:
        array = self.arrays[column.index]
        if array.shape != self.places.shape:
            raise DataError(
                f"{self.source}: {column.mention} has the shape {array.shape}, "
                f"not one value for each of {len(self.places)} rows"
            )
        return array


def read_numpy(data: bytes, source: str, options: Options) -> Grid:
    with reading_as("numpy arrays", source):
        loaded = np.load(io.BytesIO(data), allow_pickle=False)
        arrays = {"": loaded} if isinstance(loaded, np.ndarray) else _members(loaded, source)
    vectors = {name: a for name, a in arrays.items() if a.ndim == 1 and not a.dtype.names}
    if len(vectors) >= 2 and options.sheet is None:
        # numpy.savez calls the arrays that were given no name arr_0, arr_1, ...
        unnamed = all(name.startswith("arr_") for name in vectors)
        named = [("" if unnamed else name, "", a) for name, a in arrays.items() if a.ndim]
        return ArrayGrid.of(source, named)
    names = [name for name, a in arrays.items() if a.ndim == (1 if a.dtype.names else 2)]
    table = arrays[names[choose_sheet(names, range(len(names)), options.sheet, source)]]
    if table.dtype.names:
        return ArrayGrid.of(source, [(name, "", table[name]) for name in table.dtype.names])
    if table.shape[1] > MAX_COLUMNS or table.shape[1] > max(table.shape[0], 5):
        raise DataError(
            f"{source} has {table.shape[0]} rows and {table.shape[1]} columns: "
            "save it with one row for each object"
        )
    return ArrayGrid.of(source, [("", "", column) for column in table.T])


def _members(archive: Mapping[str, Any], source: str) -> dict[str, np.ndarray]:
    """Arrays of Python objects are refused, since loading them would run the file's code."""
    arrays, pickled = {}, []
    for name in archive:
        try:
            arrays[name] = np.asarray(archive[name])
        except ValueError as error:
            if "allow_pickle" not in str(error):
                raise
            pickled.append(name)
    if pickled:
        raise DataError(
            f"{source}: {listing(pickled)} holds pickled Python objects, which are never loaded: "
            "save arrays of numbers or of strings"
        )
    return arrays


def _texts(array: np.ma.MaskedArray) -> list[str]:
    texts = (v.decode(errors="replace") if isinstance(v, bytes) else str(v) for v in array.data)
    hidden = np.ma.getmaskarray(array).tolist()
    return ["" if masked else text.strip() for text, masked in zip(texts, hidden, strict=True)]


def _sample(array: np.ma.MaskedArray) -> tuple[str, ...]:
    return tuple(_texts(array[:200])) if array.ndim == 1 and array.dtype.kind in "SUOb" else ()


def _is_numeric(array: np.ma.MaskedArray) -> bool:
    kinds = [kind_of(text) for text in _sample(array)]
    is_text_of_numbers = kinds.count(Kind.NUMBER) > kinds.count(Kind.WORD)
    return array.ndim == 1 and (array.dtype.kind in "fiu" or is_text_of_numbers)
