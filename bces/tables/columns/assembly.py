"""From the chosen columns and rows of a grid to a Table: without its limits, and with them."""

from dataclasses import replace
from typing import Any, NamedTuple

import numpy as np

from ...exceptions import DataError
from ...vocabulary import LIMITS_BIAS, LIMITS_REMEDY, UNKNOWN_SIDE
from ..formats.cells import LOWER, UPPER
from ..formats.grid import Column, Options
from ..messages import counted
from ..table import CUTS, PROPAGATED, ROLES, Floats, PlaneTable, Table
from ..units import is_magnitude
from .errors import covariance_factor, errors_from_columns
from .limits.flags import (
    LimitFlag,
    Sides,
    coinciding_flags,
    fitting_options,
    is_unsettled,
    taken_for_measurements,
    taken_for_y,
)
from .numbers import Mask, to_numbers
from .roles.measures import Measure
from .roles.record import AXES, Roles
from .scope import Scope, sources
from .selection import Selection, limit_in
from .stacking import stacked
from .suspects import may_group_thousands, suspicions

Values = dict[Column, Floats]  # in the rows that are kept
Rows = Mask | bool  # True stands for every row


class Errors(NamedTuple):
    sizes: Floats  # (n,), or (2, n) for lower and upper
    unit: str
    title: str


def _is_of_measured_y(role: str) -> bool:
    """Whether a row whose y is a limit can do without it, as without an error or a covariance."""
    return not role.startswith("x") and role not in ("weights", *CUTS)


class Assembly:
    def __init__(
        self, scope: Scope, roles: Roles, flags: list[LimitFlag], options: Options
    ) -> None:
        self.grid, self.roles, self.flags, self.options = scope.grid, roles, flags, options
        self.y = roles.values[-1]
        self.is_line = roles.axes == AXES
        self.cells = scope.cells(roles.sources)
        self.sideless_note = ""
        for column in self.cells:
            if doubt := self.grid.doubts.get(column.index):
                self.grid.warnings.append(f"{self.grid.source}: {column.mention} {doubt}")

    def table(self, selection: Selection, labels: list[str] | None) -> Table:
        """The measurements. A fault in the rows of limits is told only if they are asked for."""
        warnings = list(self.grid.warnings)
        table = self._table(selection.copy(), labels, with_limits=False)
        if not (self.numbers[self.y].limits.any() or self._flags_of_y(with_limits=True)):
            return table
        self.grid.warnings = warnings
        try:
            whole = self._table(selection, labels, with_limits=True)
        except DataError as fault:
            return replace(table, _with_limits=str(fault))
        advice = table.limit_advice
        if self.sideless_note and whole.uplims is None and whole.lolims is None:
            # The likelihood would leave them out too, until it is told their side.
            remedy = self.sideless_note + LIMITS_REMEDY
            advice = tuple(remedy if LIMITS_BIAS in note else note for note in advice)
        return replace(table, limit_advice=advice, _with_limits=whole)

    def _table(self, selection: Selection, labels: list[str] | None, with_limits: bool) -> Table:
        grid = self.grid
        sides = self._choose_rows(selection, with_limits)
        rows = np.flatnonzero(selection.kept)
        taken = rows if selection.left_out else slice(None)  # a slice copies nothing
        values = {column: found.usable[taken] for column, found in self.numbers.items()}
        arrays, titles, units = self._arrays(values, rows)
        self._warn_of_unnamed_flags(arrays.get("yerr"), sides[taken], rows, selection.kept)
        expressions = self._expressions(values)
        notes = [*grid.warnings, *self.roles.warnings]
        notes += suspicions(grid, self._measured(), self._values_in_use(values, rows), rows)
        shown = [*titles.values(), *(labels or ())]
        if grid.guessed_encoding and not all(text.isascii() for text in shown):
            notes.append(f"{grid.source} is not UTF-8: it was read as cp1252; else give --encoding")
        fields = {role: arrays[role] for role in ROLES if role in arrays}
        if not self.is_line:
            fields |= stacked(grid, self.roles, arrays, notes)
        for name, side in (("uplims", UPPER), ("lolims", LOWER)):
            marked = sides[taken] == side
            fields[name] = marked if marked.any() else None
        return (Table if self.is_line else PlaneTable)(
            **fields,
            source=grid.source,
            columns=titles,
            units=units,
            n_read=len(grid.places),
            left_out=selection.left_out,
            places=grid.places[taken],
            labels=None if labels is None else np.array(labels, object)[rows],
            warnings=tuple(dict.fromkeys(notes)),
            limit_advice=self._limit_advice(selection, with_limits),
            expressions=expressions or None,
        )

    # Rows

    def _choose_rows(self, selection: Selection, with_limits: bool) -> Sides:
        """Convert the cells, and leave out the rows that lack a value. Gives the limits' sides."""
        grid, roles = self.grid, self.roles
        without_limits = roles.values[:-1] if with_limits else roles.values
        for column in without_limits:
            for flag in self.flags:
                if column in flag.owners:
                    selection.leave_out(flag.sides > 0, limit_in(column))
        self._convert(selection, with_limits)
        of_y = self._flags_of_y(with_limits) if with_limits else []
        sides = self._settled([self.numbers[self.y].limits, *(flag.sides for flag in of_y)])
        measured = (sides == 0) if with_limits else True
        needed = [
            (role, column, measured if _is_of_measured_y(role) else True)
            for role, columns in roles.columns.items()
            for column in columns
        ]
        for _, column, among in needed:
            self._leave_out_limits(selection, column, among)
        for role, column, among in needed:
            if role == "y":  # even a limit must have a value
                self._leave_out_missing(selection, column, True)
            elif role not in CUTS:  # a blank is no cut
                self._leave_out_missing(selection, column, among)
        self._leave_out_errorless(selection, measured)
        self._leave_out_sideless(selection, is_unsettled(sides), with_limits)
        if not selection.kept.any():
            reasons = "; ".join(selection.left_out.summary(3))
            raise DataError(f"{grid.source} has no usable rows: {reasons}")
        self._warn_of_doubts(selection, self._flags_in_use(with_limits))
        return sides

    def _convert(self, selection: Selection, with_limits: bool) -> None:
        of_y = sources(self.y) if with_limits else []
        self.numbers = {
            column: to_numbers(
                self.grid, column, cells, selection.kept, self.options, column in of_y
            )
            for column, cells in self.cells.items()
        }

    def _leave_out_limits(self, selection: Selection, column: Column, among: Rows) -> None:
        selection.leave_out((self.numbers[column].limits > 0) & among, limit_in(column))

    def _leave_out_missing(self, selection: Selection, column: Column, among: Rows) -> None:
        selection.leave_out_missing(column, self.numbers[column], among)

    def _leave_out_errorless(self, selection: Selection, measured: Rows) -> None:
        for axis in self.roles.axes:
            among = measured if axis == "y" else True
            self._leave_out_without_own_errors(selection, self.roles.measure(axis), among)

    def _leave_out_without_own_errors(
        self, selection: Selection, measure: Measure, among: Rows
    ) -> None:
        if (own := self._own_errors(measure)) is not None:
            selection.leave_out(np.isnan(own[0]) & among, f"with no error in {measure.value.title}")

    # Limits

    def _flags_of_y(self, with_limits: bool) -> list[LimitFlag]:
        flags = [flag for flag in self.flags if self.y in flag.owners]
        if with_limits and not flags:
            flags = [flag for flag in self.flags if flag.may_be_of_y and not flag.owners]
        return [flag for flag in flags if flag.sides.any()]

    def _flags_in_use(self, with_limits: bool) -> list[LimitFlag]:
        return self._flags_of_y(with_limits) if with_limits else []

    @staticmethod
    def _settled(marks: list[Sides]) -> Sides:
        """A cell's own sign, or another flag, settles the side that a flag leaves open."""
        sides = np.bitwise_or.reduce(marks)
        known = sides & (UPPER | LOWER)
        return np.where(known, known, sides)

    def _leave_out_sideless(self, selection: Selection, sideless: Mask, with_limits: bool) -> None:
        sideless = sideless & selection.kept
        if not sideless.any():
            return
        selection.leave_out(sideless, limit_in(self.y))
        flags = [flag for flag in self._flags_in_use(with_limits) if flag.sides[sideless].any()]
        kinds = {side for flag in flags for side in flag.sides.tolist() if side}
        if len(flags) == 1 and len(kinds) == 1 and not flags[0].is_named:
            cause = f"{flags[0].column.mention} does not say {UNKNOWN_SIDE}"
            advice = self._either_side(flags[0])
        else:
            cause = f"the flags do not say {UNKNOWN_SIDE}"
            advice = "--uplims and --lolims each a condition that marks only those"
        self.sideless_note = (
            f"{self.grid.source}: {counted(int(sideless.sum()), 'row')} with a limit in "
            f"{self.y.title} left out, as {cause}: give {advice}"
        )
        self.grid.warnings.append(self.sideless_note)

    def _either_side(self, flag: LimitFlag) -> str:
        options = (fitting_options(self.grid, flag, self.y, side) for side in (UPPER, LOWER))
        return " or ".join(options)

    def _warn_of_doubts(self, selection: Selection, flags_used: list[LimitFlag]) -> None:
        grid, y = self.grid, self.y
        for flag in self.flags:
            is_used = any(flag is used for used in flags_used)
            if not flag.owners and is_used:
                grid.warnings += taken_for_y(grid, flag, selection.kept, y)
            elif not flag.owners:
                self._warn_of_unused(flag, selection.kept)
            owner = flag.owners[-1] if flag.owners else y
            if is_used and flag.is_in_words and is_magnitude(owner.name, owner.unit):
                grid.warnings.append(
                    f"{grid.source}: {flag.column.mention} was taken to speak of {owner.title}, "
                    "not of the flux, whose upper limits are lower ones in magnitudes: give "
                    f"{self._either_side(flag)}"
                )
        if self.options.decimal is None and grid.delimiter == ";":
            grid.warnings += [
                f"{grid.source}: the points in {column.mention} were read as decimal points; "
                "if they mark thousands, give --decimal ,"
                for column in self.cells
                if may_group_thousands([str(cell) for cell in column.sample])
            ]

    def _warn_of_unused(self, flag: LimitFlag, kept: Mask) -> None:
        self.grid.warnings += taken_for_measurements(self.grid, flag, kept, self.y)

    def _warn_of_unnamed_flags(
        self, yerr: Floats | None, sides: Sides, rows: np.ndarray, kept: Mask
    ) -> None:
        if yerr is None or sides.any() or self.roles.limits_are_told:
            return
        exact = (np.atleast_2d(yerr) == 0).all(axis=0)
        for flag in coinciding_flags(self.grid, self.flags, self.cells, rows, exact):
            self._warn_of_unused(flag, kept)

    def _limit_advice(self, selection: Selection, with_limits: bool) -> tuple[str, ...]:
        advice = {}
        if self.is_line:
            advice[self.roles.values[0]] = f"were left out: swap the axes{LIMITS_REMEDY}"
        if not with_limits:
            advice[self.y] = f"{LIMITS_BIAS} {'line' if self.is_line else 'plane'}{LIMITS_REMEDY}"
        return tuple(
            f"the limits in {column.title} {text}"
            for column, text in advice.items()
            if limit_in(column) in selection.left_out.by_reason
        )

    # Numbers

    def _arrays(
        self, values: Values, rows: np.ndarray
    ) -> tuple[dict[str, Any], dict[str, str], dict[str, str]]:
        """The numbers, the title and the unit of each role."""
        grid, roles = self.grid, self.roles
        arrays = {role: values[chosen[0]] for role, chosen in roles.columns.items()}
        titles = {role: chosen[0].title for role, chosen in roles.columns.items()}
        units, errors = {}, {}
        for axis, column in zip(roles.axes, roles.values, strict=True):
            units[axis] = column.unit
            role = axis + "err"
            if found := self._axis_errors(axis, values, rows):
                errors[axis] = found
                arrays[role], units[role], titles[role] = found
            else:
                self._note_lack_of_errors(axis)
        if "cov" in arrays:
            x_unit, y_unit = (units.get(axis + "err", units[axis]) for axis in AXES)
            factor = covariance_factor(grid, roles.columns["cov"][0], x_unit, y_unit)
            arrays["cov"] = arrays["cov"] * factor
        for pair, covariance in self._covariances(errors, values, rows).items():
            role = "cov" if self.is_line else f"cov {','.join(pair)}"
            arrays[role], titles[role] = covariance, PROPAGATED
        if roles.bounds and all(len(measure.errors) < 2 for measure in roles.measures):
            raise DataError(f"{grid.source}: --bounds needs --xerr or --yerr as LOW,HIGH")
        # What is still missing is a cut, or the error of a limit.
        for role, array in arrays.items():
            blank = np.isnan(array)
            if blank.any():
                arrays[role] = np.where(blank, CUTS.get(role, 0.0), array)
        order = [axis + suffix for axis in roles.axes for suffix in ("", "err")]
        titles = {role: titles[role] for role in (*order, *titles) if role in titles}
        return arrays, titles, {role: unit for role, unit in units.items() if unit}

    def _axis_errors(self, axis: str, values: Values, rows: np.ndarray) -> Errors | None:
        return self._errors(self.roles.measure(axis), values, rows)

    def _errors(self, measure: Measure, values: Values, rows: np.ndarray) -> Errors | None:
        value = measure.value
        if (own := self._own_errors(measure)) is not None:
            low, high = own[:, rows]
            sizes = low if np.array_equal(low, high, equal_nan=True) else np.array([low, high])
            return Errors(sizes, "dex" if measure.in_dex else value.unit, value.title)
        if not measure.errors:
            return None
        sides = {column: values[column] for column in measure.errors}
        sizes, unit = errors_from_columns(
            self.grid, measure, values[value], sides, rows, self.roles.bounds
        )
        return Errors(sizes, unit, ", ".join(column.title for column in measure.errors))

    def _own_errors(self, measure: Measure) -> Floats | None:
        """The errors in a column's own cells, unless the user chose otherwise."""
        column, chosen = measure.value, measure.errors
        errors = self.numbers[column].errors
        if errors is None or (measure.is_given and chosen != (column,)):
            return None
        if np.isnan(errors[0, self.numbers[column].limits == 0]).all():
            return None  # only limits have them
        if chosen and chosen != (column,):
            raise DataError(
                f"{self.grid.source}: both {column.mention} and {chosen[0].mention} hold its "
                f"errors: give {measure.option(self.grid, [column])} or "
                f"{measure.option(self.grid, chosen)}"
            )
        return errors

    def _note_lack_of_errors(self, axis: str) -> None:
        grid = self.grid
        roles = self.roles
        measure = self.roles.measure(axis)
        lack = f"no errors were found for {measure.value.title}"
        namesakes = roles.namesakes.get(measure.value)
        note = measure.unused_errors(grid, namesakes) if namesakes else ""
        if corr := roles.columns.get("corr"):
            note = note or f"{lack}: give --{axis}err a column, or --corr none"
            raise DataError(f"{grid.source}: {corr[0].mention} needs both errors, but {note}")
        if axis in AXES and axis in roles.in_dex:
            raise DataError(f"{grid.source}: --dex-errors names {axis}, but {note or lack}")
        if note:
            grid.warnings.append(f"{grid.source}: {note}")

    def _measured(self) -> list[Column]:
        """The file's columns that hold values, and not errors."""
        return list(dict.fromkeys(c for column in self.roles.values for c in sources(column)))

    # What only expressions change

    def _covariances(
        self, errors: dict[str, Errors], values: Values, rows: np.ndarray
    ) -> dict[tuple[str, str], Floats]:
        """For each pair of axes whose errors have a common source."""
        return {}

    def _values_in_use(self, values: Values, rows: np.ndarray) -> Values:
        return values

    def _expressions(self, values: Values) -> dict[str, dict[str, Any]]:
        return {}
