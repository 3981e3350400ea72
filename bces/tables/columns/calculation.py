"""An expression on the rows of a table: its values, and the rows that it cannot be given for."""

from collections.abc import Collection, Mapping

import numpy as np

from ...exceptions import DataError
from ..expressions.binding import Kind
from ..expressions.evaluation import Input, LabelTest, evaluate
from ..formats import cells
from ..formats.grid import Column, Grid, Options
from ..messages import listing, one_line, option, quoted
from ..table import Floats
from .labels import (
    NO,
    YES,
    as_mark,
    condition_labels,
    labels_meant,
    labels_of,
    no_row_has,
    warn_of_near_twins,
)
from .numbers import Mask, Numbers, number_in, to_numbers
from .scope import Derived, Scope, sources
from .selection import Selection, limit_in
from .suggestions import in_expression
from .suspects import written


class Calculation:
    def __init__(
        self,
        grid: Grid,
        column: Derived,
        numbers: Mapping[Column, Numbers],
        missing: Collection[str],
        by: Collection[Column] = (),
    ) -> None:
        """`numbers` are those of its sources. The derivatives are taken `by` these of them."""
        self.grid, self.column, self.numbers = grid, column, numbers
        self.inputs: dict[Input, Floats] = {}
        for source in column.formula.inputs:
            if isinstance(source, Column):
                self.inputs[source] = numbers[source].usable
            else:
                self.inputs[source] = _test_labels(grid, source, missing)
        result = evaluate(column.formula.term.step, self.inputs, by)
        self.values = np.broadcast_to(result.values, grid.places.shape).copy()
        self.derivatives, self.needs = result.derivatives, result.needs

    @property
    def gaps(self) -> Mask:
        """The rows in which a column that is needed has no value."""
        gaps = np.zeros(len(self.values), bool)
        for source, needed in self.needs.items():
            gaps |= np.isnan(self.inputs[source]) & needed
        return gaps

    def leave_out_gaps(self, selection: Selection, among: Mask | bool = True) -> None:
        for source, needed in self.needs.items():
            if isinstance(source, Column):
                selection.leave_out_missing(source, self.numbers[source], needed & among)
            else:
                absent = np.isnan(self.inputs[source]) & needed & among
                selection.leave_out(absent, f"with no value in {source.column.title}")

    def refuse_undefined(self, among: Mask) -> None:
        """Such as the logarithm of a negative flux. To drop those rows would bias the fit."""
        undefined = ~np.isfinite(self.values) & among & ~self.gaps
        if undefined.any():
            raise self.fault(undefined, among, "has no finite value")

    def fault(self, bad: Mask, among: Mask, cause: str) -> DataError:
        row = int(bad.argmax())
        values = listing([f"{c.title} = {self.inputs[c][row]:g}" for c in sources(self.column)], 6)
        fault = f"{self.grid.locate(self.column, row)} {cause}, for {values}"
        if condition := self._condition_without(bad, among & ~bad):
            fault += f"; to leave such rows out, give {option('--where', condition)}"
        return DataError(fault)

    def _condition_without(self, bad: Mask, good: Mask) -> str:
        """A range of one column that has the good rows and none of the bad, if there is one."""
        if not good.any():
            return ""
        for column in sources(self.column):
            values = self.inputs[column]
            name = in_expression(self.grid, column)
            highest, lowest = values[bad].max(), values[bad].min()
            if highest < values[good].min():
                return f"{name} > {written(0.0 if highest <= 0 < values[good].min() else highest)}"
            if lowest > values[good].max():
                return f"{name} < {written(lowest)}"
        return ""


def calculate(scope: Scope, column: Derived, selection: Selection, options: Options) -> Floats:
    """The values of a condition or of groups. The rows that have none are left out."""
    numbers = {
        source: to_numbers(scope.grid, source, found, selection.kept, options)
        for source, found in scope.cells(sources(column)).items()
    }
    calculation = Calculation(scope.grid, column, numbers, options.missing)
    for source, found in numbers.items():
        limited = (found.limits > 0) & calculation.needs[source]
        selection.leave_out(limited, limit_in(source))
    calculation.leave_out_gaps(selection)
    calculation.refuse_undefined(selection.kept)
    return calculation.values


def keep_where(scope: Scope, condition: Derived, selection: Selection, options: Options) -> None:
    earlier = len(scope.grid.warnings)
    holds = calculate(scope, condition, selection, options) == 1
    new_warnings = scope.grid.warnings[earlier:]
    if new_warnings and not (holds & selection.kept).any():
        raise DataError(f"{new_warnings[0]}; no row meets {condition.mention}")
    selection.leave_out(~holds, f"where {one_line(condition.name, 200)} does not hold")


def group_labels(scope: Scope, by: Derived, selection: Selection, options: Options) -> list[str]:
    found = calculate(scope, by, selection, options)
    values = np.where(np.isnan(found), 0.0, found).tolist()  # those rows are left out
    if by.formula.term.kind is Kind.CONDITION:
        holds, fails = condition_labels(by.name)
        return [holds if value else fails for value in values]
    if by.formula.gives_text:
        return [by.formula.texts[int(value)] for value in values]
    return [f"{value:z.12g}" for value in values]


def _test_labels(grid: Grid, test: LabelTest, missing: Collection[str]) -> Floats:
    labels = labels_of(grid, test.column)
    distinct = list(dict.fromkeys(labels))
    if not test.texts:
        answers = _truths(grid, test.column, labels, missing)
    else:
        answers = dict.fromkeys(distinct, 0.0)
        for text in test.texts:
            found = labels_meant(distinct, text)
            if not found and text and number_in(text) is None:
                grid.warnings.append(no_row_has(grid, test.column, text, distinct))
            answers |= dict.fromkeys(found, 1.0)
        matched = {label for label in distinct if answers[label]}
        warn_of_near_twins(grid, test.column, distinct, matched)
    return np.array([answers[label] for label in labels])


def _truths(
    grid: Grid, column: Column, labels: list[str], missing: Collection[str]
) -> dict[str, float]:
    absent = set(map(as_mark, missing))
    truths = {}
    for label in dict.fromkeys(labels):
        mark = as_mark(label)
        if mark in YES | NO:
            truths[label] = float(mark in YES)
        elif mark in absent or cells.kind_of(label) is cells.Kind.NOTHING:
            truths[label] = np.nan
        else:
            raise DataError(
                f"{grid.locate(column, labels.index(label))}: {quoted(label)} is neither 1 nor 0, "
                "true nor false: a condition on this column needs a sign, such as == or <"
            )
    return truths
