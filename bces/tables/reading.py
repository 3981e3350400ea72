"""`read_table` and `read_plane`: from a file to the columns of a fit."""

from collections.abc import Iterable, Mapping, Sequence
from typing import Any, cast

from ..exceptions import DataError, warn
from ..vocabulary import LOGS, MOST_PREDICTORS
from .choice import read_chosen
from .columns.labels import as_texts
from .columns.lookup import ColumnSpec
from .columns.request import Request
from .columns.roles.record import is_axis
from .columns.scope import Definitions, definitions, read_lets
from .columns.selection import Where
from .formats.grid import Options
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
    let: Definitions = None,
    error: Definitions = None,
    dex_errors: str | None = None,
    weights: ColumnSpec | float | None = None,
    kept_above: ColumnSpec | float | None = None,
    kept_below: ColumnSpec | float | None = None,
) -> Table:
    """Read the columns of a fit from a table in any of the formats of docs/input-files.md.

    Parameters
    ----------
    source : path, file, pandas.DataFrame or astropy.table.Table
        A local path, "-" for standard input, an open file, or a table in memory.
    x, y, xerr, yerr, cov, corr : str or int, optional
        A column's name, its number counted from 1, or an expression such as "B - R". An error may
        be "LOW,HIGH", or "none". Those not given are found from the header, or without one from
        the number of columns. The errors of an expression follow from those of its columns.
    missing : number, str or a list of them, optional
        What stands for no value.
    where : str, list of str or mapping, optional
        The rows to keep: conditions such as "type=E" and "z<0.3", or a mapping of column to value.
    by : str or int, optional
        A column or expression whose values label the groups that `Table.groups` gives.
    sheet : str or int, optional
        Which sheet or table of a file that holds several, by name or by number counted from 1.
    encoding, decimal, delimiter : str, optional
        For text that does not show them: a codec's name, "." or ",", and one character.
    uplims, lolims : str or int, optional
        A column or a condition that marks the y which are limits: see `Table.with_limits`.
    bounds : bool, optional
        Whether "LOW,HIGH" are the ends of an interval, and not the sizes of the errors.
    skip : int, optional
        How many lines of a text, or rows of a sheet, to pass over at the top.
    let : str, list of str or mapping, optional
        Names for expressions, such as "E = sqrt(0.3*(1+z)**3 + 0.7)".
    error : str, list of str or mapping, optional
        The errors of columns that x or y uses, such as "F = rms" or "M = 0.05*M".
    dex_errors : {"x", "y", "xy"}, optional
        The errors of these are in dex: they are those of the logarithm.
    weights : str, int or float, optional
        A column, an expression or a float that gives each row's weight.
    kept_above, kept_below : str or float, optional
        A number, a column's name or an expression: the cut on each row's y. A blank is no cut.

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
    table = _read(
        source,
        specs,
        None,
        missing=missing,
        skip=skip,
        let=let,
        sheet=sheet,
        encoding=encoding,
        decimal=decimal,
        delimiter=delimiter,
        where=where,
        error=error,
        dex_errors=dex_errors,
        by=by,
        uplims=uplims,
        lolims=lolims,
        bounds=bounds,
        weights=weights,
        kept_above=kept_above,
        kept_below=kept_below,
    )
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
        The columns or expressions of 1 to 10 predictors.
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
    if errors in ([None], ["none"]):
        errors *= len(predictors)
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
    *,
    missing: Any = (),
    skip: Any = 0,
    let: Definitions = None,
    sheet: str | int | None = None,
    encoding: str | None = None,
    decimal: str | None = None,
    delimiter: str | None = None,
    where: Where = None,
    error: Definitions = None,
    dex_errors: str | None = None,
    **choices: Any,
) -> Table:
    if not str(skip or 0).isdecimal():
        raise DataError(f"--skip takes a number of lines, not {quoted(skip)}")
    if decimal not in (None, ".", ","):
        raise DataError(f"the decimal mark is '.' or ',', not {quoted(decimal)}")
    if dex_errors not in (None, *LOGS):
        raise DataError(f"--dex-errors takes x, y or xy, not {quoted(dex_errors)}")
    options = Options(
        sheet=sheet,
        encoding=encoding,
        decimal=decimal,
        delimiter=delimiter,
        missing=frozenset(() if missing is None else as_texts(missing)),
        skip=min(int(skip or 0), MAX_LINES),
        axes=tuple(str(spec) for role, spec in specs.items() if is_axis(role) and spec is not None),
        lets=read_lets(let),
    )
    request = Request(
        options,
        specs,
        correlations,
        where=where if isinstance(where, Mapping) else as_texts(where or ()),
        errors=definitions(error, "--error", "COLUMN=ERROR"),
        dex_errors=dex_errors or "",
        **choices,
    )
    if is_in_memory(source):
        return request.read(read_memory(source, options))
    return read_chosen(load(source), options, request.read)
