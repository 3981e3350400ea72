"""The assembly of a table in which some role is an expression."""

import itertools
import math
from typing import Any

import numpy as np

from ...exceptions import DataError
from ..expressions import propagation
from ..formats.cells import EITHER, LOWER, UPPER
from ..formats.grid import Column
from ..names import limit_owners
from ..table import CUTS, PROPAGATED, Floats
from ..units import is_logarithm, is_magnitude
from .assembly import Assembly, Errors, Values
from .calculation import Calculation
from .cuts import check_cut
from .errors import covariance_factor
from .limits.flags import LimitFlag, Sides, fitting_options, is_unsettled, taken_for_measurements
from .numbers import Mask, Numbers
from .scope import Derived, sources
from .selection import Selection

_LN10 = math.log(10)
_ROUNDING = 1e-9  # by which a correlation may exceed 1


class FormulaAssembly(Assembly):
    """The "inputs" are the columns whose errors reach x or y. Their errors here are linear."""

    def _convert(self, selection: Selection, with_limits: bool) -> None:
        super()._convert(selection, with_limits)
        self.calculations: dict[Column, Calculation] = {}
        self.input_errors: dict[Column, Errors | None] = {}
        for column in self.roles.chosen:
            if not isinstance(column, Derived):
                continue
            by = self.roles.inputs if column in self.roles.values else ()
            done = Calculation(self.grid, column, self.numbers, self.options.missing, by)
            self.calculations[column] = done
            limits = self._limits(done, selection.kept, with_limits and column == self.y)
            self.numbers[column] = Numbers(done.values, limits, np.zeros(len(limits), bool))

    # Limits

    def _input_sides(self, source: Column, with_flags: bool) -> Sides:
        flags = [flag for flag in self.flags if with_flags and source in flag.owners]
        return self._settled([self.numbers[source].limits, *(flag.sides for flag in flags)])

    def _limits(self, done: Calculation, kept: Mask, with_sides: bool) -> Sides:
        """Where a limit is left out, its side does not matter."""
        limits = np.zeros(len(kept), np.int8)
        for source in sources(done.column):
            sides = self._input_sides(source, done.column in self.roles.values)
            if not sides.any():
                continue
            sides = np.where(done.needs[source] & kept, sides, 0)
            if not with_sides:
                limits[sides > 0] = EITHER
                continue
            limits[is_unsettled(sides)] = EITHER
            for side in (UPPER, LOWER):
                rows = np.flatnonzero(sides == side)
                inputs = {name: values[rows] for name, values in done.inputs.items()}
                is_positive = _stays_positive(source, done.inputs[source][kept])
                step = done.column.formula.term.step
                limits[rows] |= propagation.sides_of(step, inputs, source, side, is_positive)
        return np.where(limits & EITHER, EITHER, limits).astype(np.int8)

    def _flags_in_use(self, with_limits: bool) -> list[LimitFlag]:
        flags = super()._flags_in_use(with_limits)
        if with_limits and isinstance(self.y, Derived):
            flags += [flag for flag in self.flags if set(flag.owners) & set(sources(self.y))]
        return flags

    def _warn_of_doubts(self, selection: Selection, flags_used: list[LimitFlag]) -> None:
        super()._warn_of_doubts(selection, flags_used)
        done = self.calculations.get(self.y)
        if done is None:
            return
        owners = limit_owners([column.name for column in self.grid.columns])
        is_told = any(flag.is_named for flag in self.flags)
        for flag in self.flags:
            needed = [column for column in flag.owners if column in done.needs]
            if flag.is_named:
                named = [self.grid.columns[index] for index in owners.get(flag.column.index, ())]
                self._question_side(flag, [done.derivatives.get(column, 0) for column in named])
            elif needed and not is_told:
                # As in where(F_ul, F_limit, F), which takes the limits from another column.
                passed_by = selection.kept & ~done.needs[needed[0]]
                self.grid.warnings += taken_for_measurements(self.grid, flag, passed_by, self.y)

    def _question_side(self, flag: LimitFlag, slopes: list[Any]) -> None:
        """The user's flag speaks of y, though it may be named for a column that y falls with."""
        if any(((slope < 0) & (flag.sides == UPPER)).any() for slope in slopes):
            self.grid.warnings.append(
                f"{self.grid.source}: {flag.column.mention} was taken to mark upper limits in "
                f"{self.y.title}, which falls as the column that it names rises; for upper limits "
                f"in that column, give instead {fitting_options(self.grid, flag, self.y, LOWER)}"
            )

    # Rows

    def _leave_out_missing(self, selection: Selection, column: Column, among: Any) -> None:
        if column in self.calculations:
            self.calculations[column].leave_out_gaps(selection, among)
        else:
            super()._leave_out_missing(selection, column, among)

    def _leave_out_errorless(self, selection: Selection, measured: Any) -> None:
        super()._leave_out_errorless(selection, measured)
        self.errors_needed: dict[Column, Any] = {}
        for axis, column in zip(self.roles.axes, self.roles.values, strict=True):
            if self.roles.is_propagated(axis):
                done = self.calculations[column]
                for source in done.derivatives:
                    rows = done.needs[source] & (measured if axis == "y" else True)
                    self.errors_needed[source] = self.errors_needed.get(source, False) | rows
        rows_needed = dict.fromkeys(self.calculations, True)
        for source, rows in self.errors_needed.items():
            measure = self.roles.inputs[source]
            self._leave_out_without_own_errors(selection, measure, rows)
            for error in measure.errors:
                self._leave_out_limits(selection, error, rows)
                self._leave_out_missing(selection, error, rows)
                rows_needed[error] = rows
        rows_needed |= dict.fromkeys(self.roles.columns.get("yerr", ()), measured)
        for column, done in self.calculations.items():
            done.refuse_undefined(selection.kept & rows_needed[column])
        self._refuse_unclear_limits(selection.kept)

    def _refuse_unclear_limits(self, kept: Mask) -> None:
        unclear = (self.numbers[self.y].limits == propagation.UNCLEAR) & kept
        if self.y in self.calculations and unclear.any():
            cause = "both rises and falls over what its limits allow, and so is no limit itself"
            raise self.calculations[self.y].fault(unclear, unclear, cause)

    def _values_in_use(self, values: Values, rows: np.ndarray) -> Values:
        """A marker such as -99 is looked for in the file's columns, in the rows that use them."""
        needed: dict[Column, Any] = dict.fromkeys(self.roles.values, True)
        needed |= {c: True for columns in self.roles.columns.values() for c in columns}
        for source, among in self.errors_needed.items():
            needed |= {c: needed.get(c, False) | among for c in self.roles.inputs[source].errors}
        for column, done in self.calculations.items():
            needed.pop(column, None)
            needed |= {c: needed.get(c, False) | done.needs[c] for c in sources(column)}
        return {
            column: values[column] if np.all(among) else values[column][self._in(rows, among)]
            for column, among in needed.items()
        }

    def _in(self, rows: np.ndarray, mask: Any) -> Mask:
        return np.broadcast_to(mask, len(self.grid.places))[rows]

    # Errors

    def _axis_errors(self, axis: str, values: Values, rows: np.ndarray) -> Errors | None:
        column = self.roles.columns[axis][0]
        if not self.roles.is_propagated(axis):
            return super()._axis_errors(axis, values, rows)
        slopes = self._slopes(column, values, rows)
        if not slopes:
            return None
        sizes = propagation.errors_of(slopes, self._sizes(), self._correlations(values, rows))
        undefined = ~np.isfinite(propagation.mean_size(sizes))
        if undefined.any():
            every_row = np.arange(len(self.grid.places))
            bad, kept = np.isin(every_row, rows[undefined]), np.isin(every_row, rows)
            raise self.calculations[column].fault(bad, kept, "has no finite error")
        if sizes.ndim == 2 and np.array_equal(*sizes):
            sizes = sizes[0]
        if self._stays_in_dex(axis, list(slopes)):
            return Errors(sizes * _per_dex(values[column]), "dex", PROPAGATED)
        return Errors(sizes, column.unit, PROPAGATED)

    def _stays_in_dex(self, axis: str, inputs: list[Column]) -> bool:
        """A product of columns whose errors are in dex has its own in dex, ready for a log."""
        (column,) = self.roles.columns[axis]
        units = {errors.unit for source in inputs if (errors := self.input_errors[source])}
        is_linear = not self.calculations[column].column.formula.takes_log
        return units == {"dex"} and is_linear and bool(column.unit or axis[0] in self.roles.in_dex)

    def _slopes(self, column: Column, values: Values, rows: np.ndarray) -> dict[Column, Any]:
        """The derivatives of an axis, by those of its columns that have errors."""
        done = self.calculations.get(column)
        slopes: dict[Column, Any] = done.derivatives if done else {column: 1.0}
        for source in slopes:
            if source not in self.input_errors:
                self.input_errors[source] = self._linear_errors(source, values, rows)
        return {
            source: slope[rows] if np.ndim(slope) and len(slope) > len(rows) else slope
            for source, slope in slopes.items()
            if self.input_errors[source]
        }

    def _linear_errors(self, source: Column, values: Values, rows: np.ndarray) -> Errors | None:
        """They keep the unit that they came in as a record. Where none is needed, it is 0."""
        measure = self.roles.inputs[source]
        using = self._rows_using(source)
        if source not in self.roles.values and not np.all(using):
            needed = self._in(rows, using)
            values = values | {c: np.where(needed, values[c], np.nan) for c in measure.errors}
        errors = self._errors(measure, values, rows)
        if errors is None:
            if namesakes := self.roles.namesakes.get(source):
                note = measure.unused_errors(self.grid, namesakes)
                self.grid.warnings.append(f"{self.grid.source}: {note}")
            return None
        sizes = errors.sizes
        if errors.unit == "dex" and not is_logarithm(source.name, source.unit):
            sizes = sizes * np.abs(values[source]) * _LN10
        elif errors.unit == "dex":
            errors = errors._replace(unit="")
        return errors._replace(sizes=np.where(np.isfinite(sizes), sizes, 0.0))

    def _rows_using(self, source: Column) -> Any:
        rows = np.False_
        for axis in self.calculations.keys() & self.roles.values:
            rows = rows | self.calculations[axis].needs.get(source, False)
        return rows

    def _sizes(self) -> dict[Column, Floats]:
        return {source: errors.sizes for source, errors in self.input_errors.items() if errors}

    def _correlations(self, values: Values, rows: np.ndarray) -> dict[tuple[Column, Column], Any]:
        """Those that the table or the user gives between the errors of two inputs."""
        found: dict[tuple[Column, Column], Any] = {}
        for role, pair in self.roles.pairs.items():
            if not all(source in self.roles.inputs for source in pair):
                continue
            for source in pair:
                if not self._slopes(source, values, rows):
                    raise DataError(
                        f"{self.grid.source}: {source.title} has a correlation, but no errors"
                    )
            constant = self.roles.constants.get(role)
            found[pair] = self._correlation(role, values, rows) if constant is None else constant
        return found

    def _correlation(self, role: str, values: Values, rows: np.ndarray) -> Floats:
        (column,) = self.roles.columns[role]
        pair = self.roles.pairs[role]
        given = np.nan_to_num(values[column])
        if role.startswith("cov"):
            errors = [self._errors(self.roles.inputs[source], values, rows) for source in pair]
            sizes = [propagation.mean_size(each.sizes) if each else np.nan for each in errors]
            units = [each.unit if each else "" for each in errors]
            given = given * covariance_factor(self.grid, column, *units)
            with np.errstate(all="ignore"):
                given = np.where(given == 0, 0.0, given / (sizes[0] * sizes[1]))
        beyond = np.abs(given) > 1 + _ROUNDING
        if beyond.any():
            row = int(beyond.argmax())
            raise DataError(
                f"{self.grid.locate(column, rows[row])}: this makes a correlation of "
                f"{given[row]:g}, which is not between -1 and 1"
            )
        return np.nan_to_num(given)

    def _covariances(
        self, errors: dict[str, Errors], values: Values, rows: np.ndarray
    ) -> dict[tuple[str, str], Floats]:
        if not self.roles.inputs:
            return {}
        columns = dict(zip(self.roles.axes, self.roles.values, strict=True))
        slopes = {axis: self._slopes(columns[axis], values, rows) for axis in errors}
        correlations = self._correlations(values, rows)
        found = {}
        for pair in itertools.combinations(errors, 2):
            first, second = (slopes[axis] for axis in pair)
            covariance = propagation.covariance_of(first, second, self._sizes(), correlations)
            if not np.any(covariance) or self.roles.has_joint(*pair):
                continue
            calculated = [axis for axis in pair if columns[axis] in self.calculations]
            if by_hand := [axis for axis in calculated if axis + "err" in self.roles.given]:
                self.grid.warnings.append(
                    f"{self.grid.source}: the errors of {columns[by_hand[0]].title} were given, so "
                    f"no covariance was worked out between {pair[0]} and {pair[1]}, which share "
                    "columns: give the errors of those with --error, or give --corr"
                )
                continue
            for axis in pair:
                column = columns[axis]
                if errors[axis].unit == "dex" and not is_logarithm(column.name, column.unit):
                    covariance = covariance * _per_dex(values[column])
            found[pair] = covariance
        return found

    # The record

    def _expressions(self, values: Values) -> dict[str, dict[str, Any]]:
        """What went into each role that is an expression."""
        records = {}
        for role, columns in self.roles.columns.items():
            if derived := [column for column in columns if isinstance(column, Derived)]:
                records[role] = self._record(role, derived)
        for role in CUTS:
            if role in records:
                cut = self.calculations[self.roles.columns[role][0]].column
                records[role]["notes"] += check_cut(self.grid, cut, self.y, values)
        return records

    def _record(self, role: str, columns: list[Derived]) -> dict[str, Any]:
        formulas = [column.formula for column in columns]
        used = list(dict.fromkeys(c for formula in formulas for c in formula.all_columns))
        record: dict[str, Any] = {
            "expression": ", ".join(column.name for column in columns),
            "let": {name: text for formula in formulas for name, text in formula.lets.items()},
            "columns": [column.title for column in used],
            "errors": {},
            "exact": [],
            "notes": [note for formula in formulas for note in formula.notes],
        }
        if role not in CUTS and self.roles.is_propagated(role):
            varying = self.calculations[columns[0]].derivatives
            for column in used:
                if column in varying and (errors := self.input_errors[column]):
                    in_dex = " (in dex)" if errors.unit == "dex" else ""
                    title = "its cells" if errors.title == column.title else errors.title
                    record["errors"][column.title] = title + in_dex
                else:
                    record["exact"].append(column.title)
        return record


def _per_dex(values: Floats) -> Floats:
    """What turns a linear error into that of the logarithm. The fit refuses a value of 0."""
    return 1 / (np.where(values == 0, 1.0, np.abs(values)) * _LN10)


def _stays_positive(column: Column, values: Floats) -> bool:
    """Whether an upper limit leaves the value above 0, as it does a flux or a mass."""
    is_signed = is_logarithm(column.name, column.unit) or is_magnitude(column.name, column.unit)
    return not (is_signed or (values <= 0).any())
