"""One model on many data sets of one size: five C-ordered (k or 1, n) stacks, unchecked."""

import numpy as np

from ..kernels import layout
from ..kernels.batch import screen_many
from ..kernels.flags.residuals import EVIDENCE
from ..kernels.likelihood.surface import plain_options
from ..resampling.parallel import Worker, run_in_chunks
from .base import Model
from .estimates import estimate_shape
from .trust.diagnosis import ERRORS_EXCEED_SPREAD, causes
from .trust.flags import BITS
from .trust.judging import outlier_space, residual_rows

_ROWS_PER_CHUNK = 1 << 15


def estimate_many(
    model: Model,
    stacks: list[np.ndarray],
    k: int,
    legacy: bool,
    workers: int | None = None,
    progress: bool | None = None,
    with_outliers: bool = True,
) -> tuple[np.ndarray, np.ndarray]:
    """The (5, k, lines) estimates, as in `Estimate.public`, and the findings of each set."""
    n = stacks[layout.X].shape[1]
    is_seen = model.seen(np.ones((5, 1)))[:, 0]
    seen = [stack if is_seen[row] else np.zeros((1, n)) for row, stack in enumerate(stacks)]
    out = np.empty((layout.PUBLIC_QUANTITIES, k, len(model.lines)))
    findings = np.empty(k, np.int32)
    kernel = model.many_kernel.compiled

    def make_worker() -> Worker:
        space = _work_space(model, n, with_outliers)

        def work(start: int, stop: int) -> None:
            kernel(*seen, legacy, start, stop, findings, out, *space)
            screen_many(*stacks, start, stop, findings)

        return work

    chunk = max(1, _ROWS_PER_CHUNK // n)
    run_in_chunks(make_worker, k, chunk, label="fits", workers=workers, progress=progress)
    return out, findings


def _work_space(model: Model, n: int, with_outliers: bool) -> list[np.ndarray]:
    """The last arguments of `kernels.batch.estimate_many`."""
    unused = np.empty((0, 0, 0)), np.empty((0, 0)), np.empty((0, 0, 0))
    rows, *of_likelihood = model.many_work_space(n) or (np.empty((residual_rows(2), n)), *unused)
    return [
        np.empty((5, n)),
        outlier_space(2, 5, n if with_outliers else 0),
        np.empty((3, *estimate_shape(2, len(model.lines)))),
        *(rows, np.empty((4, 4)), np.empty(EVIDENCE), plain_options(2)),
        *of_likelihood,
        np.empty((5, n)),
    ]


def doubtful_sets(model: Model, stacks: list[np.ndarray], findings: np.ndarray) -> np.ndarray:
    """Which sets must go through the checks of a single fit."""
    doubtful = (findings & (layout.SUSPECT_INPUT | layout.ROW_WITHOUT_VARIANCE)) != 0
    return doubtful if model.takes_x_errors else doubtful | stacks[layout.XERR].any(axis=1)


def flags_of_many(model: Model, findings: np.ndarray, n: int) -> dict[str, np.ndarray]:
    """For each flag that is raised at all, the sets that have it."""
    raised = {"few-rows": np.full(findings.size, model.has_few_rows("analytic", n))}
    raised |= {name: findings & bits != 0 for name, bits in BITS.items()}
    for name in model.spared_when_analytic:
        del raised[name]
    return {name: sets for name, sets in raised.items() if sets.any()}


def diagnose_many(
    findings: np.ndarray, slopes: np.ndarray, flags: dict[str, np.ndarray], legacy: bool
) -> list[str]:
    found = np.flatnonzero(findings)
    lacking = found[np.isnan(slopes[found]).any(axis=1)]
    false = found[findings[found] & ERRORS_EXCEED_SPREAD != 0] if legacy else found[:0]
    notes = [
        f"in {sets.size:,} of {findings.size:,} data sets {outcome}; in set {sets[0]}, the first, "
        f"{causes(int(findings[sets[0]]))}"
        for sets, outcome in (
            (lacking, "a line does not exist and is NaN"),
            (false, "the legacy formulas give numbers for lines that do not exist"),
        )
        if sets.size
    ]
    if counts := [f"{name} in {sets.sum():,}" for name, sets in flags.items() if name in BITS]:
        notes.append(
            f"some of the {findings.size:,} data sets are flagged ({', '.join(counts)}): "
            "`flags` says which, and bces.fit of one says what to do"
        )
    return notes
