"""The running record of comparisons: the worst differences, and every miss."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field
from itertools import combinations
from typing import NamedTuple

import numpy as np

from ..oracles.quantities import Floats
from .cases import Case

TOLERANCE = 1e-10


class Subject(NamedTuple):
    """What a (quantities, samples, lines) array holds."""

    model: str
    method: str
    formulas: str
    quantities: tuple[str, ...]
    lines: tuple[str, ...]
    tolerance: float = TOLERANCE


class Row(NamedTuple):
    """One quantity of one line, between two implementations."""

    model: str
    method: str
    line: str
    quantity: str
    formulas: str
    implementations: tuple[str, str]
    cases: int
    values: int  # not counting those that do not exist on either side
    worst: float  # the largest relative difference among well-conditioned values; NaN if none is
    tolerance: float
    ill_conditioned: int
    slack_used: float  # the largest share of its slack that an ill-conditioned value needed
    misses: int
    worst_ill_conditioned: float  # the largest relative difference among those; NaN if none is


class Miss(NamedTuple):
    case: str
    where: str
    values: dict[str, float]  # by implementation
    allowed: float  # the absolute difference
    verdict: str
    reproduce: str


@dataclass
class _Record:
    """(quantities, lines) arrays for one subject and one pair of implementations."""

    counts: np.ndarray  # values, ill-conditioned values, misses
    maxima: np.ndarray  # worst, slack used, worst of the ill-conditioned
    cases: set[str] = field(default_factory=set)


def excess(first: Floats, second: Floats, allowed: Floats) -> Floats:
    """Differences over what is allowed: 0 where both are NaN, and infinite where one is."""
    with np.errstate(all="ignore"):
        shares = abs(first - second) / allowed
    same = (first == second) | (np.isnan(first) & np.isnan(second))
    return np.where(same, 0, np.where(np.isnan(shares), np.inf, shares))


class Tally:
    def __init__(self, command: str = "python -m validation") -> None:
        self._command = command
        self._records: dict[tuple[Subject, tuple[str, str]], _Record] = {}
        self._misses: dict[tuple[str, str], Miss] = {}

    @property
    def misses(self) -> list[Miss]:
        return list(self._misses.values())

    def compare(
        self,
        case: Case,
        subject: Subject,
        values: dict[str, Floats],
        slack: Floats | float = 0.0,
        labels: Sequence[str] = ("",),
        ceiling: float | None = None,
        scale: Floats | None = None,
        explain: Callable[[int], str] | None = None,
    ) -> None:
        """Hold each pair to the subject's tolerance, or to the slack if that is more.

        The `scale` is by default the last implementation's values. `labels` names the samples, and
        `explain` gives the verdict on one that misses. A `ceiling` bounds numba's relative
        difference from the oracle, whatever the slack.
        """
        if scale is None:
            scale = abs(list(values.values())[-1])
        ill = slack > subject.tolerance * scale
        by_rule = np.where(ill, slack, subject.tolerance * scale)
        for pair in combinations(values, 2):
            allowed = by_rule
            if ceiling is not None and pair == ("numba", "oracle"):
                allowed = np.minimum(by_rule, ceiling * scale)
            first, second = values[pair[0]], values[pair[1]]
            shares = excess(first, second, allowed)
            exists, failed = ~(np.isnan(first) & np.isnan(second)), shares > 1
            counts = np.array([exists, ill & exists, failed]).sum(axis=2)
            relative = excess(first, second, scale)
            maxima = np.array(
                [np.where(ill, 0, relative), np.where(ill, shares, 0), np.where(ill, relative, 0)]
            )
            self._add(case, subject, pair, counts, maxima.max(axis=2))
            for q, sample, line in zip(*failed.nonzero(), strict=True):
                where = (
                    f"{subject.model} {subject.method}{labels[sample]}, {subject.lines[line]}, "
                    f"{subject.quantities[q]}, {subject.formulas} formulas"
                )
                found = {name: float(array[q, sample, line]) for name, array in values.items()}
                limit = float(allowed[q, sample, line])
                verdict = _blame(found, limit) if explain is None else explain(int(sample))
                described = f"{case.name} ({', '.join([f'n = {case.n}', *case.traits])})"
                again = f"{self._command} {case.options}"
                miss = Miss(described, where, found, limit, verdict, again)
                self._misses.setdefault((case.name, where), miss)

    def _add(
        self, case: Case, subject: Subject, pair: tuple[str, str], counts: Floats, maxima: Floats
    ) -> None:
        record = self._records.get((subject, pair))
        if record is None:
            record = _Record(np.zeros_like(counts), np.zeros_like(maxima))
            self._records[subject, pair] = record
        record.counts += counts
        record.maxima = np.maximum(record.maxima, maxima)
        record.cases.add(case.name)

    def rows(self) -> Iterator[Row]:
        """One for each quantity that has been compared."""
        for (subject, pair), record in self._records.items():
            for k, line in enumerate(subject.lines):
                for q, quantity in enumerate(subject.quantities):
                    values, ill, misses = record.counts[:, q, k].tolist()
                    worst, slack_used, worst_ill = record.maxima[:, q, k].tolist()
                    if not values:
                        continue
                    yield Row(
                        model=subject.model,
                        method=subject.method,
                        line=line,
                        quantity=quantity,
                        formulas=subject.formulas,
                        implementations=pair,
                        cases=len(record.cases),
                        values=values,
                        worst=worst if values > ill else np.nan,
                        tolerance=subject.tolerance,
                        ill_conditioned=ill,
                        slack_used=slack_used,
                        misses=misses,
                        worst_ill_conditioned=worst_ill if ill else np.nan,
                    )


def _blame(values: dict[str, float], allowed: float) -> str:
    judge = next((name for name in ("recorded", "oracle") if name in values), None)
    if judge is None:
        return ""
    truth, limit = np.array(values[judge]), np.array(allowed)
    wrong = [name for name, value in values.items() if excess(np.array(value), truth, limit) > 1]
    return f"wrong by the {judge} value: {' and '.join(wrong)}" if wrong else ""
