"""FITS tables, with their nulls as sections 7.2 and 7.3 of the FITS standard define them."""

import io
import re
from typing import Any

import numpy as np

from ....exceptions import DataError, import_extra
from ..cells import plain_float
from ..grid import Grid, Options, choose_sheet
from .astronomy import astropy_reader, grid_of

_BLOCK = 2880  # bytes


def read_fits(data: bytes, source: str, options: Options) -> Grid:
    with (
        astropy_reader("astropy.io.fits", "FITS", source) as fits,
        fits.open(io.BytesIO(data)) as hdus,
    ):
        tables = [hdu for hdu in hdus if isinstance(hdu, fits.BinTableHDU | fits.TableHDU)]
        if _end_of(hdus) > len(data):
            raise DataError(f"{source} is cut short: its header announces more data than it has")
        names = [table.name for table in tables]
        hdu = tables[choose_sheet(names, range(len(names)), options.sheet, source)]
        nulls = {c.name: hdu.header.get(f"TNULL{k}") for k, c in enumerate(hdu.columns, 1)}
        nulls = {name: null for name, null in nulls.items() if null is not None}
        units = {column.name: column.unit for column in hdu.columns}
        stored = np.asarray(hdu.data)
        table_type = import_extra("astropy.table", "FITS").Table
        if isinstance(hdu, fits.TableHDU):
            columns = {
                c.name: _from_text(stored[c.name], c, nulls.get(c.name, "")) for c in hdu.columns
            }
            return grid_of(table_type(columns), source, units=units)
        table = table_type.read(hdu)
        doubts = {}
        for name in [n for n in nulls if n in table.colnames and stored[n].dtype.kind in "iu"]:
            # The null is the stored number; but for unsigned integers astropy writes the value.
            null = int(nulls.pop(name))
            values = np.asarray(table[name])
            mask = stored[name] == null
            as_value = (values == null) & (values.dtype.kind == "u")
            if mask.any() and (as_value & ~mask).any():
                doubts[table.colnames.index(name)] = (
                    f"has {null}: if that is its null, give --missing={null}"
                )
            table[name] = np.ma.array(values, mask=mask if mask.any() else as_value)
        grid = grid_of(table, source, nulls, units)
        grid.doubts = doubts
        return grid


def _end_of(hdus: Any) -> int:
    """Where the data must reach. Padding may be lacking, and a compressed image is smaller."""
    last = hdus.fileinfo(len(hdus) - 1)
    is_compressed = hasattr(hdus[-1], "compression_type")
    size = last["datSpan"] - _BLOCK + 1 if is_compressed else hdus[-1].size
    return int(last["datLoc"] + size)


def _from_text(stored: np.ndarray, column: Any, null: Any) -> "np.ma.MaskedArray":
    """A column of an ASCII table. In F8.2, a number without a point has one implied."""
    texts = np.char.strip(np.char.decode(stored, "latin-1"))
    mask = np.isin(texts, ["", str(null).strip()])
    scale, zero = column.bscale or 1, column.bzero or 0
    if column.format[0] == "A" or (column.format[0] == "I" and (scale, zero) == (1, 0)):
        return np.ma.array(texts, mask=mask)
    decimals = int(column.format.partition(".")[2] or 0)
    cells = []
    for text in np.where(mask, "nan", texts).tolist():
        whole = re.fullmatch(r"([-+]?\d+)(?:[ED]([-+]?\d+))?", text)
        number = plain_float(f"{whole[1]}e{int(whole[2] or 0) - decimals}" if whole else text)
        if number is None:
            cells.append(text)
        else:
            cells.append(np.nan if number == plain_float(str(null)) else number * scale + zero)
    return np.ma.array(cells, mask=mask)
