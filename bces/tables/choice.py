"""Which of a file's tables is meant: the only one that has the columns asked for."""

from collections.abc import Callable
from contextlib import suppress
from dataclasses import replace

from ..exceptions import DataError
from .columns.scope import Scope
from .formats.detection import open_content
from .formats.grid import Grid, Options, SeveralTablesError, choose_sheet
from .formats.pages import Page
from .formats.source import Content
from .messages import listing
from .table import Table

_LEAST_ROWS = 3


def read_chosen(content: Content, options: Options, read: Callable[[Grid], Table]) -> Table:
    page = _open_sheet(content, options)
    if isinstance(page, Grid):
        return read(page)
    if options.sheet is not None and not page.is_sheet:
        tables = page.tables(options)
        if not tables:
            raise DataError(f"{page.source} is a text file with one table: leave out --sheet")
        index = choose_sheet([name for name, _ in tables], (), options.sheet, page.source)
        return read(tables[index][1])
    # Looking for further tables takes time, so it waits for a sign of them.
    cause = ""
    try:
        grid = page.read(options.skip, None)
        table = read(grid)
        tables = page.tables(options) if grid.has_short_rows else []
        if not tables:
            return table
    except DataError as fault:
        tables = page.tables(options)
        if not tables:
            raise
        cause = f"; read as one, {fault}"
    return read(_table_on(page, tables, options, cause))


def _open_sheet(content: Content, options: Options) -> Grid | Page:
    try:
        return open_content(content, options)
    except SeveralTablesError as several:
        if not options.axes:
            raise DataError(str(several)) from None
        fitting = []
        for sheet in several.numbers:
            with suppress(DataError):
                other = open_content(content, replace(options, sheet=sheet))
                grid = other.read(options.skip, None) if isinstance(other, Page) else other
                if _has_axes(grid, options):
                    fitting.append(other)
        if len(fitting) != 1:
            raise DataError(str(several)) from None
        return fitting[0]


def _table_on(page: Page, tables: list[tuple[str, Grid]], options: Options, cause: str) -> Grid:
    grids = [grid for _, grid in tables if _has_axes(grid, options)]
    while len(grids) > 1 and _is_preamble(grids[0], grids[1:]):
        block = grids.pop(0)
        grids[0].warnings.append(f"{block.source} was passed over, as it has too few rows to fit")
    if len(grids) == 1 or (grids and page.is_sheet and options.skip):
        return grids[0]
    headed = [grid for _, grid in tables if grid.has_header]
    if not grids and len(headed) == 1:  # a title with numbers in it may look like a table
        return headed[0]
    if not grids:
        held = "; ".join(grid.describe_columns() for _, grid in tables[:5])
        raise DataError(f"{page.source}: none of its tables has {listing(options.axes)}: {held}")
    choices = listing([f"{number} {name}" for number, (name, _) in enumerate(tables, 1)])
    option = "--skip" if page.is_sheet else "--sheet"
    raise DataError(
        f"{page.source} holds several tables: choose with {option} from {choices}{cause}"
    )


def _is_preamble(grid: Grid, below: list[Grid]) -> bool:
    """A row or two above a table, under other names, are a block of constants or the like."""
    names, *others = ([column.name for column in each.columns] for each in (grid, *below))
    return len(grid.places) < _LEAST_ROWS and names not in others


def _has_axes(grid: Grid, options: Options) -> bool:
    return all(map(Scope(grid, options.lets).knows, options.axes))
