"""A Request: all that the user asks of a table, and the order in which it is done."""

from dataclasses import dataclass
from typing import Any

import numpy as np

from ..formats.cells import LOWER, UPPER
from ..formats.grid import Column, Grid, Options
from ..table import CUTS, Table
from .assembly import Assembly
from .limits.flags import LimitFlag, find_flags, named_flag, question_detections
from .lookup import ColumnSpec, is_none
from .roles.choosing import choose_roles
from .roles.correlations import choose_correlations
from .roles.record import Roles, is_axis
from .scope import Derived, Scope, sources
from .selection import Selection, Where, parse_where


@dataclass
class Request:
    """The fields are the arguments of `read_table`. Expressions are loaded only if one is used."""

    options: Options
    specs: dict[str, Any]  # of x, y and their errors
    correlations: list[str] | None  # None for a line
    where: Where
    errors: list[tuple[str, Any]]
    dex_errors: str
    by: ColumnSpec | None = None
    uplims: ColumnSpec | None = None
    lolims: ColumnSpec | None = None
    bounds: bool = False
    weights: Any = None
    kept_above: Any = None
    kept_below: Any = None

    def read(self, grid: Grid) -> Table:
        scope = Scope(grid, self.options.lets)
        scope.check_lets()
        conditions, expressions = parse_where(scope, self.where)
        grouping = None if self.by is None else _column_or_expression(scope, self.by)
        marks = self._limit_marks(scope)
        # A column that is held to a range may well be fitted too.
        labelling = [column for column, sign in conditions if sign == "=" or not column.numeric]
        serving = [*marks, *([grouping] if grouping else [])]
        roles = self._roles(scope, labelling + serving)
        if derived := [c for c in (*expressions, *serving) if isinstance(c, Derived)]:
            # One pass over the file reads them all.
            scope.cells([*roles.sources, *(c for each in derived for c in sources(each))])

        selection = Selection(grid)
        selection.keep(conditions, self.options)
        for condition in expressions:
            from .calculation import keep_where

            keep_where(scope, condition, selection, self.options)
        labels = self._group_labels(scope, grouping, selection) if grouping else None
        y = roles.values[-1]
        named = [self._flag(scope, column, y, side, selection) for column, side in marks.items()]
        told = named if roles.limits_are_told else None
        flags = find_flags(grid, roles.values, told, self.options.missing)
        return _assembly_for(roles)(scope, roles, flags, self.options).table(selection, labels)

    def _limit_marks(self, scope: Scope) -> dict[Column, int]:
        """The user's flags of y, with the sides that they are given for."""
        marks: dict[Column, int] = {}
        for spec, side in ((self.uplims, UPPER), (self.lolims, LOWER)):
            if spec is not None and not is_none(spec):
                column = _column_or_expression(scope, spec, as_condition=True)
                marks[column] = marks.get(column, 0) | side
        return marks

    def _roles(self, scope: Scope, labelling: list[Column]) -> Roles:
        axes = tuple(filter(is_axis, self.specs))
        limits_are_told = self.uplims is not None or self.lolims is not None
        roles = Roles(axes, self.bounds, self.dex_errors, limits_are_told)
        weights = [] if self.weights is None else [scope.column(self.weights)]
        cuts = {role: getattr(self, role) for role in CUTS if getattr(self, role) is not None}
        sampling = [*weights, *(scope.cut_column(spec) for spec in cuts.values())]
        choose_roles(scope, roles, self.specs, self.errors, labelling + sampling)
        if self.correlations is not None:
            choose_correlations(scope, roles, self.correlations)
        if weights:
            roles.columns["weights"] = tuple(weights)
        for role, spec in cuts.items():
            roles.columns[role] = (scope.cut_column(spec, roles.values[-1].unit),)
        return roles

    def _group_labels(self, scope: Scope, grouping: Column, selection: Selection) -> list[str]:
        if not isinstance(grouping, Derived):
            return selection.group_labels(grouping, self.options.missing)
        from .calculation import group_labels

        return group_labels(scope, grouping, selection, self.options)

    def _flag(
        self, scope: Scope, mark: Column, y: Column, side: int, selection: Selection
    ) -> LimitFlag:
        if not isinstance(mark, Derived):
            return named_flag(scope.grid, mark, y, side, self.options.missing)
        from .calculation import calculate

        holds = calculate(scope, mark, selection, self.options) == 1
        columns = mark.formula.all_columns
        if len(columns) == 1:
            question_detections(scope.grid, columns[0], holds, side)
        return LimitFlag(mark, [y], np.where(holds, side, 0).astype(np.int8), is_named=True)


def _column_or_expression(scope: Scope, spec: ColumnSpec, as_condition: bool = False) -> Column:
    if not scope.is_expression(spec):
        return scope.find(str(spec))
    derived = scope.derive(str(spec).strip(), as_condition)
    return derived.formula.term.column or derived


def _assembly_for(roles: Roles) -> type[Assembly]:
    if not any(isinstance(column, Derived) for column in roles.chosen):
        return Assembly
    from .formulas import FormulaAssembly

    return FormulaAssembly
