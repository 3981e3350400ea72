"""Kernels as plain Python, with the arithmetic of compiled code.

Every number is made a NumPy scalar. A division by zero, an overflow and the root or logarithm of a
negative then give infinity or NaN, and integers wrap, where Python's own would raise. To reach the
numbers that are written in a function, it is defined afresh from its source, with a name for each.
"""

import ast
import builtins
import math
from collections.abc import Callable
from functools import cache, partial
from typing import Any, cast

import numpy as np

from .allowance import counted_range
from .source import AS_WRITTEN, Source, Variant, outside_values

_LANES_IN_A_STEP = 500  # NumPy does so many in the time of one step of a loop
_NUMPY_NAMES = {"pow": "power"} | {
    name: f"arc{name[1:]}" for name in ("acos", "acosh", "asin", "atanh")
}
_BUILTINS = vars(builtins) | {
    "range": counted_range,
    "float": np.float64,
    "int": lambda value: np.asarray(value).astype(np.int64)[()],
}


def _scalars(value: Any) -> Any:
    if type(value) is float:
        return np.float64(value)
    if type(value) is int:
        return np.int64(value) if value < 2**63 else np.uint64(value)
    if isinstance(value, tuple):
        return tuple.__new__(type(value), map(_scalars, value))
    return value


def _builtin(value: Any) -> Any:
    if isinstance(value, tuple):
        return tuple.__new__(type(value), map(_builtin, value))
    return value.item() if isinstance(value, np.generic) else value


def _never_raising(function: Callable[..., Any]) -> Callable[..., Any]:
    """A function of `math`. Those that NumPy lacks fail only at a pole, or by overflow."""
    name = function.__name__
    at_the_edge = getattr(np, _NUMPY_NAMES.get(name, name), lambda *_: np.float64(math.inf))

    def lenient(*arguments: Any) -> Any:
        try:
            return _scalars(function(*arguments))
        except (ValueError, OverflowError):
            return at_the_edge(*arguments)

    return function if name.startswith("is") else lenient


def _translate(caller: Source, variant: Variant, value: Any) -> Any:
    if isinstance(value, Source) and value is not caller:  # an attribute may share its name
        return _plain_function(variant.helper_for(value, caller), variant)
    if getattr(value, "__module__", None) == "math":
        return _never_raising(value)
    return _scalars(value)


def _definition(source: Source) -> ast.FunctionDef:
    """`inspect.getsource` would read the file anew, and take longer than a small fit."""
    code, lines = source.function.__code__, source.file_lines
    if not lines:
        raise OSError(f"{source.name} cannot run as plain Python without its source")

    def indent(line: str) -> int:
        return len(line) - len(line.lstrip())

    start = code.co_firstlineno - 1
    margin = indent(lines[start])
    end = max(line for _, _, line in code.co_lines() if line is not None)
    while end < len(lines) and (lines[end].isspace() or indent(lines[end]) > margin):
        end += 1
    # The blank lines keep the numbers of the others, for a traceback.
    text = "\n" * start + "".join(line.removeprefix(" " * margin) for line in lines[start:end])
    return cast(ast.FunctionDef, ast.parse(text).body[0])


def _written_number(node: ast.AST) -> Any:
    """The value of such as 2 or 10**-3, which Python works out before numba sees it; else None."""
    if isinstance(node, ast.Constant):
        return node.value if type(node.value) in (int, float) else None
    if isinstance(node, ast.UnaryOp):
        operands = [node.operand]
    elif isinstance(node, ast.BinOp):
        operands = [node.right, node.left]
    else:
        return None
    if any(_written_number(operand) is None for operand in operands):
        return None
    try:
        return eval(compile(ast.Expression(node), "", "eval"))
    except ArithmeticError:  # such as 1 / 0, which is left to NumPy
        return None


def _name_numbers(node: Any, numbers: dict[str, Any]) -> Any:
    """Put a name in the place of each number in the tree, and keep its value in `numbers`."""
    if isinstance(node, ast.Name) or not isinstance(node, ast.AST):
        return node
    if (number := _written_number(node)) is not None:
        name = f"number {len(numbers)}"
        numbers[name] = _scalars(number)
        return ast.copy_location(ast.Name(name, ast.Load()), node)
    for field in node._fields:
        child = getattr(node, field)
        if isinstance(child, ast.expr):
            setattr(node, field, _name_numbers(child, numbers))
        elif isinstance(child, list):
            child[:] = [_name_numbers(item, numbers) for item in child]
    return node


def _over_lanes(as_numpy: Callable[..., Any], *arguments: Any) -> Any:
    *others, count = arguments
    counted_range(2 + count // _LANES_IN_A_STEP)
    return as_numpy(*(each[:count] if type(each) is np.ndarray else each for each in others))


@cache
def _plain_function(source: Source, variant: Variant) -> Callable[..., Any]:
    if source.as_numpy is not None:
        return partial(_over_lanes, source.as_numpy)
    written, definition = source.function, _definition(source)
    definition.decorator_list, definition.args.defaults, definition.returns = [], [], None
    for parameter in definition.args.args:
        parameter.annotation = None
    numbers: dict[str, Any] = {}
    _name_numbers(definition, numbers)
    values = outside_values(written, partial(_translate, source, variant))
    namespace = written.__globals__ | values | numbers | {"__builtins__": _BUILTINS}
    defined: dict[str, Any] = {}
    module = compile(ast.Module([definition], []), written.__code__.co_filename, "exec")
    exec(module, namespace, defined)
    function = defined[definition.name]
    function.__defaults__ = _scalars(written.__defaults__)
    return function


def run_plainly(source: Source, *arguments: Any, variant: Variant = AS_WRITTEN) -> Any:
    with np.errstate(all="ignore"):
        return _builtin(_plain_function(source, variant)(*_scalars(arguments)))
