"""From the chosen columns and rows of a grid to a Table: without its limits, and with them."""

from dataclasses import replace
from typing import Any

import numpy as np

from ...exceptions import DataError
from ..formats.cells import LOWER, UPPER
from ..formats.grid import Column, Grid, Options
from ..messages import counted
from ..table import Floats, PlaneTable, Table
from ..units import is_magnitude
from .errors import covariance_factor, errors_from_columns, unused_errors
from .limits import Flag, unclaimed_warning
from .numbers import to_numbers
from .roles import AXES, Roles
from .selection import Selection
from .suspects import may_group_thousands, suspicions


class Assembly:
    def __init__(self, grid: Grid, roles: Roles, flags: list[Flag], options: Options) -> None:
        self.grid, self.roles, self.flags, self.options = grid, roles, flags, options
        self.y = roles.values[-1]
        self.cells = grid.cells(dict.fromkeys(c for cs in roles.columns.values() for c in cs))
        doubted = [column for column in self.cells if column.index in grid.doubts]
        grid.warnings += [f"{grid.source}: {c.mention} {grid.doubts[c.index]}" for c in doubted]

    def table(self, selection: Selection, labels: list[str] | None) -> Table:
        """The measurements. A fault in the rows of limits is told only if they are asked for."""
        warnings = list(self.grid.warnings)
        table = self._table(selection.copy(), labels, with_limits=False)
        if not (self.numbers[self.y].limits.any() or self._flags_of_y(with_limits=True)):
            return table
        self.grid.warnings = warnings
        try:
            return replace(table, _with_limits=self._table(selection, labels, with_limits=True))
        except DataError as fault:
            return replace(table, _with_limits=str(fault))

    def _flags_of_y(self, with_limits: bool) -> list[Flag]:
        flags = [flag for flag in self.flags if self.y in flag.owners]
        if with_limits and not flags:
            flags = [flag for flag in self.flags if flag.may_be_of_y and not flag.owners]
        return [flag for flag in flags if flag.sides.any()]

    def _table(self, selection: Selection, labels: list[str] | None, with_limits: bool) -> Table:
        grid, roles = self.grid, self.roles
        sides = self._choose_rows(selection, with_limits)
        rows = np.flatnonzero(selection.kept)
        taken = rows if selection.left_out else slice(None)  # a slice copies nothing
        values = {column: found.values[taken] for column, found in self.numbers.items()}
        if with_limits:
            for column, found in self.numbers.items():
                values[column] = np.where(found.declared_missing[taken], np.nan, values[column])
        arrays, titles, units = self._arrays(values, rows)
        if with_limits:  # only the errors of limits can still be missing
            arrays = {role: np.nan_to_num(array) for role, array in arrays.items()}
            values = {column: np.nan_to_num(array) for column, array in values.items()}
        notes = [*grid.warnings, *roles.warnings, *suspicions(grid, roles.values, values, rows)]
        shown = [*titles.values(), *(labels or ())]
        if grid.guessed_encoding and not all(text.isascii() for text in shown):
            notes.append(f"{grid.source} is not UTF-8: it was read as cp1252; else give --encoding")
        is_line = roles.axes == AXES
        if not is_line:
            arrays = self._stacked(arrays, notes)
        for name, side in (("uplims", UPPER), ("lolims", LOWER)):
            arrays[name] = marked if (marked := sides[taken] == side).any() else None
        return (Table if is_line else PlaneTable)(
            **arrays,
            source=grid.source,
            columns=titles,
            units=units,
            n_read=len(grid.places),
            left_out=selection.left_out,
            places=grid.places[taken],
            labels=None if labels is None else np.array(labels, object)[rows],
            warnings=tuple(dict.fromkeys(notes)),
            limit_advice=self._limit_advice(selection, with_limits) if is_line else (),
        )

    def _choose_rows(self, selection: Selection, with_limits: bool) -> np.ndarray:
        """Convert the cells, and leave out the rows that lack a value. Gives the limits' sides."""
        grid, roles, y = self.grid, self.roles, self.y
        used = self._flags_of_y(with_limits) if with_limits else []
        for column in roles.values[: -1 if with_limits else None]:
            for flag in (flag for flag in self.flags if column in flag.owners):
                selection.leave_out(flag.sides > 0, _limit_in(column))
        self.numbers = {
            column: to_numbers(
                grid, column, cells, selection.kept, self.options, with_limits and column == y
            )
            for column, cells in self.cells.items()
        }
        sides = np.bitwise_or.reduce([self.numbers[y].limits, *(flag.sides for flag in used)])
        # A cell's own sign, or another flag, settles the side that a flag leaves open.
        sides = np.where(sides & (UPPER | LOWER), sides & (UPPER | LOWER), sides)
        measured = sides == 0 if with_limits else True
        of_x = {c for role, cs in roles.columns.items() if role[0] == "x" for c in cs}
        for column, found in self.numbers.items():
            among = column in of_x or measured
            selection.leave_out((found.limits > 0) & among, _limit_in(column))
        for column, found in self.numbers.items():
            selection.leave_out_missing(column, found, column in (*of_x, y) or measured)
        for axis, column in zip(roles.axes, roles.values, strict=True):
            if (own := self._own_errors(axis)) is not None:
                lacking = np.isnan(own[0]) & (axis != "y" or measured)
                selection.leave_out(lacking, f"with no error in {column.title}")
        if count := int((selection.kept & (sides > LOWER)).sum()):
            selection.leave_out(sides > LOWER, _limit_in(y))
            grid.warnings.append(
                f"{grid.source}: {counted(count, 'row')} with a limit in {y.title} left out, as "
                "the flags do not say whether it is upper or lower: give --uplims or --lolims a "
                "column that marks only those"
            )
        if not selection.kept.any():
            reasons = "; ".join(selection.left_out.summary(3))
            raise DataError(f"{grid.source} has no usable rows: {reasons}")
        self._warn_of_doubts(selection, [flag.column for flag in used])
        return sides

    def _warn_of_doubts(self, selection: Selection, flags_used: list[Column]) -> None:
        grid, y = self.grid, self.y
        for flag in self.flags:
            is_used = flag.column in flags_used
            if not flag.owners:
                grid.warnings += unclaimed_warning(
                    grid, flag, selection.kept, y if is_used else None
                )
            if is_used and flag.is_in_words and is_magnitude(y.name, y.unit):
                grid.warnings.append(
                    f"{grid.source}: {flag.column.mention} was taken to speak of {y.title}, not of "
                    "the flux, whose upper limits are lower ones in magnitudes: give --uplims or "
                    "--lolims"
                )
        if self.options.decimal is None and grid.delimiter == ";":
            grid.warnings += [
                f"{grid.source}: the points in {column.mention} were read as decimal points; "
                "if they mark thousands, give --decimal ,"
                for column in self.numbers
                if may_group_thousands([str(cell) for cell in column.sample])
            ]

    def _limit_advice(self, selection: Selection, with_limits: bool) -> tuple[str, ...]:
        x, y = self.roles.values
        advice = {x: "swap the axes, and --model mle fits them"}
        if not with_limits:
            advice[y] = "that can bias the line, and --model mle fits them"
        return tuple(
            f"the limits in {column.title} were left out: {text}"
            for column, text in advice.items()
            if _limit_in(column) in selection.left_out.by_reason
        )

    def _own_errors(self, axis: str) -> Floats | None:
        """The errors in the axis's own cells, unless the user chose otherwise."""
        (column,), role = self.roles.columns[axis], axis + "err"
        chosen, errors = self.roles.columns.get(role), self.numbers[column].errors
        if errors is None or (role in self.roles.given and chosen != (column,)):
            return None
        if np.isnan(errors[0, self.numbers[column].limits == 0]).all():
            return None  # only limits have them
        if chosen and chosen != (column,):
            raise DataError(
                f"{self.grid.source}: both {column.mention} and {chosen[0].mention} "
                f"hold errors of {axis}: choose one with --{axis[0]}err"
            )
        return errors

    def _arrays(
        self, values: dict[Column, Floats], rows: np.ndarray
    ) -> tuple[dict[str, Any], dict[str, str], dict[str, str]]:
        """The numbers, the title and the unit of each role."""
        grid, columns, units = self.grid, dict(self.roles.columns), {}
        arrays = {role: values[chosen[0]] for role, chosen in columns.items()}
        for axis, column in zip(self.roles.axes, self.roles.values, strict=True):
            role, units[axis] = axis + "err", column.unit
            if (own := self._own_errors(axis)) is not None:
                low, high = own[:, rows]
                arrays[role] = (
                    low if np.array_equal(low, high, equal_nan=True) else np.array([low, high])
                )
                columns[role], units[role] = (column,), column.unit
            elif role in columns:
                sides = {side: values[side] for side in columns[role]}
                arrays[role], units[role] = errors_from_columns(
                    grid, column, arrays[axis], sides, rows, self.roles.bounds
                )
            else:
                self._note_lack_of_errors(axis, column)
        if "cov" in columns:
            x_unit, y_unit = (units.get(axis + "err", units[axis]) for axis in AXES)
            arrays["cov"] = arrays["cov"] * covariance_factor(
                grid, columns["cov"][0], x_unit, y_unit
            )
        if self.roles.bounds and all(len(chosen) == 1 for chosen in columns.values()):
            raise DataError(f"{grid.source}: --bounds needs --xerr or --yerr as LOW,HIGH")
        order = [axis + suffix for axis in self.roles.axes for suffix in ("", "err")] + [*columns]
        titles = {r: ", ".join(c.title for c in columns[r]) for r in order if r in columns}
        return arrays, titles, {role: unit for role, unit in units.items() if unit}

    def _note_lack_of_errors(self, axis: str, column: Column) -> None:
        namesakes = self.roles.namesakes.get(axis)
        note = unused_errors(axis, column, namesakes) if namesakes else ""
        if corr := self.roles.columns.get("corr"):
            note = (
                note or f"no errors were found for {column.title}: give --{axis}err, or --corr none"
            )
            raise DataError(f"{self.grid.source}: {corr[0].mention} needs both errors, but {note}")
        if note:
            self.grid.warnings.append(f"{self.grid.source}: {note}")

    def _stacked(self, arrays: dict[str, Any], notes: list[str]) -> dict[str, Any]:
        """The arrays of a plane, in the shapes that `fit_plane` takes."""
        axes, count = self.roles.axes, len(arrays["y"])
        titles = {axis: column.title for axis, column in zip(axes, self.roles.values, strict=True)}
        errors = {axis: arrays[axis + "err"] for axis in axes if axis + "err" in arrays}
        for axis in [axis for axis in errors if errors[axis].ndim == 2]:
            errors[axis] = errors[axis].mean(axis=0)
            notes.append(f"{titles[axis]}: the lower and upper errors were averaged")
        stacked = {
            "x": np.column_stack([arrays[axis] for axis in axes[:-1]]),
            "y": arrays["y"],
            "yerr": errors.get("y"),
        }
        if errors.keys() - {"y"}:
            stacked["xerr"] = np.column_stack(
                [errors.get(axis, np.zeros(count)) for axis in axes[:-1]]
            )
        pairs = {
            role: value for role, value in (arrays | self.roles.constants).items() if "," in role
        }
        if pairs:
            stacked["corr"] = np.tile(np.eye(len(axes)), (count, 1, 1))
        for role, value in pairs.items():
            pair = role.removeprefix("corr ").split(",")
            if bare := [titles[axis] for axis in pair if axis not in errors]:
                raise DataError(f"{self.grid.source}: {bare[0]} has a correlation, but no errors")
            first, second = map(axes.index, pair)
            stacked["corr"][:, first, second] = stacked["corr"][:, second, first] = value
        return stacked


def _limit_in(column: Column) -> str:
    return f"with a limit in {column.title}"
