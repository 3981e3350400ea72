"""`read_table` and `read_plane`: from a file to the columns of a fit."""

from collections.abc import Iterable, Mapping, Sequence
from typing import Any, cast

from ..exceptions import DataError, warn
from ..vocabulary import MOST_PREDICTORS
from .choice import read_chosen
from .columns.assembly import Assembly
from .columns.correlations import choose_correlations
from .columns.limits import find_flags, named_flags
from .columns.lookup import ColumnSpec, find_column
from .columns.roles import choose_roles, is_axis
from .columns.selection import Selection, Where, as_texts, parse_where
from .formats.grid import Grid, Options
from .formats.source import load
from .formats.text.lines import MAX_LINES
from .formats.typed.memory import is_in_memory, read_memory
from .messages import quoted
from .table import PlaneTable, Table


def read_table(
    source: Any,
    *,
    x: ColumnSpec | None = None,
    y: ColumnSpec | None = None,
    xerr: ColumnSpec | None = None,
    yerr: ColumnSpec | None = None,
    cov: ColumnSpec | None = None,
    corr: ColumnSpec | None = None,
    missing: Any = (),
    where: Where = None,
    by: ColumnSpec | None = None,
    sheet: str | int | None = None,
    encoding: str | None = None,
    decimal: str | None = None,
    delimiter: str | None = None,
    uplims: ColumnSpec | None = None,
    lolims: ColumnSpec | None = None,
    bounds: bool = False,
    skip: int = 0,
) -> Table:
    """Read the columns of a fit from a table in any of the formats of docs/input-files.md.

    Parameters
    ----------
    source : path, file, pandas.DataFrame or astropy.table.Table
        A local path, "-" for standard input, an open file, or a table in memory.
    x, y, xerr, yerr, cov, corr : str or int, optional
        A column's name, or its number counted from 1. An error may be "LOW,HIGH", or "none".
        Those not given are found from the header, or without one from the number of columns.
    missing : number, str or a list of them, optional
        What stands for no value.
    where : str, list of str or mapping, optional
        The rows to keep: conditions such as "type=E" and "z<0.3", or a mapping of column to value.
    by : str or int, optional
        A column whose values label the groups that `Table.groups` gives.
    sheet : str or int, optional
        Which sheet or table of a file that holds several, by name or by number counted from 1.
    encoding, decimal, delimiter : str, optional
        For text that does not show them: a codec's name, "." or ",", and one character.
    uplims, lolims : str or int, optional
        A column that flags the y which are upper or lower limits: see `Table.with_limits`.
    bounds : bool, optional
        Whether "LOW,HIGH" are the ends of an interval, and not the sizes of the errors.
    skip : int, optional
        How many lines of a text, or rows of a sheet, to pass over at the top.

    Returns
    -------
    Table
        The usable rows. Each of its `warnings` is also issued as a FitWarning.

    Raises
    ------
    DataError
        For whatever cannot be read, or is not clear.

    Examples
    --------
    >>> import io, bces
    >>> text = "z,M,L,e_L\\n0.1,1,2.1,0.2\\n0.2,2,3.9,0.3\\n0.4,3,6.2,0.2\\n"
    >>> table = bces.read_table(io.StringIO(text), x="M", y="L", where="z<0.3")
    >>> table.columns["yerr"], table.yerr
    ('e_L', array([0.2, 0.3]))
    """
    specs = {"x": x, "y": y, "xerr": xerr, "yerr": yerr, "cov": cov, "corr": corr}
    form = {"sheet": sheet, "encoding": encoding, "decimal": decimal, "delimiter": delimiter}
    table = _read(source, specs, None, missing, where, by, uplims, lolims, bounds, skip, **form)
    for warning in table.warnings:
        warn(warning)
    return table


def read_plane(
    source: Any,
    *,
    x: Sequence[ColumnSpec],
    y: ColumnSpec,
    xerr: Sequence[ColumnSpec | None] | None = None,
    yerr: ColumnSpec | None = None,
    corr: str | Iterable[str] | None = None,
    **options: Any,
) -> PlaneTable:
    """Read the columns of a plane, as `read_table` reads those of a line.

    Parameters
    ----------
    source, y, yerr, **options
        As for `read_table`, but for `cov`.
    x : list of str or int
        The columns of 1 to 10 predictors.
    xerr : list of str or int, optional
        Their errors, in the same order. Each may be "LOW,HIGH", "none", or None to have it found.
    corr : str or list of str, optional
        Correlations between the errors of two columns: "A,B=COLUMN" or "A,B=NUMBER".

    Returns
    -------
    PlaneTable

    Examples
    --------
    >>> import io
    >>> from bces.tables import read_plane
    >>> text = "a,e_a,b,c,e_c\\n1,0.1,5,2,0.3\\n2,0.2,4,3,0.3\\n"
    >>> table = read_plane(io.StringIO(text), x=["a", "b"], y="c", corr="a,c=0.5")
    >>> table.xerr.tolist(), table.corr[0, 0].tolist()
    ([[0.1, 0.0], [0.2, 0.0]], [1.0, 0.0, 0.5])
    """
    predictors = _as_list(x)
    if not 1 <= len(predictors) <= MOST_PREDICTORS or None in (*predictors, y):
        raise DataError(f"a plane needs --y, and --x for each of 1 to {MOST_PREDICTORS} predictors")
    errors = _as_list(xerr)
    errors = errors * len(predictors) if errors in ([None], ["none"]) else errors
    if len(errors) != len(predictors):
        raise DataError("give one --xerr for each --x, in the same order; it may be none")
    specs = {f"x{k}": spec for k, spec in enumerate(predictors, 1)} | {"y": y, "yerr": yerr}
    specs |= {f"x{k}err": spec for k, spec in enumerate(errors, 1)}
    table = _read(source, specs, as_texts(corr or ()), **options)
    for warning in table.warnings:
        warn(warning)
    return cast(PlaneTable, table)


def _as_list(specs: Any) -> list[Any]:
    return list(specs) if isinstance(specs, Iterable) and not isinstance(specs, str) else [specs]


def _read(
    source: Any,
    specs: dict[str, Any],
    correlations: list[str] | None,
    missing: Any = (),
    where: Where = None,
    by: ColumnSpec | None = None,
    uplims: ColumnSpec | None = None,
    lolims: ColumnSpec | None = None,
    bounds: bool = False,
    skip: Any = 0,
    **form: Any,
) -> Table:
    if not str(skip or 0).isdecimal():
        raise DataError(f"--skip takes a number of lines, not {quoted(skip)}")
    axes = tuple(str(spec) for role, spec in specs.items() if is_axis(role) and spec is not None)
    markers = frozenset(() if missing is None else as_texts(missing))
    options = Options(missing=markers, skip=min(int(skip or 0), MAX_LINES), axes=axes, **form)
    if options.decimal not in (None, ".", ","):
        raise DataError(f"the decimal mark is '.' or ',', not {quoted(options.decimal)}")
    where = where if isinstance(where, Mapping) else as_texts(where or ())

    def read(grid: Grid) -> Table:
        conditions = parse_where(grid, where)
        grouping = None if by is None else find_column(grid, by)
        named = named_flags(grid, uplims, lolims)
        # A column that is held to a range may well be fitted too.
        labelling = [column for column, sign in conditions if sign == "=" or not column.numeric]
        labelling += [*(named or ()), *([grouping] if grouping else [])]
        roles = choose_roles(grid, specs, labelling, bounds)
        if correlations is not None:
            choose_correlations(grid, roles, correlations)
        selection = Selection(grid)
        selection.keep(conditions, options)
        labels = selection.group_labels(grouping, markers) if grouping else None
        flags = find_flags(grid, roles.values, named, markers)
        return Assembly(grid, roles, flags, options).table(selection, labels)

    if is_in_memory(source):
        return read(read_memory(source, options))
    return read_chosen(load(source), options, read)
