"""Which columns are x, y and their errors. What is not clear is refused, never guessed."""

import itertools
import re
from collections.abc import Collection, Mapping
from dataclasses import dataclass, field
from typing import Any

from ...exceptions import DataError
from .. import names
from ..formats.cells import as_text
from ..formats.grid import Column, Grid
from ..messages import listing, option, quoted
from ..units import is_logarithm
from .advice import spec_of
from .measures import Measure
from .scope import Derived, Scope, mentioned, sources

AXES = ("x", "y")
_STARTS_AS_A_NUMBER = re.compile(r"[-+]?\d*\.\d")


@dataclass
class Roles:
    """The columns of each role in use: one, or the lower and the upper error."""

    axes: tuple[str, ...]  # x and y; for a plane x1, x2, ... and y
    bounds: bool = False  # whether two columns of errors are the ends of an interval
    in_dex: str = ""  # the axes, of x and y, whose errors the user says are in dex
    limits_are_told: bool = False  # whether the user has named the flags of y, or "none"
    columns: dict[str, tuple[Column, ...]] = field(default_factory=dict)
    constants: dict[str, float] = field(default_factory=dict)  # the same in every row
    given: set[str] = field(default_factory=set)  # the roles that the user set, if only to "none"
    # If an axis is an expression: each of the file's columns whose errors reach any axis.
    inputs: dict[Column, Measure] = field(default_factory=dict)
    # For a role such as 'corr x1,y', the two columns whose errors it joins.
    pairs: dict[str, tuple[Column, Column]] = field(default_factory=dict)
    warnings: list[str] = field(default_factory=list)
    # For a column without errors, the unused columns that hold its name.
    namesakes: dict[Column, list[Column]] = field(default_factory=dict)

    @property
    def values(self) -> list[Column]:
        return [self.columns[axis][0] for axis in self.axes]

    @property
    def measures(self) -> list[Measure]:
        return [*map(self.measure, self.axes), *self.inputs.values()]

    @property
    def chosen(self) -> list[Column]:
        """Every column and expression in use."""
        groups = [*self.columns.values(), *(measure.errors for measure in self.inputs.values())]
        return list(dict.fromkeys(itertools.chain(*groups)))

    @property
    def sources(self) -> list[Column]:
        """The file's columns that must be read as numbers."""
        return [source for column in self.chosen for source in sources(column)]

    def measure(self, axis: str) -> Measure:
        (value,), role = self.columns[axis], axis + "err"
        in_dex = axis[0] in self.in_dex and not is_logarithm(value.name, value.unit)
        # A plane's --xerr must be given for every predictor or for none.
        flag = f"--{axis[0]}err" if axis in AXES or isinstance(value, Derived) else "--error"
        return Measure(value, self.columns.get(role, ()), role in self.given, in_dex, flag, axis)

    def is_open(self, role: str) -> bool:
        return role not in self.given and role not in self.columns

    def is_propagated(self, role: str) -> bool:
        """Whether it is an axis whose errors come through its expression."""
        is_derived = role in self.axes and isinstance(self.columns[role][0], Derived)
        return is_derived and role + "err" not in self.given

    def uses(self, column: Column) -> bool:
        return any(column in mentioned(chosen) for chosen in self.chosen)

    def add_pair(self, kind: str, first: Column, second: Column) -> str:
        """The role for the "cov" or "corr" of two columns' errors."""
        axes = dict(zip(self.values, self.axes, strict=True))
        titles = [axis for column, axis in axes.items() if column in (first, second)]
        role = f"{kind} {','.join(titles if len(titles) == 2 else [first.title, second.title])}"
        self.pairs[role] = first, second
        return role

    def has_joint(self, first: str, second: str) -> bool:
        """Whether the user has said how the errors of these two axes go together."""
        role = "cov" if self.axes == AXES else f"corr {first},{second}"
        return role in self.given or role in self.pairs


def is_axis(role: str) -> bool:
    return bool(re.fullmatch(r"x\d*|y", role))


def choose_roles(
    scope: Scope,
    roles: Roles,
    specs: Mapping[str, Any],
    errors: list[tuple[str, Any]],
    labelling: Collection[Column],
) -> None:
    """`errors` are those of --error. The `labelling` columns serve otherwise, and are no data."""
    grid = scope.grid
    _take_given(scope, roles, specs)
    serving = [column for each in labelling for column in mentioned(each)]
    by_name = _ByName(grid, roles, serving) if grid.has_header else None
    if by_name:
        by_name.choose_axes()
    elif not roles.given.issuperset(roles.axes):
        _choose_by_position(grid, roles, labelling)
        roles.warnings += _doubts_about_position(grid, roles)
    elif grid.header_doubt:
        roles.warnings.append(f"{grid.source}: {grid.header_doubt}")
    else:
        roles.warnings += _doubts_about_numbering(grid)
    _take_column_errors(scope, roles, errors)
    if by_name:
        by_name.choose_errors()
    _share_errors_with_inputs(roles)
    if by_name:
        by_name.choose_the_rest()


def _is_none(spec: Any) -> bool:
    return str(spec).lower() == "none"


def _take_given(scope: Scope, roles: Roles, specs: Mapping[str, Any]) -> None:
    for role, spec in specs.items():
        if spec is None:
            continue
        roles.given.add(role)
        if role in roles.axes:
            roles.columns[role] = (column := scope.column(spec),)
            if not mentioned(column):
                raise DataError(f"{scope.grid.source} has no column {quoted(spec)} for {role}")
        elif role.endswith("err") and not _is_none(spec):
            (value,) = roles.columns.get(role.removesuffix("err"), (None,))
            roles.columns[role] = scope.error_columns(spec, value)
        elif not _is_none(spec):
            roles.columns[role] = (scope.column(spec),)
    if "cov" in roles.columns and "corr" in roles.columns:
        raise DataError("give a column of covariances or one of correlations, not both")
    declined_error = any(r in roles.given and r not in roles.columns for r in ("xerr", "yerr"))
    if declined_error or roles.given & {"cov", "corr"}:
        roles.given |= {"cov", "corr"}


def _take_column_errors(scope: Scope, roles: Roles, errors: list[tuple[str, Any]]) -> None:
    """List the inputs, and give them and the axes the errors of --error."""
    axes = dict(zip(roles.axes, roles.values, strict=True))
    if any(isinstance(column, Derived) for column in roles.values):
        for axis, column in axes.items():
            for source in column.formula.varying if isinstance(column, Derived) else [column]:
                in_dex = axis[0] in roles.in_dex and not is_logarithm(source.name, source.unit)
                if source not in roles.inputs or (in_dex and roles.is_propagated(axis)):
                    in_dex = in_dex and (roles.is_propagated(axis) or source == column)
                    roles.inputs[source] = Measure(source, in_dex=in_dex)
    told = set()
    for name, spec in errors:
        if name in scope.lets:
            raise DataError(f"--error is for a column, and {quoted(name)} is defined by --let")
        column = scope.find(name)
        own_roles = [axis + "err" for axis in axes if axes[axis] == column]
        if column not in roles.inputs and not own_roles:
            raise DataError(f"--error names {column.mention}, whose error reaches neither x nor y")
        if column in told or any(
            role in roles.given and role in roles.columns for role in own_roles
        ):
            raise DataError(f"the error of {column.mention} is given twice")
        told.add(column)
        chosen = () if _is_none(spec) else scope.error_columns(spec, column)
        if column in roles.inputs:
            roles.inputs[column] = roles.inputs[column]._replace(errors=chosen, is_given=True)
        for role in set(own_roles) - roles.given:
            roles.given.add(role)
            roles.columns.pop(role, None)
            roles.columns |= {role: chosen} if chosen else {}


def _share_errors_with_inputs(roles: Roles) -> None:
    """A column that is an axis has the same errors in an expression, unless they were declined."""
    for axis in roles.axes:
        measure = roles.measure(axis)
        if measure.value in roles.inputs and (measure.errors or not measure.is_given):
            roles.inputs[measure.value] = measure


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
    # A column that an expression uses may or may not be data too.
    is_clear = not any(isinstance(column, Derived) and mentioned(column) for column in labelling)
    if not (layout and agrees and is_clear and all(column.numeric for column in columns)):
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


def _begins(name: str, start: str) -> bool:
    """Whether it is one word that goes on in capitals or digits from `start`, as LX does from L."""
    rest = name.removeprefix(start)
    return rest != name and rest.isalnum() and rest == rest.upper()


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

    def choose_errors(self) -> None:
        for axis in self.roles.axes:
            is_open = self.roles.is_open(axis + "err") and not self.roles.is_propagated(axis)
            if is_open and (
                errors := self._named_errors(self.roles.measure(axis))
                or self._errors_by_place(axis)
            ):
                self.roles.columns[axis + "err"] = errors

    def choose_the_rest(self) -> None:
        for column, measure in self.roles.inputs.items():
            if not (measure.errors or measure.is_given):
                errors = self._named_errors(measure) or self._error_beside(column)
                self.roles.inputs[column] = measure._replace(errors=errors)
        self._check_stray_errors()
        if self.roles.axes == AXES and self.roles.inputs:
            self._choose_joints_of_inputs()
        elif self.roles.axes == AXES and self.roles.is_open("cov"):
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
        return names.is_error(column.name) or _ByName._is_axis_error(column)

    @staticmethod
    def _is_axis_error(column: Column) -> bool:
        return any(names.is_error_of_axis(column.name, axis) for axis in AXES)

    def choose_axes(self) -> None:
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

    def _named_errors(self, measure: Measure) -> tuple[Column, ...]:
        value = measure.value
        found = [
            (side, self.grid.columns[index])
            for index, owners in self.owners.items()
            for owner, side in owners
            if owner == value.index and self.grid.columns[index] not in self.roles.values
        ]
        if not found:
            return ()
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
        raise measure.unclear_errors(self.grid, [column for _, column in found])

    def _error_beside(self, value: Column) -> tuple[Column, ...]:
        """For an input, under a header such as 'B err R err', or 'mass xerr radius yerr'."""
        bare = [c for c in self.grid.columns if names.is_bare_error(c.name)]
        bare += [
            c for c in self.grid.columns if self._is_axis_error(c) and c.index not in self.owners
        ]
        return tuple(c for c in bare if c.index == value.index + 1 and len(bare) > 1)[:1]

    def _errors_by_place(self, axis: str) -> tuple[Column, ...]:
        """For headers such as 'mass err radius err' and 'mass xerr radius yerr'."""
        following = {a: self.grid.columns[self._axis(a).index + 1 :][:1] for a in self.roles.axes}
        if self.roles.inputs and (beside := self._error_beside(self._axis(axis))):
            return beside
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
        plain = [roles.measure(axis) for axis in roles.axes if not roles.is_propagated(axis)]
        propagated = [
            c for a in roles.axes if roles.is_propagated(a) for c in sources(self._axis(a))
        ]
        inputs = [m for c, m in roles.inputs.items() if c in propagated and c not in roles.values]
        lacking = [m for m in (*plain, *inputs) if not (m.errors or m.is_given)]
        placed = {*self.owners, *self.measured}
        unused = [c for c in self.grid.columns if not (c.index in placed or roles.uses(c))]
        spare = [c for c in unused if c.numeric and c.index not in self.flags]
        spare = [c for c in spare if c not in self.labelling and not names.is_joint(c.name)]
        for measure in lacking:
            value = measure.value
            # 'logAB low' is a namesake of logAB, and so none of logA.
            longer = [c.name for c in self.grid.columns if _begins(c.name, value.name)]
            roles.namesakes[value] = [
                c
                for c in spare
                if names.holds_name(c.name, value.name)
                and not any(c.name.startswith(name) for name in longer)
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
        advice = f"give {' and '.join(sorted({m.flag for m in lacking}))} a column, or none"
        if not axes_given:
            raise self._unclear(f"whose errors are in {listing(stray, 5)} is not clear: {advice}")
        roles.warnings.append(
            f"{self.grid.source}: the errors in {listing(stray, 5)} were not used: {advice}"
        )

    def _choose_joints_of_inputs(self) -> None:
        """A covariance in the file is that of two of its columns, and goes through the formulas."""
        roles = self.roles
        inputs = [column for column, measure in roles.inputs.items() if measure.errors]
        is_only_pair = len(inputs) == 2 and roles.is_open("cov") and self._is_only_pair(*inputs)
        for first, second in itertools.combinations(inputs, 2):
            if joint := self._joint_of(first, second, is_only_pair):
                kind, column = joint
                roles.columns[roles.add_pair(kind, first, second)] = (column,)
        if roles.is_open("cov"):
            self._warn_of_unused_joints(has_errors=len(inputs) > 1)

    def _choose_joint(self) -> None:
        x, y = self.roles.values
        if joint := self._joint_of(x, y, self._is_only_pair(x, y)):
            role, column = joint
            self.roles.columns[role] = (column,)
        else:
            self._warn_of_unused_joints({"xerr", "yerr"} <= self.roles.columns.keys())

    def _is_only_pair(self, first: Column, second: Column) -> bool:
        """A bare "cov" can be told to belong to two columns only if no other pair has errors."""
        named = {*self._named("x"), *self._named("y")}
        return self.measured <= {first.index, second.index} or {first, second} <= named

    def _joint_of(self, a: Column, b: Column, is_only_pair: bool) -> tuple[str, Column] | None:
        """ "cov" or "corr", and the column that holds it."""
        found = [
            (role, column)
            for column in self.grid.columns
            if (role := names.joint_role(column.name, a.name, b.name))
            or (is_only_pair and (role := names.joint_role(column.name)))
            if not self.roles.uses(column)
        ]
        found = [(role, column) for role, column in found if role == "cov"] or found
        if len(found) > 1:
            raise self._unclear("several columns could be the covariance: give --cov or --corr")
        return found[0] if found else None

    def _warn_of_unused_joints(self, has_errors: bool) -> None:
        passed_over = [
            column
            for column in self.grid.columns
            if names.is_joint(column.name) or (has_errors and names.may_be_joint(column.name))
            if not self.roles.uses(column)
        ]
        if not passed_over:
            return
        x, y = self.roles.values
        spec = spec_of(self.grid, passed_over[0])
        self.roles.warnings.append(
            f"{self.grid.source}: {listing([c.title for c in passed_over], 5)} was not used; if it "
            f"belongs to {x.title} and {y.title}, give {option('--cov', spec)} or "
            f"{option('--corr', spec)} or else --cov none"
        )
