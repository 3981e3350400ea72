"""One-line slips outside kernels/ that the tests once missed. Each must fail a test."""

from pathlib import Path

from .mutants import Mutant

# What goes wrong: (text that stands once in the package, what it becomes).
SLIPS = {
    "--error-level leaves xerr unscaled": (
        "error * per_half_width for error in",
        "error * (1 if error is table.xerr else per_half_width) for error in",
    ),
    "BCa ignores the level": ("[which], skew, level)", "[which], skew, 0.95)"),
    "the table ignores --level": (
        "zip(intervals(line, level),",
        "zip(intervals(line, 0.95),",
    ),
    "a negative pivot is printed with the wrong sign": (
        "{axis.name} + {pivot[1:]})",
        "{axis.name} - {pivot[1:]})",
    ),
    "a WBE bootstrap drops clip": (
        "self.bootstrap_recipe(problem)",
        "self.bootstrap_recipe(problem._replace(options=problem.options._replace(clip=math.inf)))",
    ),
    "a jackknife band uses the normal quantile": (
        "margin = self.critical_value(level) * error",
        "margin = critical_value(level) * error",
    ),
    "rounding is off where two digits roll over": (
        "_leading_place(scale, 2)",
        "_leading_place(scale, 1)",
    ),
    "compare ignores --pivot": ("values()), options.pivot)", "values()), None)"),
    "compared samples share one seed": ("return options.seed + seed_offset", "return options.seed"),
    "the comparison's table swaps the p-values": ("found.slope_p", "found.zero_point_p"),
    "Welch's degrees of freedom swap the samples": (
        "side.dof for side in (first, second) if side.dof",
        "other.dof for side, other in ((first, second), (second, first)) if other.dof",
    ),
    "the intercept's BCa uses the slope's acceleration": (
        "accelerations[which,",
        "accelerations[0 if which == 1 else which,",
    ),
    "a mask on one side of an uneven error is ignored": (
        "mask.any(axis=0) if is_uneven",
        "mask.all(axis=0) if is_uneven",
    ),
    "an arcminute has the wrong size": ('"arcmin": 60.0', '"arcmin": 6.0'),
    "the residuals' bars take the covariance with the wrong sign": (
        "- 2 * line.slope * cov",
        "+ 2 * line.slope * cov",
    ),
    "every term of a plane takes the first slope's sign": (
        '" - " if slope.value < 0',
        '" - " if slopes[0].value < 0',
    ),
    "a line's replicates take one start": (
        "_starts_of_a_replicate(problem, self.estimate(problem))",
        "1 if k == 2 else _starts_of_a_replicate(problem, self.estimate(problem))",
    ),
    "a plane's replicates take one start": (
        "_starts_of_a_replicate(problem, self.estimate(problem))",
        "1 if k > 2 else _starts_of_a_replicate(problem, self.estimate(problem))",
    ),
    "the profile takes one start": ("self.starts = ALL_STARTS if", "self.starts = 1 if"),
}


def find_slips(checkout: Path) -> list[Mutant]:
    sources = {path: path.read_text() for path in (checkout / "bces").rglob("*.py")}
    mutants = []
    for fault, (old, new) in SLIPS.items():
        paths = [path for path, source in sources.items() for _ in range(source.count(old))]
        if len(paths) != 1:
            raise LookupError(f"{old!r} stands {len(paths)} times, for '{fault}'")
        mutants.append(Mutant(str(paths[0].relative_to(checkout)), old, new))
    return mutants
