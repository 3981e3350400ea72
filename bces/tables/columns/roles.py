"""Which columns are x, y and their errors. What is not clear is refused, never guessed."""

import re
from collections.abc import Collection, Mapping
from dataclasses import dataclass, field

from ...exceptions import DataError
from .. import names
from ..formats.cells import as_text
from ..formats.grid import Column, Grid
from ..messages import listing, quoted
from .lookup import ColumnSpec, find_column, find_error_columns

AXES = ("x", "y")
_STARTS_AS_A_NUMBER = re.compile(r"[-+]?\d*\.\d")


@dataclass
class Roles:
    """The columns of each role in use: one, or the lower and the upper error."""

    axes: tuple[str, ...]  # x and y; for a plane x1, x2, ... and y
    columns: dict[str, tuple[Column, ...]] = field(default_factory=dict)
    constants: dict[str, float] = field(default_factory=dict)  # the same in every row
    given: set[str] = field(default_factory=set)  # the roles that the user set, if only to "none"
    bounds: bool = False  # whether two columns of errors are the ends of an interval
    warnings: list[str] = field(default_factory=list)
    # For an axis without errors, the unused columns that hold its name.
    namesakes: dict[str, list[Column]] = field(default_factory=dict)

    @property
    def values(self) -> list[Column]:
        return [self.columns[axis][0] for axis in self.axes]

    def is_open(self, role: str) -> bool:
        return role not in self.given and role not in self.columns

    def uses(self, column: Column) -> bool:
        return any(column in columns for columns in self.columns.values())


def is_axis(role: str) -> bool:
    return bool(re.fullmatch(r"x\d*|y", role))


def choose_roles(
    grid: Grid, specs: Mapping[str, ColumnSpec | None], labelling: Collection[Column], bounds: bool
) -> Roles:
    """`labelling` are the columns that select or group rows, and so are not taken for data."""
    roles = _given_roles(grid, specs)
    roles.bounds = bounds
    if grid.has_header:
        _ByName(grid, roles, labelling).choose()
    elif not roles.given.issuperset(roles.axes):
        _choose_by_position(grid, roles, labelling)
        roles.warnings += _doubts_about_position(grid, roles)
    elif grid.header_doubt:
        roles.warnings.append(f"{grid.source}: {grid.header_doubt}")
    else:
        roles.warnings += _doubts_about_numbering(grid)
    return roles


def _given_roles(grid: Grid, specs: Mapping[str, ColumnSpec | None]) -> Roles:
    roles = Roles(tuple(filter(is_axis, specs)))
    for role, spec in specs.items():
        if spec is None:
            continue
        roles.given.add(role)
        if role not in roles.axes and str(spec).lower() == "none":
            continue
        is_error = role.endswith("err")
        roles.columns[role] = (
            find_error_columns(grid, spec) if is_error else (find_column(grid, spec),)
        )
    if "cov" in roles.columns and "corr" in roles.columns:
        raise DataError("give a column of covariances or one of correlations, not both")
    declined_error = any(r in roles.given and r not in roles.columns for r in ("xerr", "yerr"))
    if declined_error or roles.given & {"cov", "corr"}:
        roles.given |= {"cov", "corr"}
    return roles


def _choose_by_position(grid: Grid, roles: Roles, labelling: Collection[Column]) -> None:
    if grid.header_doubt:
        raise DataError(f"{grid.source}: {grid.header_doubt}")
    filled = [column.index for column in grid.columns if not column.is_empty]
    columns = grid.columns[min(filled, default=0) : max(filled, default=0) + 1]
    columns = [column for column in columns if column not in labelling]
    layout = dict(zip(names.BY_POSITION.get(len(columns), ()), columns, strict=False))
    agrees = all(
        chosen == (layout.get("cov" if role == "corr" else role),)
        for role, chosen in roles.columns.items()
    )
    if not (layout and agrees and all(column.numeric for column in columns)):
        raise DataError(f"{grid.source}: choose with --x and --y; {grid.describe_columns()}")
    for role, column in layout.items():
        if roles.is_open(role):
            roles.columns[role] = (column,)


def _doubts_about_position(grid: Grid, roles: Roles) -> list[str]:
    """A line that could not serve as a header may still tell of another order of columns."""
    usual = names.BY_POSITION.get(len(grid.columns), ())
    if len(usual) < 3 or any(heading.roles == usual for heading in grid.unused_headings):
        return []
    first_rows = [as_text(cell) for cell in grid.columns[0].sample[:3]]
    counts_rows = first_rows in (["0", "1", "2"], ["1", "2", "3"])
    for heading in grid.unused_headings:
        may_name_them = counts_rows and len(usual) - len(heading.filled) in (0, 1)
        if may_name_them or any(map(names.is_error, heading.filled)):
            return [
                f"{grid.source}, {grid.place_word} {heading.place} was not taken for a header, and "
                f"the columns were read as {' '.join(roles.columns)}; else give them by number"
            ]
    return []


def _doubts_about_numbering(grid: Grid) -> list[str]:
    """Names such as NGC 253 fill two cells, so that a header's third name is the fourth column."""
    width = len(grid.columns)
    if all(column.numeric for column in grid.columns) or not grid.unused_headings:
        return []
    nearest = max(grid.unused_headings, key=lambda heading: heading.place)
    if nearest.is_prose or not 2 < len(nearest.filled) < width:
        return []
    return [
        f"{grid.source}, {grid.place_word} {nearest.place} has {len(nearest.filled)} names for "
        f"rows of {width} cells: columns are counted in the rows, where a name with a blank is two"
    ]


class _ByName:
    """Fills the roles that the user left open from the names in the header."""

    def __init__(self, grid: Grid, roles: Roles, labelling: Collection[Column]) -> None:
        self.grid, self.roles, self.labelling = grid, roles, labelling
        header = [column.name for column in grid.columns]
        self.owners = names.error_owners(header, roles.bounds)
        self.measured = {owner for owners in self.owners.values() for owner, _ in owners}
        self.flags = names.limit_owners(header)
        self.quantities = [
            column
            for column in grid.columns
            if column.numeric
            and column.index not in self.owners
            and column.index not in self.flags
            and not self._is_error(column)
            and not names.is_joint(column.name)
        ]

    def choose(self) -> None:
        self._choose_axes()
        for axis in self.roles.axes:
            if self.roles.is_open(axis + "err") and (errors := self._errors_of(axis)):
                self.roles.columns[axis + "err"] = errors
        self._check_stray_errors()
        if self.roles.axes == AXES and self.roles.is_open("cov"):
            self._choose_joint()

    def _axis(self, axis: str) -> Column:
        return self.roles.columns[axis][0]

    def _unclear(self, what: str) -> DataError:
        return DataError(f"{self.grid.source}: {what}; {self.grid.describe_columns()}")

    def _named(self, axis: str) -> list[Column]:
        found = [c for c in self.grid.columns if names.loose_key(names.stem(c.name)) == axis]
        return [column for column in found if column.name == axis] or found

    @staticmethod
    def _is_error(column: Column) -> bool:
        name = column.name
        return names.is_error(name) or any(names.is_error_of_axis(name, axis) for axis in AXES)

    def _choose_axes(self) -> None:
        for axis in filter(self.roles.is_open, self.roles.axes):
            taken = [self._axis(other) for other in AXES if other in self.roles.columns]
            named = [column for column in self._named(axis) if column not in taken]
            if len(named) > 1:
                raise self._unclear(f"several columns are named {axis}: give --{axis} a number")
            if named:
                self.roles.columns[axis] = (named[0],)
        open_axes = list(filter(self.roles.is_open, self.roles.axes))
        free = [column for column in self.quantities if not self.roles.uses(column)]
        if len(free) > len(open_axes):
            # A column with no name under a header is the index that pandas and R write.
            free = [column for column in free if column.name and column not in self.labelling]
        if len(free) == 3:
            free = [column for column in free if not self._joins_the_others(column, free)]
        if len(free) < len(open_axes):
            self._refuse_unreadable_numbers()
        if open_axes and len(free) != len(open_axes):
            raise self._unclear("choose with " + " and ".join(f"--{axis}" for axis in open_axes))
        for axis, column in zip(open_axes, free, strict=False):
            self.roles.columns[axis] = (column,)

    @staticmethod
    def _joins_the_others(column: Column, three: list[Column]) -> bool:
        """As Gaia's pmra_pmdec_corr does."""
        return bool(names.joint_role(column.name, *(c.name for c in three if c != column)))

    def _refuse_unreadable_numbers(self) -> None:
        for column in self.grid.columns:
            cells = [str(cell) for cell in column.sample]
            if not column.numeric and cells and all(_STARTS_AS_A_NUMBER.match(c) for c in cells):
                raise self._unclear(f"{quoted(cells[0])} in {column.mention} is not a number")

    def _errors_of(self, axis: str) -> tuple[Column, ...]:
        value = self._axis(axis)
        found = [
            (side, self.grid.columns[index])
            for index, owners in self.owners.items()
            for owner, side in owners
            if owner == value.index and self.grid.columns[index] not in self.roles.values
        ]
        if not found:
            return self._errors_by_place(axis)
        sides = dict(found)
        by_prefix = {column.name[:2]: column for _, column in found}
        shared = any(len(self.owners[column.index]) > 1 for _, column in found)
        if not shared and len(found) == 1 and "both" in sides:
            return (sides["both"],)
        if not shared and len(found) == 2:
            if set(sides) == {"low", "high"}:
                return sides["low"], sides["high"]
            if set(by_prefix) == {"e_", "E_"}:  # the CDS's lower and upper error
                return by_prefix["e_"], by_prefix["E_"]
        raise DataError(
            f"{self.grid.source}: the errors of {value.title} are not clear from "
            f"{listing([column.title for _, column in found])}: "
            f"give --{axis[0]}err a column, LOW,HIGH or none"
        )

    def _errors_by_place(self, axis: str) -> tuple[Column, ...]:
        """For headers such as 'mass err radius err' and 'mass xerr radius yerr'."""
        following = {a: self.grid.columns[self._axis(a).index + 1 :][:1] for a in self.roles.axes}
        after = [column.name for columns in following.values() for column in columns]
        is_pair = after == after[:1] * len(following) and any(map(names.is_bare_spread, after))
        if is_pair or sum(map(names.is_bare_error, after)) == len(following):
            return tuple(following[axis])
        # 'JD mag err' is the x y yerr of a table with no header.
        last = self.grid.columns[-1]
        is_last_of_three = self.grid.columns == [*self.roles.values, last]
        if is_last_of_three and (names.is_bare_error(last.name) or names.is_bare_spread(last.name)):
            is_clear = names.is_bare_error(last.name) or self._axis("y") in self._named("y")
            return (last,) if axis == "y" and is_clear else ()
        candidates = following[axis] if self.roles.given & set(AXES) else self.grid.columns
        return tuple(
            column
            for column in candidates
            if column.index not in self.owners and names.is_error_of_axis(column.name, axis)
        )[:1]

    def _check_stray_errors(self) -> None:
        """A column of errors that belongs to no column may be meant for x or y."""
        roles, axes_given = self.roles, self.roles.given.issuperset(self.roles.axes)
        lacking = [axis for axis in roles.axes if roles.is_open(axis + "err")]
        placed = {*self.owners, *self.measured}
        unused = [c for c in self.grid.columns if not (c.index in placed or roles.uses(c))]
        spare = [c for c in unused if c.numeric and c.index not in self.flags]
        spare = [c for c in spare if c not in self.labelling and not names.is_joint(c.name)]
        for axis in lacking:
            roles.namesakes[axis] = [
                c for c in spare if names.holds_name(c.name, self._axis(axis).name)
            ]
        if axes_given:
            named = [column for columns in roles.namesakes.values() for column in columns]
            stray = [c.title for c in unused if self._is_error(c) and c not in named]
        else:
            stray = [
                c.title
                for c in unused
                if self._is_error(c)
                or names.is_bare_spread(c.name)
                or any(names.may_be_error_of(c.name, value.name) for value in roles.values)
            ]
        if not (lacking and stray):
            return
        advice = f"give {' and '.join(sorted({f'--{a[0]}err' for a in lacking}))} a column, or none"
        if not axes_given:
            raise self._unclear(f"whose errors are in {listing(stray, 5)} is not clear: {advice}")
        roles.warnings.append(
            f"{self.grid.source}: the errors in {listing(stray, 5)} were not used: {advice}"
        )

    def _choose_joint(self) -> None:
        x, y = self._axis("x"), self._axis("y")
        # A bare "cov" can be told to belong to x and y only if no other pair has errors.
        only_pair = self.measured <= {x.index, y.index} or {x, y} <= {
            *self._named("x"),
            *self._named("y"),
        }
        unused = [column for column in self.grid.columns if not self.roles.uses(column)]
        found = [
            (role, column)
            for column in unused
            if (role := names.joint_role(column.name, x.name, y.name))
            or (only_pair and (role := names.joint_role(column.name)))
        ]
        found = [(role, column) for role, column in found if role == "cov"] or found
        if len(found) > 1:
            raise self._unclear("several columns could be the covariance: give --cov or --corr")
        if found:
            self.roles.columns[found[0][0]] = (found[0][1],)
            return
        has_both = {"xerr", "yerr"} <= self.roles.columns.keys()
        if passed_over := [
            column.title
            for column in unused
            if names.is_joint(column.name) or (has_both and names.may_be_joint(column.name))
        ]:
            self.roles.warnings.append(
                f"{self.grid.source}: {listing(passed_over, 5)} was not used; if it belongs to "
                f"{x.title} and {y.title}, give it as --cov or --corr, else give --cov none"
            )
