"""What `read_table` returns."""

from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from typing import Any, ClassVar

import numpy as np
from numpy.typing import NDArray

from ..exceptions import DataError, warn
from ..storage import stored
from ..vocabulary import plural
from .messages import counted, listing

Floats = NDArray[np.float64]
CUTS = {"kept_above": -np.inf, "kept_below": np.inf}  # each with the value that is no cut
ROLES = ("x", "xerr", "y", "yerr", "cov", "corr", "weights", *CUTS)
PROPAGATED = "propagated"  # in `columns`, for errors that come through an expression


def correlation_of(covariance: Floats, first: Floats, second: Floats) -> Floats:
    """From a propagated covariance, and the even errors on both sides of it."""
    scale = first * second
    return np.clip(covariance / np.where(scale > 0, scale, np.inf), -1, 1)


@stored
@dataclass(frozen=True, eq=False)
class LeftOut:
    """The rows that were read and not used. Iterating gives (place, reason) in the file's order.

    Parameters
    ----------
    place_word : str
        What a place is in this file: a "line" or a "row", counted from 1.
    by_reason : dict of str to ndarray
        The places of the rows, for each reason.

    Examples
    --------
    >>> import numpy
    >>> from bces.tables import LeftOut
    >>> list(LeftOut("line", {"with no value in y": numpy.array([4])}))
    [(4, 'with no value in y')]
    """

    place_word: str = "row"
    by_reason: dict[str, NDArray[np.intp]] = field(default_factory=dict)

    def __len__(self) -> int:
        return sum(len(places) for places in self.by_reason.values())

    def __iter__(self) -> Iterator[tuple[int, str]]:
        reasons = self.by_reason.items()
        return iter(sorted((place, why) for why, places in reasons for place in places.tolist()))

    def summary(self, most: int = 8) -> list[str]:
        """A line for each reason.

        Parameters
        ----------
        most : int, optional
            How many places to list in a line.

        Returns
        -------
        list of str

        Examples
        --------
        >>> import numpy
        >>> from bces.tables import LeftOut
        >>> LeftOut("line", {"with a limit in flux": numpy.array([4, 9])}).summary()
        ['2 rows with a limit in flux (lines 4, 9)']
        """
        return [
            f"{counted(len(places), 'row')} {reason} "
            f"({self.place_word}{plural(len(places))} {listing(places.tolist(), most)})"
            for reason, places in self.by_reason.items()
        ]


@stored
@dataclass(frozen=True, eq=False, repr=False, kw_only=True)
class Table:
    """The usable rows of a file, as `read_table` gives them and `fit_table` takes them.

    Parameters
    ----------
    x, y, xerr, yerr, cov, corr : ndarray or None
        A value for each row. An error may have the shape (2, n): lower and upper.
    source : str
        The name of the file.
    columns, units : dict of str to str
        For each role, the name of its column and, if known, its unit. Errors in "dex" on a value
        in another unit are those of its logarithm.
    n_read : int
        The number of rows in the file.
    left_out : LeftOut
        Those that are not here, and why.
    places, labels : ndarray
        Each row's line or row in the file, and under `by` its group.
    warnings, limit_advice : tuple of str
        What was doubtful in the file; and how the limits that were left out can be fitted.
    uplims, lolims : ndarray of bool or None
        In the result of `with_limits`, which y are upper and lower limits, if any is.
    weights, kept_above, kept_below : ndarray or None
        A value for each row, if they were asked for. A row with no cut has -inf or inf.
    expressions : dict of str to dict, or None
        For each role that is an expression: `expression`, `let`, the `columns` in it, the `errors`
        of those that have them, those taken as `exact`, and `notes` on units.

    Examples
    --------
    >>> import io, bces
    >>> bces.read_table(io.StringIO("M,L\\n1,2\\n2,<3\\n3,5\\n"))
    <Table of 2 of the 3 rows of the open file; x: M, y: L>
    """

    x: Floats
    y: Floats
    xerr: Floats | None = None
    yerr: Floats | None = None
    cov: Floats | None = None
    corr: Floats | None = None
    source: str
    columns: dict[str, str]
    units: dict[str, str]
    n_read: int
    left_out: LeftOut
    places: NDArray[np.intp]
    labels: NDArray[np.object_] | None = None
    warnings: tuple[str, ...] = ()
    uplims: NDArray[np.bool_] | None = None
    lolims: NDArray[np.bool_] | None = None
    limit_advice: tuple[str, ...] = ()
    weights: Floats | None = None
    kept_above: Floats | None = None
    kept_below: Floats | None = None
    expressions: dict[str, dict[str, Any]] | None = None
    _with_limits: "Table | str | None" = None  # or why its limits cannot be read

    _ROW_AXIS: ClassVar[int] = -1

    def __len__(self) -> int:
        return len(self.x)

    def __repr__(self) -> str:
        columns = ", ".join(f"{role}: {name}" for role, name in self.columns.items())
        return f"<Table of {len(self)} of the {self.n_read} rows of {self.source}; {columns}>"

    def locate(self, role: str, row: int) -> str:
        """Where a value stands in the file.

        Parameters
        ----------
        role : str
            A key of `columns`.
        row : int
            The row of this table, counted from 0.

        Returns
        -------
        str

        Examples
        --------
        >>> import io, bces
        >>> bces.read_table(io.StringIO("M,L\\n1,2\\n3,5\\n")).locate("y", 1)
        'the open file, line 3, column L'
        """
        place = f"{self.source}, {self.left_out.place_word} {self.places[row]}"
        name = self.columns.get(role)
        if name is None or (name == PROPAGATED and self.expressions):
            return place
        if self.expressions and role in self.expressions:
            return f"{place}, '{name}'"
        return f"{place}, {name}" if name.startswith("column ") else f"{place}, column {name}"

    def with_limits(self) -> "Table":
        """The table with the rows whose y is a limit, marked in `uplims` and `lolims`.

        Returns
        -------
        Table
            In the file's order. A limit without an error has 0. Its further warnings are issued.

        Examples
        --------
        >>> import io, bces
        >>> bces.read_table(io.StringIO("M,L\\n1,2\\n2,<3\\n3,5\\n")).with_limits().uplims
        array([False,  True, False])
        """
        if isinstance(self._with_limits, str):
            raise DataError(self._with_limits)
        table = self if self._with_limits is None else self._with_limits
        for warning in table.warnings:
            if warning not in self.warnings:
                warn(warning)
        return table

    def groups(self) -> dict[str, "Table"]:
        """The table, split by the values of the column `by`.

        Returns
        -------
        dict of str to Table
            In the order in which the values first appear.

        Examples
        --------
        >>> import io, bces
        >>> bces.read_table(io.StringIO("t,M,L\\nE,1,2\\nS,3,5\\n"), by="t").groups()["S"].y
        array([5.])
        """
        if self.labels is None:
            raise DataError("the table has no groups: read it with by=COLUMN")
        members: dict[str, list[int]] = {}
        for row, label in enumerate(self.labels):
            members.setdefault(label, []).append(row)
        whole = self._with_limits
        wholes = whole.groups() if isinstance(whole, Table) else dict.fromkeys(members, whole)
        return {label: self._subset(rows, wholes.get(label)) for label, rows in members.items()}

    def _subset(self, rows: list[int], whole: "Table | str | None") -> "Table":
        arrays = {
            name: getattr(self, name) for name in (*ROLES, "places", "labels", "uplims", "lolims")
        }
        taken = {name: a.take(rows, self._ROW_AXIS) for name, a in arrays.items() if a is not None}
        for name in ("uplims", "lolims"):
            if name in taken and not taken[name].any():
                taken[name] = None
        has_limits = isinstance(whole, Table) and len(whole) > len(rows)
        return replace(
            self,
            n_read=len(rows),
            left_out=LeftOut(self.left_out.place_word),
            limit_advice=self.limit_advice if has_limits else (),
            _with_limits=whole,
            **taken,
        )


class PlaneTable(Table):
    """What `read_plane` returns: a Table whose arrays have the shapes that `fit_plane` takes.

    Parameters
    ----------
    x, xerr, y, yerr, corr : ndarray or None
        Of the shapes (n, p), (n,), and (n, p + 1, p + 1) with y last. Uneven errors are averaged.
    columns, units : dict of str to str
        The roles are x1, x1err, x2, ..., y, yerr, and for a correlation such as "corr x1,y".
    cov, source, n_read, left_out, places, labels, warnings, uplims, lolims, limit_advice
        As in a `Table`.
    weights, kept_above, kept_below, expressions
        Likewise.

    Examples
    --------
    >>> import io, bces.tables
    >>> bces.tables.read_plane(io.StringIO("a,b,c\\n1,2,3\\n"), x=["a", "b"], y="c").x
    array([[1., 2.]])
    """

    _ROW_AXIS = 0
