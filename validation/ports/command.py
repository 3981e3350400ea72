"""`--export`, `--results` and `--function`, and their reports."""

import importlib
import json
import os
import sys
import textwrap
import warnings
from argparse import Namespace
from collections.abc import Callable
from pathlib import Path
from typing import Any

import numpy as np

from bces import DataError
from bces.cli.validate import fits_of
from bces.output import printable

from ..oracles.quantities import Floats
from ..parity.report import aligned, finite
from . import files
from .exercise import LINES, QUANTITIES, Exercise, exercise_for, simulated_inputs
from .judging import Judgement, judge
from .slips import ORIGINAL

_WIDTH = 80


def run(options: Namespace) -> tuple[bool, str]:
    """Whether the port passed, and the report."""
    notes: list[str] = []
    if options.results is not None:
        exercise = files.read_exercise(Path(options.results))
        found, given = files.read_results(Path(options.results), list(exercise.inputs))
    else:
        exercise = exercise_for(_inputs(options), options.formulas)
        if options.export is not None:
            files.export(exercise, Path(options.export))
            readme = printable(str(Path(options.export, "README.txt")))
            return True, f"The inputs and expected values are written; {readme} says what to do."
        found, notes = _call(_load(options.function), exercise)
        given = np.ones(found.shape, bool)

    judgement = judge(exercise, found, given)
    passed = not judgement.missed.any()
    if options.format == "json":
        return passed, _as_json(judgement, notes)
    return passed, _as_text(judgement, notes, options.verbose)


def _inputs(options: Namespace) -> dict[str, Floats]:
    """The simulated cases, or the user's own rows in the fitted space."""
    file = options.file or options.data
    if file is None:
        return simulated_inputs(options.seed)
    fits = fits_of(file, Namespace(**vars(options) | {"model": ("bces",)}))
    return {f"own-{number}": fit.sample.columns for number, (_, fit) in enumerate(fits, 1)}


def _load(target: str) -> Callable[..., Any]:
    module, _, name = target.partition(":")
    if not module or not name:
        raise DataError(f"--function takes MODULE:NAME, such as my_port:bces, not {target!r}")
    sys.path.append(os.getcwd())  # the `bces` script does not look there
    try:
        function = getattr(importlib.import_module(module), name)
    except Exception as error:
        raise DataError(f"cannot load {target}: {type(error).__name__}: {error}") from None
    if not callable(function):
        raise DataError(f"{target} is not a function")
    return function


def _call(function: Callable[..., Any], exercise: Exercise) -> tuple[Floats, list[str]]:
    """Its values, and a note if it raised. It then counts as having found no line."""
    found, faults = np.full(exercise.expected.shape, np.nan), []
    for c, (case, data) in enumerate(exercise.inputs.items()):
        try:
            with warnings.catch_warnings(action="ignore"):
                returned = function(*data.copy())
        except Exception as error:
            faults.append(printable(f"{type(error).__name__} in {case}: {error}"))
        else:
            found[c] = _as_table(returned)
    if len(faults) == len(found):
        raise DataError(f"the function raised in every case, first {faults[0]}")
    return found, [f"It raised in {len(faults)} of them, first {faults[0]}"] if faults else []


def _as_table(returned: Any) -> Floats:
    try:
        table = np.array(returned, float)
    except (TypeError, ValueError):
        table = np.empty(0)
    if table.shape != (len(QUANTITIES), len(LINES)):
        raise DataError(
            f"the function must return five arrays ({', '.join(QUANTITIES)}), each of four lines"
        )
    return table


def _as_json(judgement: Judgement, notes: list[str]) -> str:
    return json.dumps(
        {
            "passed": not judgement.missed.any(),
            "formulas": judgement.exercise.formulas,
            "cases": len(judgement.found),
            "values": int(judgement.given.sum()),
            "notes": notes,
            "causes": [cause._asdict() for cause in judgement.causes],
            "misses": [finite(miss) for miss in judgement.misses()],
        }
    )


def _as_text(judgement: Judgement, notes: list[str], verbose: bool) -> str:
    missed, given, causes = judgement.missed, judgement.given, judgement.causes
    verdict = f"PASSED: all {given.sum():,} values agree"
    if missed.any():
        verdict = f"FAILED: {missed.sum():,} of {given.sum():,} values miss"
    scope = f"Cases: {len(missed)}, by the {judgement.exercise.formulas} formulas"
    sections = ["\n".join([verdict, scope, *notes])]

    lines = []
    for text, fault in causes:
        known = "" if fault is None else f" (known fault {fault} of the original)"
        lines.append(textwrap.fill(f"- {text}{known}", _WIDTH, subsequent_indent="  "))
    faults = [cause for cause in causes if cause.original_fault is not None]
    if len(faults) == len(causes) == len(ORIGINAL):
        lines.append("These are the original's formulas, which --formulas legacy checks.")
    if lines:
        sections.append("\n".join(["Causes:", *lines]))

    table = [["cases missed", *QUANTITIES]]
    for k, line in enumerate(LINES):
        counts, is_given = missed[:, :, k].sum(axis=0), given[:, :, k].any(axis=0)
        table.append([line, *np.where(is_given, counts.astype(str), "not given")])
    sections.append(aligned(table, texts=1))
    if missed.any():
        sections.append(_every_miss(judgement) if verbose else "--verbose shows each miss.")
    return "\n\n".join(sections)


def _every_miss(judgement: Judgement) -> str:
    texts, numbers = ("case", "line", "quantity", "formula"), ("found", "expected")
    table = [[*texts, *numbers]]
    for miss in judgement.misses():
        table.append([*(miss[key] for key in texts), *(f"{miss[key]:.12g}" for key in numbers)])
    return aligned(table, texts=len(texts))
