"""The grammar: from the text of an expression to its tree. Nothing is evaluated as Python."""

import math
import re
from typing import NamedTuple

from ...exceptions import DataError
from ..messages import one_line, quoted

MOST_CHARACTERS = 2000
MOST_DEPTH = 100

# How many arguments each takes.
FUNCTIONS = {
    **dict.fromkeys(("log10", "ln", "exp", "sqrt", "abs", "sin", "cos", "tan", "radians"), 1),
    "where": 3,
}
COMPARISONS = ("==", "!=", "<", "<=", ">", ">=")

# How tightly each operator binds. The order is Python's.
_OR, _AND, _NOT, _COMPARISON, _SUM, _PRODUCT, _SIGN, _POWER = range(1, 9)
_BINDING = {
    "or": _OR,
    "and": _AND,
    **dict.fromkeys((*COMPARISONS, "in", "not"), _COMPARISON),
    **dict.fromkeys("+-", _SUM),
    **dict.fromkeys("*/", _PRODUCT),
    "**": _POWER,
}
_CLOSING = {"(": ")", "[": "]"}
_SPELLINGS = {"=": "==", "−": "-", "≤": "<=", "≥": ">="}
_TOKEN = re.compile(
    r"""(?P<number>(?:[0-9]+\.?[0-9]*|\.[0-9]+)(?:[eE][-+]?[0-9]+)?)
    | (?P<sign>\*\*|[<>=!]=|[-+*/<>=(),\[\]−≤≥]|(?:and|or|not|in)\b)
    | (?P<name>[^\W\d]\w*|`[^`]+`)
    | (?P<text>'[^']*'|"[^"]*")""",
    re.VERBOSE,
)
_IN_BACKTICKS = "a name that is no plain word goes in backticks"
_HINTS = {
    "^": "a power is written **",
    "&": "write and",
    "|": "write or",
    "!": "write not",
    "~": "write not",
    **dict.fromkeys("'\"`", "it is not closed"),
}


class Node(NamedTuple):
    """A number, text or name; or an operator or function with its operands."""

    kind: str
    place: int  # in the text, counted from 0
    operands: tuple["Node", ...] = ()
    word: str = ""  # of a number, text or name, without quotes


def fault_at(text: str, place: int, cause: str) -> DataError:
    """One line that points at the place."""
    at = f"character {place + 1} ('{one_line(text[place:], 16)}')" if text[place:] else "its end"
    return DataError(f"in {quoted(text)}, at {at}: {cause}")


def too_deep(text: str, place: int) -> DataError:
    return fault_at(text, place, f"operations are nested deeper than the limit of {MOST_DEPTH}")


def parse(text: str) -> Node:
    if len(text) > MOST_CHARACTERS:
        raise DataError(
            f"{quoted(text)} is longer than the limit of {MOST_CHARACTERS:,} characters"
        )
    parser = _Parser(text)
    tree = parser.expression()
    parser.expect("end")
    return tree


def _tokens(text: str) -> list[Node]:
    tokens, place = [], 0
    while place < len(text):
        if text[place].isspace():
            place += 1
            continue
        match = _TOKEN.match(text, place)
        if match is None:
            hint = _HINTS.get(text[place], _IN_BACKTICKS)
            raise fault_at(text, place, f"{quoted(text[place])} cannot stand here: {hint}")
        kind = str(match.lastgroup)
        word = match[0]
        if kind == "number" and math.isinf(float(word)):
            raise fault_at(text, place, "this is too large a number")
        if kind == "sign":
            kind = _SPELLINGS.get(word, word)
        tokens.append(Node(kind, place, word=word[1:-1] if word[0] in "'\"`" else word))
        place = match.end()
    return [*tokens, Node("end", len(text))]


class _Parser:
    """Precedence climbing: `expression` reads as far as the operators bind more than `floor`."""

    def __init__(self, text: str) -> None:
        self.text, self.depth = text, 0
        self.ahead = _tokens(text)[::-1]

    def expression(self, floor: int = 0) -> Node:
        self.depth += 1
        if self.depth > MOST_DEPTH:
            raise too_deep(self.text, self.ahead[-1].place)
        tree = self._operand()
        while (binding := _BINDING.get(self.ahead[-1].kind, 0)) > floor:
            if binding == _COMPARISON:
                tree = self._comparisons(tree)
                continue
            sign = self.ahead.pop()
            # a**b**c is a**(b**c), and an exponent may have a sign.
            right = self.expression(_SIGN if binding == _POWER else binding)
            tree = Node(sign.kind, sign.place, (tree, right))
        self.depth -= 1
        return tree

    def expect(self, kind: str) -> None:
        token = self.ahead.pop()
        if token.kind == kind:
            return
        if token.kind in ("number", "name", "text", *_CLOSING):
            cause = f"an operator such as * is missing; {_IN_BACKTICKS}"
        elif kind == "end":
            cause = f"'{token.word}' cannot stand here"
        else:
            cause = f"'{kind}' is missing"
        raise fault_at(self.text, token.place, cause)

    def _takes(self, kind: str) -> bool:
        if self.ahead[-1].kind != kind:
            return False
        self.ahead.pop()
        return True

    def _operand(self) -> Node:
        token = self.ahead.pop()
        if token.kind == "name" and self._takes("("):
            return self._call(token)
        if token.kind in ("number", "text", "name"):
            return token
        if token.kind == "+":
            return self.expression(_SIGN)
        if token.kind == "-":
            return Node("negative", token.place, (self.expression(_SIGN),))
        if token.kind == "not":
            return Node("not", token.place, (self.expression(_NOT),))
        if token.kind != "(":
            raise fault_at(self.text, token.place, "a number or a column is missing")
        inner = self.expression()
        self.expect(")")
        return inner

    def _call(self, name: Node) -> Node:
        if name.word not in FUNCTIONS:
            cause = f"{quoted(name.word)} is none of the functions {', '.join(FUNCTIONS)}"
            raise fault_at(self.text, name.place, f"{cause}; {_IN_BACKTICKS}")
        arguments = self._items(")")
        if len(arguments) != FUNCTIONS[name.word]:
            wanted = "a condition and two values" if name.word == "where" else "one value"
            raise fault_at(self.text, name.place, f"{name.word} takes {wanted}")
        return Node(name.word, name.place, arguments)

    def _items(self, closing: str) -> tuple[Node, ...]:
        items = [self.expression()]
        while self._takes(",") and self.ahead[-1].kind != closing:
            items.append(self.expression())
        self.expect(closing)
        return tuple(items)

    def _comparisons(self, left: Node) -> Node:
        """a < b < c is a < b and b < c."""
        chain = None
        while _BINDING.get(self.ahead[-1].kind) == _COMPARISON:
            sign = self.ahead.pop()
            if sign.kind in COMPARISONS:
                right = self.expression(_COMPARISON)
                link = Node(sign.kind, sign.place, (left, right))
                left = right
            else:
                link = self._membership(left, sign)
            chain = link if chain is None else Node("and", sign.place, (chain, link))
        return chain or left

    def _membership(self, left: Node, sign: Node) -> Node:
        if sign.kind == "not":
            self.expect("in")
        opening = self.ahead.pop()
        if opening.kind not in _CLOSING:
            raise fault_at(self.text, opening.place, "a list in brackets is missing, as in (1, 2)")
        test = Node("in", sign.place, (left, *self._items(_CLOSING[opening.kind])))
        return Node("not", sign.place, (test,)) if sign.kind == "not" else test
