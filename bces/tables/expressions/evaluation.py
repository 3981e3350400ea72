"""The values of a bound expression in every row, and its exact derivatives by the chain rule.

A condition is 1 where it holds, 0 where it does not, and NaN where that is not known.
"""

import math
from collections.abc import Callable, Collection, Mapping
from typing import Any, NamedTuple

import numpy as np

from ..formats.grid import Column

Values = Any  # an array with a value for each row, or one value for them all


class LabelTest(NamedTuple):
    """Whether a column's cell is one of these texts; without any, whether it says yes."""

    column: Column
    texts: tuple[str, ...] = ()


Input = Column | LabelTest


class Step(NamedTuple):
    """A constant, an input, or an operation on further steps."""

    kind: str
    operands: tuple["Step", ...] = ()
    content: Any = None  # the constant or the Input


class Result(NamedTuple):
    values: Values
    derivatives: dict[Column, Values]
    needs: dict[Input, Values]  # the rows in which each input bears on the value


# Each gives the value; then its derivative by each operand, from the operands and that value.
_RULES: dict[str, tuple[Callable[..., Values], ...]] = {
    "+": (np.add, lambda a, b, value: 1.0, lambda a, b, value: 1.0),
    "-": (np.subtract, lambda a, b, value: 1.0, lambda a, b, value: -1.0),
    "*": (np.multiply, lambda a, b, value: b, lambda a, b, value: a),
    "/": (np.divide, lambda a, b, value: 1 / b, lambda a, b, value: -value / b),
    "**": (
        np.power,
        lambda a, b, value: np.where(b == 0, 0.0, b * a ** (b - 1)),
        lambda a, b, value: np.where(value == 0, 0.0, value * np.log(a)),
    ),
    "negative": (np.negative, lambda a, value: -1.0),
    "log10": (np.log10, lambda a, value: 1 / (a * math.log(10))),
    "ln": (np.log, lambda a, value: 1 / a),
    "exp": (np.exp, lambda a, value: value),
    "sqrt": (np.sqrt, lambda a, value: 0.5 / value),
    "abs": (np.abs, lambda a, value: np.where(a < 0, -1.0, 1.0)),
    "sin": (np.sin, lambda a, value: np.cos(a)),
    "cos": (np.cos, lambda a, value: -np.sin(a)),
    "tan": (np.tan, lambda a, value: 1 + value**2),
}
_TESTS = {
    "==": np.equal,
    "!=": np.not_equal,
    "<": np.less,
    "<=": np.less_equal,
    ">": np.greater,
    ">=": np.greater_equal,
}


def evaluate(step: Step, inputs: Mapping[Input, Values], by: Collection[Column] = ()) -> Result:
    """The derivatives are those `by` these columns. What has no value is NaN or infinite."""
    with np.errstate(all="ignore"):
        return _evaluate(step, inputs, by)


def _evaluate(step: Step, inputs: Mapping[Input, Values], by: Collection[Column]) -> Result:
    if step.kind == "constant":
        return Result(np.float64(step.content), {}, {})
    if step.kind == "input":
        source = step.content
        return Result(inputs[source], {source: 1.0} if source in by else {}, {source: np.True_})
    operands = [_evaluate(operand, inputs, by) for operand in step.operands]
    if step.kind in _RULES:
        return _arithmetic(step.kind, operands)
    if step.kind in _TESTS:
        left, right = (operand.values for operand in operands)
        holds = np.where(np.isnan(left) | np.isnan(right), np.nan, _TESTS[step.kind](left, right))
        return Result(holds, {}, _needs(operands))
    if step.kind == "not":
        return Result(1 - operands[0].values, {}, operands[0].needs)
    if step.kind == "where":
        return _choice(*operands)
    return _connective(step.kind, *operands)


def _arithmetic(kind: str, operands: list[Result]) -> Result:
    function, *partials = _RULES[kind]
    arguments = [operand.values for operand in operands]
    values = function(*arguments)
    derivatives: dict[Column, Values] = {}
    for operand, partial in zip(operands, partials, strict=True):
        if operand.derivatives:
            outer = partial(*arguments, values)
            for column, inner in operand.derivatives.items():
                term = outer * inner
                if operand.needs[column] is not np.True_:  # 0 times infinity, on a branch not taken
                    term = np.where(operand.needs[column], term, 0.0)
                derivatives[column] = derivatives[column] + term if column in derivatives else term
    return Result(values, derivatives, _needs(operands))


def _choice(condition: Result, first: Result, second: Result) -> Result:
    """Only the branch that a row takes needs a value there."""
    yes, no = condition.values == 1, condition.values == 0
    values = np.where(yes, first.values, np.where(no, second.values, np.nan))
    derivatives = {
        column: np.where(yes, first.derivatives.get(column, 0), second.derivatives.get(column, 0))
        for column in first.derivatives | second.derivatives
    }
    return Result(values, derivatives, _needs([condition, _only(first, yes), _only(second, no)]))


def _connective(kind: str, left: Result, right: Result) -> Result:
    """One side may settle it, and the other is then not needed."""
    decisive = 0.0 if kind == "and" else 1.0
    by_left, by_right = left.values == decisive, right.values == decisive
    unsettled = np.where(np.isnan(left.values), np.nan, right.values)
    needs = _needs([_only(left, by_left | ~by_right), _only(right, ~by_left)])
    return Result(np.where(by_left | by_right, decisive, unsettled), {}, needs)


def _only(result: Result, rows: Values) -> Result:
    return result._replace(needs={source: need & rows for source, need in result.needs.items()})


def _needs(operands: list[Result]) -> dict[Input, Values]:
    needs: dict[Input, Values] = {}
    for operand in operands:
        for source, rows in operand.needs.items():
            needs[source] = needs[source] | rows if source in needs else rows
    return needs
