"""`python -m validation.mutation`: show that the parity suite catches each fault in mutants.py.

Every fault is put in a scratch copy of the checkout, which is then compiled and validated. It
counts as caught only if values miss; a crash is an error in the mutant.
"""

import argparse
import json
import os
import shutil
import subprocess
import sys
import tempfile
from functools import partial
from pathlib import Path

from ..parity.cases import DEFAULT_CASES
from .extension import compile_wrapper, link_extension, routines
from .mutants import MUTANTS, Mutant

_CHECKOUT = Path(__file__).resolve().parents[2]
# Most faults show in the first tenth of the default run; the others get all of it.
_FIRST_CASES = DEFAULT_CASES // 10


def main() -> int:
    parser = argparse.ArgumentParser(prog="python -m validation.mutation", description=__doc__)
    parser.add_argument("--side", choices=list(MUTANTS), help="by default, both")
    parser.add_argument(
        "--file", default="", metavar="NAME", help="only the faults with this in their path"
    )
    options = parser.parse_args()
    sides = {
        side: [mutant for mutant in mutants if options.file in mutant.path]
        for side, mutants in MUTANTS.items()
        if options.side in (None, side)
    }
    chosen = [mutant for mutants in sides.values() for mutant in mutants]
    if not chosen:
        parser.error("no fault is chosen")
    if stale := [m for m in chosen if (_CHECKOUT / m.path).read_text().count(m.old) != 1]:
        listed = "".join(f"\n  {mutant.path}: {mutant.old}" for mutant in stale)
        parser.exit(2, f"bring mutants.py up to date; these do not stand exactly once:{listed}\n")

    with tempfile.TemporaryDirectory() as folder:
        scratch = Path(folder)
        for part in ("bces", "fortran_ref", "validation"):
            ignore = shutil.ignore_patterns("__pycache__")
            shutil.copytree(_CHECKOUT / part, scratch / part, ignore=ignore)
        compile_wrapper(scratch / "fortran_ref", scratch)
        if _count_misses(scratch, DEFAULT_CASES, {mutant.part for mutant in chosen}):
            parser.exit(2, "parity fails with no fault put in\n")
        caught = {side: sum(_is_caught(m, scratch) for m in sides[side]) for side in sides}
    for side, mutants in sides.items():
        print(f"{side}: {caught[side]} of {len(mutants)} caught")
    return 0 if sum(caught.values()) == len(chosen) else 1


def _is_caught(mutant: Mutant, scratch: Path) -> bool:
    path = scratch / mutant.path
    original = path.read_text()
    path.write_text(original.replace(mutant.old, mutant.new))
    count = partial(_count_misses, scratch, parts={mutant.part})
    misses = count(_FIRST_CASES) or count(DEFAULT_CASES)
    path.write_text(original)
    verdict = f"caught ({misses:,} misses)" if misses else "SURVIVED"
    print(f"{mutant.path}: {mutant.old!r} -> {mutant.new!r}: {verdict}", flush=True)
    return misses > 0


def _count_misses(scratch: Path, cases: int, parts: set[str]) -> int:
    link_extension(routines(scratch / "fortran_ref"), scratch, ["-ffixed-line-length-none"])
    command = [sys.executable, "-m", "validation", "--cases", str(cases), "--json"]
    command += [f"--only={part}" for part in sorted(parts)]
    # Byte code is matched by size and time, and could outlive a quick change.
    environment = os.environ | {"PYTHONDONTWRITEBYTECODE": "1", "PYTHONPATH": str(scratch)}
    done = subprocess.run(command, cwd=scratch, env=environment, capture_output=True, text=True)
    if not done.stdout:
        raise RuntimeError(f"the validation did not run:\n{done.stderr}")
    return len(json.loads(done.stdout)["misses"])


if __name__ == "__main__":
    sys.exit(main())
