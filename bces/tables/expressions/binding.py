"""From a tree to a Formula: names become columns, kinds are checked, and units agree."""

import enum
import math
from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import NamedTuple, Protocol

import numpy as np

from ...exceptions import DataError
from ..formats.grid import Column, Grid
from ..messages import one_line, quoted
from ..units import is_logarithm
from .dimensions import RADIAN, Unit
from .evaluation import Input, LabelTest, Step, evaluate
from .syntax import COMPARISONS, MOST_DEPTH, Node, fault_at, parse, too_deep

MOST_STEPS = 5000  # once the names of `let` are written out

_EXACT_DIGITS = 15


class Kind(enum.Enum):
    NUMBER = "a number"
    CONDITION = "a condition"
    TEXT = "text"


class Header(Protocol):
    """What binding needs to know of a table."""

    grid: Grid
    lets: Mapping[str, str]

    def find(self, name: str) -> Column: ...
    def has_column(self, name: str) -> bool: ...
    def has_label(self, column: Column, text: str) -> bool: ...
    def as_stored(self, column: Column, number: float) -> float: ...


class Term(NamedTuple):
    step: Step
    kind: Kind = Kind.NUMBER
    unit: Unit = Unit()
    factor: float = 1.0  # the product of the plain numbers that it is multiplied by

    @property
    def constant(self) -> float | None:
        return self.step.content if self.step.kind == "constant" else None

    @property
    def column(self) -> Column | None:
        return self.step.content if isinstance(self.step.content, Column) else None


@dataclass
class Formula:
    text: str
    term: Term = field(init=False)
    inputs: list[Input] = field(default_factory=list)
    texts: list[str] = field(default_factory=list)  # a value that is text is its index here
    lets: dict[str, str] = field(default_factory=dict)  # those that it uses
    notes: list[str] = field(default_factory=list)  # what became of units
    unit: str = ""
    takes_log: bool = False

    @property
    def gives_text(self) -> bool:
        return self.term.kind is Kind.TEXT

    @property
    def shared_unit(self) -> str:
        """The unit of all its columns, if it has kept that."""
        first, *others = [column.unit for column in self.columns] or [""]
        is_kept = self.term.unit == Unit.read(first) or is_logarithm("", first)
        return first if is_kept and set(others) <= {first} and not self.takes_log else ""

    @property
    def columns(self) -> list[Column]:
        """Those that are read as numbers."""
        return [source for source in self.inputs if isinstance(source, Column)]

    @property
    def all_columns(self) -> list[Column]:
        return list(dict.fromkeys(s if isinstance(s, Column) else s.column for s in self.inputs))

    @property
    def varying(self) -> list[Column]:
        """The columns whose errors reach the value: not those that are only in a condition."""
        no_rows = dict.fromkeys(self.inputs, np.empty(0))
        return list(evaluate(self.term.step, no_rows, self.columns).derivatives)


def bind(text: str, header: Header, as_condition: bool = False, unit: str = "") -> Formula:
    """With `unit`, the value is converted to it where it can be."""
    binder = _Binder(text, header)
    tree = parse(text)
    term = binder.condition(tree) if as_condition else binder.term(tree)
    formula = binder.formula
    term = binder.finished(term, Unit.read(unit))
    formula.term = term
    # The file's own spelling is kept where there is one.
    spellings = [unit, *(column.unit for column in formula.columns)]
    same = [text for text in spellings if term.unit and Unit.read(text) == term.unit]
    formula.unit = same[0] if same else str(term.unit)
    return formula


def _constant(value: float, kind: Kind = Kind.NUMBER) -> Term:
    return Term(Step("constant", (), value), kind, factor=value)


def _step(kind: str, *terms: Term) -> Step:
    """Constants are worked out at once, so that an exponent or a factor is known."""
    step = Step(kind, tuple(term.step for term in terms))
    if any(term.constant is None for term in terms):
        return step
    return Step("constant", (), float(evaluate(step, {}).values))


def _condition(kind: str, *terms: Term) -> Term:
    return Term(_step(kind, *terms), Kind.CONDITION)


class _Binder:
    def __init__(self, text: str, header: Header) -> None:
        self.header = header
        self.formula = Formula(text)
        self.open_lets: list[str] = []  # those that are being written out, the innermost last
        self.depth = self.steps = 0

    @property
    def text(self) -> str:
        return self.header.lets[self.open_lets[-1]] if self.open_lets else self.formula.text

    def term(self, node: Node) -> Term:
        self.depth += 1
        self.steps += 1
        if self.depth > MOST_DEPTH:
            raise too_deep(self.text, node.place)
        if self.steps > MOST_STEPS:
            raise self._fault(node, f"there are more than the limit of {MOST_STEPS:,} operations")
        term = self._by_kind(node)
        if term.constant is not None and not math.isfinite(term.constant):
            raise self._fault(node, "this has no finite value")
        self.depth -= 1
        return term

    def condition(self, node: Node) -> Term:
        """A column of 1 and 0, or of true and false, is one too."""
        if column := self._column_named(node):
            return self._input(LabelTest(column), Kind.CONDITION)
        term = self.term(node)
        if term.kind is not Kind.CONDITION:
            raise self._fault(node, f"this is {term.kind.value}, and not a condition such as z < 1")
        return term

    def finished(self, term: Term, wanted: Unit) -> Term:
        if wanted and term.unit and (converted := self._converted(term, wanted)):
            return converted
        return self._cancelled(term) or term

    def _by_kind(self, node: Node) -> Term:
        kind, operands = node.kind, node.operands
        if kind == "number":
            return _constant(float(node.word))
        if kind == "text":
            self.formula.texts.append(node.word)
            return _constant(self.formula.texts.index(node.word), Kind.TEXT)
        if kind == "name":
            return self._name(node)
        if kind in ("and", "or", "not"):
            return _condition(kind, *map(self.condition, operands))
        if kind in (*COMPARISONS, "in"):
            return self._comparison(node)
        if kind == "where":
            return self._choice(node)
        terms = list(map(self._number, operands))
        if kind in ("+", "-"):
            left, right = self._in_one_unit(node, *terms)
            factor = left.factor if left.factor == right.factor else 1.0
            return Term(_step(kind, left, right), unit=left.unit or right.unit, factor=factor)
        if kind in ("*", "/"):
            return _product(kind, *terms)
        if kind == "**":
            return self._power(*terms)
        return self._function(node, *terms)

    def _fault(self, node: Node, cause: str) -> DataError:
        return fault_at(self.text, node.place, cause)

    def _note(self, text: str) -> None:
        if text not in self.formula.notes:
            self.formula.notes.append(text)

    def _warn(self, text: str) -> None:
        grid = self.header.grid
        grid.warnings.append(f"{grid.source}: in {quoted(self.formula.text)}, {text}")

    def _number(self, node: Node) -> Term:
        term = self.term(node)
        if term.kind is Kind.TEXT:
            raise self._fault(node, "this is text, not a number; a column's name goes in backticks")
        return term

    def _input(self, source: Input, kind: Kind = Kind.NUMBER) -> Term:
        if source not in self.formula.inputs:
            self.formula.inputs.append(source)
        return Term(Step("input", (), source), kind)

    def _column_named(self, node: Node) -> Column | None:
        if node.kind != "name" or node.word in self.header.lets:
            return None
        if node.word == "pi" and all(c.name != "pi" for c in self.header.grid.columns):
            return None
        try:
            return self.header.find(node.word)
        except DataError as fault:
            raise self._fault(node, str(fault)) from None

    def _name(self, node: Node) -> Term:
        if node.word in self.header.lets:
            return self._let(node)
        column = self._column_named(node)
        if column is None:
            return _constant(math.pi)
        unit = Unit.read(column.unit)
        if unit and not unit.is_in_magnitudes and is_logarithm(column.name, column.unit):
            self._note(f"{column.title} is a logarithm ({one_line(column.unit)}), and so a number")
            unit = Unit()
        return self._input(column)._replace(unit=unit)

    def _let(self, node: Node) -> Term:
        if node.word in self.open_lets:
            raise self._fault(node, f"{quoted(node.word)} is defined by itself")
        self.open_lets.append(node.word)
        self.formula.lets[node.word] = self.text
        term = self.term(parse(self.text))
        self.open_lets.pop()
        return term

    def _comparison(self, node: Node) -> Term:
        left, *others = node.operands
        sign = "==" if node.kind in ("in", "!=") else node.kind
        if sign == "==" and len(others) == 1 and left.kind in ("text", "number"):
            left, others = others[0], [left]
        if sign == "==" and (test := self._label_test(left, others)):
            holds = self._input(test, Kind.CONDITION)
        else:
            holds = _any_of([self._compared(node, sign, left, other) for other in others])
        return _condition("not", holds) if node.kind == "!=" else holds

    def _label_test(self, left: Node, others: list[Node]) -> LabelTest | None:
        column = self._column_named(left)
        if column is None or not all(self._is_label(column, other) for other in others):
            return None
        return LabelTest(column, tuple(other.word for other in others))

    def _is_label(self, column: Column, node: Node) -> bool:
        """Beside a column of words, a word needs no quotes: type == E."""
        if node.kind == "number":
            is_identifier = node.word.isdecimal() and len(node.word) > _EXACT_DIGITS
            return is_identifier or not column.numeric
        if node.kind == "name" and node.word not in self.header.lets:
            is_free = not self.header.has_column(node.word)
            if column.numeric:
                return is_free and self.header.has_label(column, node.word)
            return is_free or self.header.has_label(column, node.word)
        return node.kind == "text"

    def _compared(self, node: Node, sign: str, first: Node, second: Node) -> Term:
        left, right = self.term(first), self.term(second)
        is_like_with_like = sign == "==" and left.kind is right.kind
        if Kind.TEXT in (left.kind, right.kind) and not is_like_with_like:
            raise self._fault(node, "text is compared only with a column, by ==, != or in")
        left, right = self._in_one_unit(node, left, right)
        return _condition(sign, self._as_stored(left, right), self._as_stored(right, left))

    def _as_stored(self, term: Term, beside: Term) -> Term:
        if term.constant is None or beside.column is None:
            return term
        return _constant(self.header.as_stored(beside.column, term.constant))

    def _choice(self, node: Node) -> Term:
        condition = self.condition(node.operands[0])
        first, second = map(self.term, node.operands[1:])
        if first.kind != second.kind and Kind.TEXT in (first.kind, second.kind):
            raise self._fault(node, "one value is text and the other is not")
        first, second = self._in_one_unit(node, first, second)
        kind = first.kind if first.kind == second.kind else Kind.NUMBER
        return Term(_step("where", condition, first, second), kind, first.unit or second.unit)

    def _power(self, base: Term, exponent: Term) -> Term:
        exponent = self._plain(exponent, "an exponent")
        if exponent.constant is None:
            return Term(_step("**", self._plain(base, "a power"), exponent))
        factor = _step("**", _constant(abs(base.factor)), exponent).content
        unit = base.unit.to_the(exponent.constant)
        return Term(_step("**", base, exponent), unit=unit, factor=factor)

    def _function(self, node: Node, argument: Term) -> Term:
        name = node.kind
        if name == "sqrt":
            root = self._power(argument, _constant(0.5))
            return root._replace(step=_step(name, argument))
        if name in ("negative", "abs"):
            return argument._replace(step=_step(name, argument), kind=Kind.NUMBER)
        if name in ("log10", "ln", "exp"):
            if name != "exp":
                self.formula.takes_log = True
            return Term(_step(name, self._plain(argument, name)))
        angle = self._in_radians(node, argument)
        return angle if name == "radians" else Term(_step(name, angle))

    def _in_radians(self, node: Node, angle: Term) -> Term:
        """With no unit, the argument of `radians` is in degrees, and any other in radians."""
        if angle.unit and (converted := self._converted(angle, RADIAN)):
            return Term(converted.step)
        number = self._converted(angle, Unit())
        if number is None and self._is_sure(angle.unit):
            raise self._fault(node, f"{node.kind} takes an angle, not {one_line(angle.unit)}")
        number = number or self._plain(angle, node.kind)
        if node.kind == "radians":
            return Term(_step("*", number, _constant(math.pi / 180)))
        return number

    def _plain(self, term: Term, purpose: str) -> Term:
        """For where only a number can stand."""
        number = self._cancelled(term)
        if number is None:
            self._note(f"{purpose} was taken of the value in {one_line(term.unit)}")
        return number or Term(term.step)

    def _cancelled(self, term: Term) -> Term | None:
        """As a number, if its units cancel. A percentage stays one, unless it is divided by 100."""
        is_divided = math.isclose(abs(term.factor), term.unit.ratio_to(Unit(), False) or 0)
        if len(term.unit.powers) == 1 and not is_divided:
            return None
        return self._converted(term, Unit())

    def _is_sure(self, unit: Unit) -> bool:
        return self.header.grid.units_are_declared or unit.is_known

    def _in_one_unit(self, node: Node, left: Term, right: Term) -> tuple[Term, Term]:
        """Two terms that are added, compared or chosen between. The left one's unit is kept."""
        if not (left.unit and right.unit):
            return self._beside(left, right), self._beside(right, left)
        # A colour term may hold the square of a magnitude.
        if left.unit.is_in_magnitudes and right.unit.is_in_magnitudes:
            return left._replace(unit=min(left.unit, right.unit, key=_distance_from_linear)), right
        if converted := self._converted(right, left.unit, left.factor):
            return left, converted
        units = f"{one_line(left.unit)} and {one_line(right.unit)}"
        if self._is_sure(left.unit) and self._is_sure(right.unit):
            raise self._fault(node, f"the units {units} cannot be converted to each other")
        self._warn(f"{units} were taken to be the same unit")
        return left, right

    def _beside(self, term: Term, other: Term) -> Term:
        """A term beside one with no unit. In 1 + a/b, the units of a and b may cancel."""
        if not term.unit:
            return term
        if number := self._cancelled(term):
            return number
        if other.constant is None:
            self._note(f"a term with no unit was taken to be in {one_line(term.unit)}")
        return term

    def _converted(self, term: Term, unit: Unit, other_factor: float = 1.0) -> Term | None:
        ratio = term.unit.ratio_to(unit, self.header.grid.units_are_declared)
        if ratio is None:
            return None
        if ratio == 1:
            return term._replace(unit=unit)
        change = f"{one_line(term.unit)} to {one_line(unit) or 'a number'}"
        # As in sin(i*pi/180), where i is in degrees: to convert again would be wrong.
        if math.isclose(abs(term.factor), abs(ratio * other_factor), rel_tol=0.01):
            self._warn(f"a factor was taken to convert {change}; without it, that is done for you")
            return Term(term.step, unit=unit, factor=other_factor)
        self._note(f"converted {change}")
        return Term(_step("*", term, _constant(ratio)), unit=unit, factor=term.factor)


def _product(kind: str, left: Term, right: Term) -> Term:
    factors = (_constant(t.factor if t.constant is None else t.constant) for t in (left, right))
    unit = left.unit.times(right.unit.to_the(1 if kind == "*" else -1))
    return Term(_step(kind, left, right), unit=unit, factor=_step(kind, *factors).content)


def _distance_from_linear(unit: Unit) -> float:
    return abs(unit.powers[0][1] - 1)


def _any_of(conditions: list[Term]) -> Term:
    """By halves, so that a long list makes no deep tree."""
    if len(conditions) == 1:
        return conditions[0]
    middle = len(conditions) // 2
    return _condition("or", _any_of(conditions[:middle]), _any_of(conditions[middle:]))
