"""Run a user's own old executables beside ours on seeded inputs, and show where reports differ."""

import contextlib
import io
import itertools
import os
import re
import shutil
import subprocess
import sys
import tempfile
from collections import Counter
from decimal import Decimal
from pathlib import Path
from typing import NamedTuple

import numpy as np

from bces.legacy.programs import PROGRAMS

# The original reads neither a path nor, in `slopes`, a name of more than nine characters whole.
INPUT, REPORT = "input.dat", "report.txt"
SAME, LAST_DIGIT, DIFFERENT, NO_REPORT = "same", "last digit only", "different", "no report"

_PATIENCE_SECONDS = 60
_CASES_SHOWN, _LINES_SHOWN = 3, 6
_NUMBER = re.compile(r"-?\d+\.\d{3}(?:E[+-]\d\d|\d\d(?= |$))?")
_FILE_NAME = re.compile(r"(?<=Input Data File:  ).{9}", re.DOTALL)


class Case(NamedTuple):
    program: str
    table: str
    n_resamples: int
    seed: int

    @property
    def answers(self) -> list[str]:
        return [INPUT, REPORT, str(self.n_resamples), str(self.seed)]


class Run(NamedTuple):
    report: str | None
    stderr: str


def simulate_case(program: str, seed: int, index: int) -> Case:
    """A simulated input that keeps clear of the original's limits on rows and seeds."""
    rng = np.random.default_rng([abs(seed), index])
    n = int(np.exp(rng.uniform(np.log(12), np.log(499))))
    true_x = rng.gamma(2.0, size=n) if rng.random() < 0.5 else rng.normal(size=n)
    slope = rng.choice([-1, 1]) * 10 ** rng.uniform(-0.7, 0.7)
    xerr = rng.uniform(0.02, 0.3, n) * (program == "bces_regress")
    yerr = rng.uniform(0.1, 0.5, n) * abs(slope)
    correlation = rng.choice([0.0, rng.uniform(-0.9, 0.9)])
    first, second, third = rng.normal(size=(3, n))
    x = true_x + xerr * first + rng.choice([0.0, rng.uniform(-30, 30)])
    y = slope * (true_x + rng.uniform(0.1, 0.8) * third) + rng.uniform(-10, 10)
    y += yerr * (correlation * first + np.sqrt(1 - correlation**2) * second)
    columns = {"x": x, "xerr": xerr, "y": y, "yerr": yerr, "cov": correlation * xerr * yerr}
    rows = zip(*(columns[name] for name in PROGRAMS[program].columns), strict=True)
    table = "".join(" ".join(f"{value:.5f}" for value in row) + "\n" for row in rows)
    return Case(program, table, int(rng.integers(2, 300)), int(rng.integers(-9999, 100_000)))


def run_executable(executable: Path, case: Case) -> Run:
    with tempfile.TemporaryDirectory() as folder:
        Path(folder, INPUT).write_text(case.table)
        try:
            stderr = subprocess.run(
                [executable.absolute()],
                input="".join(f"{answer}\n" for answer in case.answers),
                cwd=folder,
                capture_output=True,
                encoding="latin-1",
                timeout=_PATIENCE_SECONDS,
            ).stderr
        except (OSError, subprocess.TimeoutExpired) as error:
            stderr = str(error)
        return Run(_read(Path(folder, REPORT)), stderr)


def run_ours(case: Case) -> Run:
    stderr = io.StringIO()
    with tempfile.TemporaryDirectory() as folder, contextlib.chdir(folder):
        Path(INPUT).write_text(case.table)
        with contextlib.redirect_stdout(io.StringIO()), contextlib.redirect_stderr(stderr):
            PROGRAMS[case.program].main(case.answers)
        return Run(_read(Path(REPORT)), stderr.getvalue())


def _read(report: Path) -> str | None:
    text = report.read_bytes().decode("latin-1") if report.is_file() else ""
    # The original `slopes` prints unset memory in place of the file's name.
    return _FILE_NAME.sub(INPUT, text) or None


def differing_lines(theirs: str, ours: str) -> list[tuple[int, str, str]]:
    pairs = itertools.zip_longest(theirs.split("\n"), ours.split("\n"), fillvalue="(no line)")
    return [(number, a, b) for number, (a, b) in enumerate(pairs, start=1) if a != b]


def verdict(theirs: str | None, ours: str | None) -> str:
    if theirs is None or ours is None:
        return NO_REPORT
    lines = differing_lines(theirs, ours)
    if not lines:
        return SAME
    return LAST_DIGIT if all(_last_digit_only(a, b) for _, a, b in lines) else DIFFERENT


def _last_digit_only(a: str, b: str) -> bool:
    if len(a) != len(b) or _NUMBER.sub("#", a).split() != _NUMBER.sub("#", b).split():
        return False
    numbers = zip(*(map(Decimal, _NUMBER.findall(line)) for line in (a, b)), strict=True)
    return all(abs(u - v) <= Decimal(1).scaleb(int(u.as_tuple().exponent)) for u, v in numbers)


def _show(case: Case, index: int, theirs: Run, ours: Run) -> None:
    rows = case.table.count("\n")
    print(
        f"{case.program}, case {index} ({rows} rows, {case.n_resamples} resamples, "
        f"seed {case.seed}): {verdict(theirs.report, ours.report)}"
    )
    if theirs.report is None or ours.report is None:
        whose, run = ("yours", theirs) if theirs.report is None else ("ours", ours)
        for line in run.stderr.strip().splitlines()[:2]:
            print(f"  {whose} said: {line}")
        return
    lines = differing_lines(theirs.report, ours.report)
    for number, a, b in lines[:_LINES_SHOWN]:
        print(f"  line {number:<4} yours |{a}\n{'':12}ours  |{b}")
    if len(lines) > _LINES_SHOWN:
        print(f"  and {len(lines) - _LINES_SHOWN} more lines")


def _compare(program: str, executable: Path, seed: int, cases: int) -> Counter[str]:
    verdicts: Counter[str] = Counter()
    for index in range(cases):
        case = simulate_case(program, seed, index)
        theirs, ours = run_executable(executable, case), run_ours(case)
        result = verdict(theirs.report, ours.report)
        verdicts[result] += 1
        if result != SAME and verdicts[result] <= _CASES_SHOWN:
            _show(case, index, theirs, ours)
    return verdicts


def main(directory: str | os.PathLike[str], seed: int, cases: int) -> int:
    """Run `cases` inputs through each program found. 0: all the same; 1: not; 2: none found."""
    paths = {name: shutil.which(name, path=os.path.abspath(directory)) for name in PROGRAMS}
    if not any(paths.values()):
        print(f"{directory} holds no executable named {' or '.join(PROGRAMS)}", file=sys.stderr)
        return 2
    results = {
        name: _compare(name, Path(path), seed, cases) for name, path in paths.items() if path
    }

    outcomes = (SAME, LAST_DIGIT, DIFFERENT, NO_REPORT)
    print(f"\nReports on simulated inputs, seed {seed}")
    print(f"{'program':<12}" + "".join(f"{outcome:>17}" for outcome in outcomes))
    for name in PROGRAMS:
        counts = results.get(name)
        cells = ["not found"] if counts is None else [counts[outcome] for outcome in outcomes]
        print(f"{name:<12}" + "".join(f"{cell:>17}" for cell in cells))
    if all(counts[SAME] == cases for counts in results.values()):
        return 0
    print("docs/migrating.md lists the faults of the original that ours do not reproduce.")
    return 1
