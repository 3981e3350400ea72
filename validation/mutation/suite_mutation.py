"""`python -m validation.suite_mutation`: count the faults outside kernels/ that fail a test.

Each is put in a scratch copy of the checkout, where the tests that run its line are tried, the
fastest first. Code that only a test's subprocess runs is not seen, so the count errs low.
"""

import argparse
import ast
import difflib
import shutil
import sys
import tempfile
from pathlib import Path

from .covering_tests import Survey, Trial
from .mutants import Mutant
from .random_mutants import draw_mutants
from .slips import find_slips

_CHECKOUT = Path(__file__).resolve().parents[2]
# These try the kernels and the manual, and are slow.
_LEFT_OUT = ("tests/parity", "tests/docs")
_FIRST_TESTS = 25


def main() -> int:
    parser = argparse.ArgumentParser(
        prog="python -m validation.suite_mutation", description=__doc__
    )
    parser.add_argument("--count", type=int, default=100, help="random faults; by default 100")
    parser.add_argument("--seed", type=int, default=1, help="of their draw; by default 1")
    parser.add_argument("--slips", action="store_true", help="also the known slips, in slips.py")
    options = parser.parse_args()
    with tempfile.TemporaryDirectory() as folder:
        scratch = _copy_checkout(Path(folder))
        try:
            groups = {"slips": find_slips(scratch) if options.slips else []}
        except LookupError as stale:
            parser.exit(2, f"bring slips.py up to date: {stale}\n")
        groups["random"] = draw_mutants(scratch, options.count, options.seed)
        survey = Survey()
        survey.in_a_fork(scratch, [f"--ignore={path}" for path in _LEFT_OUT])
        if survey.failure:
            parser.exit(2, f"with no fault put in, this fails: {survey.failure}\n")
        caught = {
            name: sum(_is_caught(mutant, scratch, survey) for mutant in mutants)
            for name, mutants in groups.items()
        }
    for name, mutants in groups.items():
        if mutants:
            print(f"{name}: {caught[name]} of {len(mutants)} caught")
    # A random fault may change nothing that matters, such as the size of a buffer.
    return 0 if caught["slips"] == len(groups["slips"]) else 1


def _copy_checkout(folder: Path) -> Path:
    """With numba's cache, which no fault here outdates, and with the data that lie beside it."""
    (folder / "shared").symlink_to(_CHECKOUT.parent / "shared")
    ignore = shutil.ignore_patterns(".*", "*.pyc", "build", "dist")
    return shutil.copytree(_CHECKOUT, folder / "checkout", ignore=ignore)


def _is_caught(mutant: Mutant, scratch: Path, survey: Survey) -> bool:
    path = scratch / mutant.path
    original = path.read_text()
    changed = original.replace(mutant.old, mutant.new)
    before, after = original.splitlines(), changed.splitlines()
    line = 1 + [*map(str.__eq__, before, after), False].index(False)
    tests = survey.tests_for(mutant.path, _statement_lines(original, line))
    _rewrite(path, changed)
    # Most faults fail one of the first few tests, which spares collecting the others.
    failure = _try(tests[:_FIRST_TESTS], scratch, survey) or _try(
        tests[_FIRST_TESTS:], scratch, survey
    )
    _rewrite(path, original)
    print(f"{mutant.path}:{line}: {f'caught: {failure}' if failure else 'SURVIVED'}")
    for difference in list(difflib.unified_diff(before, after, n=0))[3:]:
        print(f"    {difference[0]} {difference[1:].strip()}", flush=True)
    return bool(failure)


def _try(tests: list[str], scratch: Path, survey: Survey) -> str:
    trial, files = Trial(tests), sorted({test.partition("::")[0] for test in tests})
    if tests:
        trial.in_a_fork(scratch, files, 120 + 10 * sum(survey.seconds[test] for test in tests))
    return trial.failure


def _rewrite(path: Path, source: str) -> None:
    path.write_text(source)
    # Byte code is matched by size and time, and could outlive a quick change.
    for compiled in path.parent.glob(f"__pycache__/{path.stem}.*.pyc"):
        compiled.unlink()


def _statement_lines(source: str, line: int) -> range:
    """The lines of the statement at this line; none if it is outside a function's body."""
    starts = [
        statement.lineno
        for function in ast.walk(ast.parse(source))
        if isinstance(function, ast.FunctionDef)
        for top in function.body
        for statement in ast.walk(top)
        if isinstance(statement, ast.stmt)
        and statement.lineno <= line <= (statement.end_lineno or 0)
    ]
    return range(max(starts, default=line + 1), line + 1)


if __name__ == "__main__":
    sys.exit(main())
