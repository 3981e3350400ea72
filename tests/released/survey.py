"""What a user can see of the package, as plain values. It runs on the release and on later code."""

import contextlib
import csv
import inspect
import io
import json
import re
import shlex
from collections.abc import Iterable, Mapping

import numpy as np

from bces.cli import main

_X = np.array([2.0, 5.0, 9.0])
# How each method is called, whichever object has it. Others have only their signature recorded.
_CALLS = {
    "band": [(_X,), (_X, 0.68, "prediction")],
    "bootstrap": [(30,)],
    "contains": [(1.5, 2.0), (9.0, 9.0)],
    "critical_value": [(0.9,)],
    "ellipse": [(0.9,)],
    "fitted_band": [(_X / 10,), (_X / 10, 0.68, "prediction")],
    "flags": [(("y|x",),)],
    "from_fitted": [(_X / 10,)],
    "given_row": [(2,)],
    "given_values": [("x", _X)],
    "groups": [()],
    "height": [(1.0,)],
    "interval": [("slope",), ("intercept", 0.68), ("scatter",), ("slope", 0.9, "percentile")],
    "invert": [(9.0, 0.2)],
    "jackknife": [()],
    "locate": [("y", 2)],
    "means": [(0,)],
    "middle": [(_X, "median")],
    "missing": [(0,)],
    "outcome": [("y|x", 20, "bces")],
    "predict": [(_X,)],
    "reach": [(0.9,)],
    "report": [("csv",)],
    "scatter_trend": [()],
    "standard_errors": [(0,)],
    "summary": [()],
    "to_dict": [()],
    "to_fitted": [(_X,)],
    "with_errors": [("analytic",)],
    "with_limits": [()],
    "zero_points": [("y|x",)],
}
_PROSE = ("warnings", "notes", "limit_advice")
_MAY_GAIN_FIELDS = ("Sample", "PlaneSample", "Axis", "Origin", "Outcome", "Flag")
_MEASUREMENT = re.compile(r"([-−]?[\d.]+) *(?:±|\\pm|&plusmn;) *([\d.]+)")


def _calls(thing):
    if type(thing).__name__ != "Plane":
        return _CALLS
    places = _X[:, np.newaxis] + np.arange(len(thing.slopes))
    return _CALLS | {
        "band": [(places,), (places, 0.68, "prediction")],
        "fitted_band": [(places / 10,), (places / 10, 0.68, "prediction")],
        "height": [(places[0],)],
        "interval": [
            ("slopes",),
            ("intercept", 0.68),
            ("scatter",),
            ("slopes", 0.9, "percentile"),
            (0, 0.9),
        ],
        "predict": [(places,)],
    }


def public_names(thing):
    inherited = {
        name for base in (tuple, Exception) if isinstance(thing, base) for name in dir(base)
    }
    return [name for name in dir(thing) if not name.startswith("_") and name not in inherited]


def describe(value, depth=2):
    """A value in JSON's types. Lists are of a fixed length; later releases may add to a dict.

    The package's objects are opened down to `depth` levels, and below that only named.
    """
    if type(value).__module__.partition(".")[0] == "bces":
        return _describe_object(value, depth - 1) if depth else "object"
    if hasattr(value, "unit"):
        return {"value": describe(value.value), "unit": str(value.unit)}
    if isinstance(value, np.ndarray | np.generic):
        return _describe_array(value)
    if isinstance(value, Mapping):
        return {str(key): _describe_named(key, item, depth) for key, item in value.items()}
    if isinstance(value, list | tuple):
        return [describe(item, depth) for item in value]
    return value if isinstance(value, str | int | float | None) else str(value)


def _describe_named(name, value, depth):
    if name in _PROSE:
        return {"some": True} if value else {}
    return {} if name == "version" else describe(value, depth)


def _describe_array(array):
    if array.ndim > 1 and len(array) <= 12:
        return {str(index): _describe_array(row) for index, row in enumerate(array)}
    if array.size <= 6 or array.dtype.kind not in "fiu":
        return array.tolist()
    # With unequal weights, any change of a value or of the order shows in the sum.
    weights = np.sqrt(np.arange(1.0, array.size + 1))
    return [list(array.shape), array.flat[0].item(), float(np.nansum(array.ravel() * weights))]


def _describe_object(thing, depth):
    found, calls = {}, _calls(thing)
    for name in public_names(thing):
        member = getattr(thing, name)
        if not callable(member):
            found[name] = _describe_named(name, member, depth)
        for index, arguments in enumerate(calls.get(name, ()) if callable(member) else ()):
            found[f"{name}({index})"] = _describe_call(name, member, arguments, depth)
    if isinstance(thing, Mapping):
        found["[]"] = describe(dict(thing), depth)
    elif isinstance(thing, Exception):
        found["args"], found["str"] = describe(thing.args), str(thing)
    elif isinstance(thing, Iterable) and type(thing).__name__ not in _MAY_GAIN_FIELDS:
        found["unpacked"] = len(list(thing))
    if isinstance(thing, tuple) and type(thing).__name__ != "PlaneSample":  # read by name alone
        found["fields"] = {str(place): name for place, name in enumerate(thing._fields)}
    return found


def _describe_call(name, method, arguments, depth):
    try:
        result = method(*arguments, **({"seed": 5} if name == "bootstrap" else {}))
    except (ValueError, KeyError):
        return {}  # what is refused today may be allowed later
    if name in ("bootstrap", "jackknife", "with_errors") and hasattr(result, "formulas"):
        return {key: describe(_errors(fitted)) for key, fitted in result.items()}
    return parse_csv(result) if name == "report" else describe(result, depth)


def _errors(fitted):
    is_plane = type(fitted).__name__ == "Plane"
    return [fitted.slope_errs if is_plane else fitted.slope_err, fitted.intercept_err]


def parse_csv(text):
    """Each column's cells, as numbers where they are."""

    def cell(word):
        try:
            return float(word)
        except ValueError:
            return word

    rows = list(csv.DictReader(io.StringIO(text)))
    return {name: [cell(row[name]) for row in rows] for name in rows[0] if name not in _PROSE}


def _printed(words):
    out = io.StringIO()
    with contextlib.redirect_stdout(out), contextlib.suppress(SystemExit):
        assert main(words) == 0
    return out.getvalue()


def _measurements(text):
    """Each value that is printed with an error, and those errors. The layout is free to change."""
    found = {}
    for value, error in _MEASUREMENT.findall(text):
        found.setdefault(value, []).append(error)
    return found


def command_output(command, in_every_format=False):
    words = shlex.split(command)
    output = {
        "json": describe(json.loads(_printed([*words, "--format", "json"]))),
        "csv": parse_csv(_printed([*words, "--format", "csv"])),
    }
    if in_every_format:
        output["text"] = {
            format: _measurements(_printed([*words, "--format", format]))
            for format in ("table", "latex", "html")
        }
    return output


def flags(command):
    return sorted(set(re.findall(r"(?<![\w-])--[a-z][a-z-]*", _printed([command, "--help"]))))


def signature(function):
    """Each parameter's place (None if it is given by keyword alone) and its default."""
    parameters = inspect.signature(function).parameters.values()
    return {
        parameter.name: {
            "place": None if parameter.kind is parameter.KEYWORD_ONLY else place,
            "required": parameter.default is parameter.empty,
            "default": None if parameter.default is parameter.empty else repr(parameter.default),
        }
        for place, parameter in enumerate(parameters)
        if parameter.kind not in (parameter.VAR_KEYWORD, parameter.VAR_POSITIONAL)
    }


def leaves(value, path):
    """(path, value) for each plain value in a description. A list also gives its length."""
    if isinstance(value, dict):
        yield path, "dict"
        for key, item in value.items():
            yield from leaves(item, f"{path}/{key}")
    elif isinstance(value, list):
        yield path, f"list of {len(value)}"
        for index, item in enumerate(value):
            yield from leaves(item, f"{path}/{index}")
    else:
        yield path, value
