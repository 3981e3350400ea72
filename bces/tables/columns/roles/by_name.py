"""The roles that the names in a header give. What is not clear is refused, never guessed."""

import itertools
import re
from collections.abc import Collection

from ....exceptions import DataError
from ... import names
from ...formats.grid import Column, Grid
from ...messages import listing, option, quoted
from ..limits.marks import read_mark_name
from ..scope import sources, varying
from ..suggestions import spec_of
from .measures import Measure
from .record import AXES, Roles

_STARTS_AS_A_NUMBER = re.compile(r"[-+]?\d*\.\d")


def _begins(name: str, start: str) -> bool:
    """Whether it is one word that goes on in capitals or digits from `start`, as LX does from L."""
    rest = name.removeprefix(start)
    return rest != name and rest.isalnum() and rest == rest.upper()


class ByName:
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
            if not self.roles.is_open(axis + "err") or self.roles.is_propagated(axis):
                continue
            errors = self._named_errors(self.roles.measure(axis)) or self._errors_by_place(axis)
            if errors:
                self.roles.columns[axis + "err"] = errors

    def choose_the_rest(self) -> None:
        for column, measure in self.roles.inputs.items():
            if not (measure.errors or measure.is_given):
                errors = self._named_errors(measure) or self._error_beside(column)
                self.roles.inputs[column] = measure._replace(errors=errors)
                # An axis that is this column has them too.
                for axis in self.roles.axes:
                    if errors and self._axis(axis) == column and self.roles.is_open(axis + "err"):
                        self.roles.columns[axis + "err"] = errors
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
        name = column.name
        return names.is_error(name) or any(names.is_error_of_axis(name, axis) for axis in AXES)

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
        """For an input, under a header such as 'B err R err'."""
        bare = [column for column in self.grid.columns if names.is_bare_error(column.name)]
        if len(bare) > 1:
            return tuple(column for column in bare if column.index == value.index + 1)
        axes = [axis for axis in self.roles.axes if self._principal(axis) == value]
        return self._errors_by_place(axes[0]) if axes else ()

    def _principal(self, axis: str) -> Column:
        """An expression of one column finds the errors that the column would find as the axis."""
        column = self._axis(axis)
        inputs = varying(column)
        return inputs[0] if len(inputs) == 1 else column

    def _errors_by_place(self, axis: str) -> tuple[Column, ...]:
        """For headers such as 'mass err radius err' and 'mass xerr radius yerr'."""
        values = {a: self._principal(a) for a in self.roles.axes}
        following = {a: self.grid.after(value) for a, value in values.items()}
        after = [column.name for columns in following.values() for column in columns]
        are_one_spread = len(set(after)) == 1 and names.is_bare_spread(after[0])
        if len(after) == len(values) and (are_one_spread or all(map(names.is_bare_error, after))):
            return tuple(following[axis])
        # 'JD mag err' is the x y yerr of a table with no header.
        last = self.grid.columns[-1]
        is_last_of_three = self.grid.columns == [*values.values(), last]
        if is_last_of_three and (names.is_bare_error(last.name) or names.is_bare_spread(last.name)):
            is_clear = names.is_bare_error(last.name) or values["y"] in self._named("y")
            return (last,) if axis == "y" and is_clear else ()
        candidates = following[axis] if self.roles.given & set(AXES) else self.grid.columns
        return tuple(
            column
            for column in candidates
            if column.index not in self.owners and names.is_error_of_axis(column.name, axis)
        )[:1]

    def _may_hold_errors(self, column: Column) -> bool:
        serves_otherwise = column.index in self.flags or column in self.labelling
        is_named_otherwise = names.is_joint(column.name) or read_mark_name(column.name)
        return column.numeric and not (serves_otherwise or is_named_otherwise)

    def _check_stray_errors(self) -> None:
        """A column of errors that belongs to no column may be meant for x or y."""
        roles = self.roles
        axes_given = self.roles.given.issuperset(self.roles.axes)
        plain = [roles.measure(axis) for axis in roles.axes if not roles.is_propagated(axis)]
        propagated = [
            c for a in roles.axes if roles.is_propagated(a) for c in sources(self._axis(a))
        ]
        inputs = [m for c, m in roles.inputs.items() if c in propagated and c not in roles.values]
        lacking = [m for m in (*plain, *inputs) if not (m.errors or m.is_given)]
        placed = {*self.owners, *self.measured}
        unused = [c for c in self.grid.columns if not (c.index in placed or roles.uses(c))]
        spare = list(filter(self._may_hold_errors, unused))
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
        options = sorted({measure.option_name for measure in lacking})
        advice = f"give {' and '.join(options)} a column, or none"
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
        """The role, which is cov or corr, and the column that holds it."""
        found = []
        for column in self.grid.columns:
            role = names.joint_role(column.name, a.name, b.name)
            if role is None and is_only_pair:
                role = names.joint_role(column.name)
            if role and not self.roles.uses(column):
                found.append((role, column))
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
