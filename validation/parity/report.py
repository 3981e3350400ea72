"""The results of a run, as a table or as JSON."""

import json
import math
from collections import defaultdict
from typing import Any

from ..oracles.quantities import FORMULAS, MODELS, SEARCHING_MODELS
from .tally import Miss, Row, Tally

_AMONG_OURS = (("numba", "Fortran"), ("numba", "oracle"), ("Fortran", "oracle"))
_WITH_THE_ORIGINAL = (("numba", "recorded"), ("Fortran", "recorded"), ("oracle", "recorded"))
_MISSES_SHOWN = 20

_LEGEND = """\
Under each pair of implementations: the worst relative difference among well-conditioned values.
ill: how many values were ill-conditioned, and so held to their slack (docs/validation.md).
slack used: the largest share of its slack that one of those needed."""


def as_json(tally: Tally, settings: dict[str, Any]) -> str:
    def strict(record: dict[str, Any]) -> dict[str, Any]:
        return {
            key: None if isinstance(value, float) and not math.isfinite(value) else value
            for key, value in record.items()
        }

    misses = [strict(miss._asdict()) | {"values": strict(miss.values)} for miss in tally.misses]
    # "witnesses" is the name under which version 1.0 gave the pair.
    rows = [strict(row._asdict()) | {"witnesses": row.implementations} for row in tally.rows()]
    return json.dumps({**settings, "passed": not misses, "rows": rows, "misses": misses})


def as_table(tally: Tally, heading: str) -> str:
    rows, misses = list(tally.rows()), tally.misses
    sections = [
        _section(heading, rows, _AMONG_OURS),
        _section("The recorded runs of the original programs", rows, _WITH_THE_ORIGINAL),
        _LEGEND,
        _overview(rows),
        *map(describe_miss, misses[:_MISSES_SHOWN]),
        f"FAILED: {len(misses):,} values miss" if misses else "PASSED: no value misses",
    ]
    return "\n\n".join(section for section in sections if section)


def describe_miss(miss: Miss) -> str:
    values = ", ".join(f"{name} {value!r}" for name, value in miss.values.items())
    lines = [f"MISS in {miss.case}", miss.where, f"{values}; allowed difference {miss.allowed:.2g}"]
    return "\n  ".join([*lines, *filter(None, [miss.verdict]), f"to reproduce: {miss.reproduce}"])


def _section(heading: str, rows: list[Row], pairs: tuple[tuple[str, str], ...]) -> str:
    groups: dict[tuple[str, str, str, str], dict[tuple[str, str], Row]] = defaultdict(dict)
    for row in sorted(rows, key=_order):
        if row.implementations in pairs:
            key = (f"{row.model} {row.method}", row.line, row.quantity, row.formulas)
            groups[key][row.implementations] = row
    if not groups:
        return ""
    table = [["method", "line", "quantity", "formulas", "cases", *map(":".join, pairs)]]
    table[0] += ["tolerance", "ill", "slack used", ""]
    for key, by_pair in groups.items():
        found = list(by_pair.values())
        worst = [f"{by_pair[pair].worst:.1e}" if pair in by_pair else "-" for pair in pairs]
        cases = f"{max(row.cases for row in found):,}"
        table.append([*key, cases, *worst, f"{found[0].tolerance:g}", *_verdict_cells(found)])
    return f"{heading}\n\n{_aligned(table, texts=4)}"


def _order(row: Row) -> tuple[int, ...]:
    """Rows that tie keep the order in which they were first compared."""
    methods = ["fit", "bootstrap replicate", "bootstrap", "jackknife replicate", "jackknife"]
    models = (*MODELS, *SEARCHING_MODELS, "plane")
    if row.model not in models:
        return (len(models),)
    return models.index(row.model), methods.index(row.method), FORMULAS.index(row.formulas)


def _verdict_cells(rows: list[Row]) -> list[str]:
    ill = max(row.ill_conditioned for row in rows)
    used = f"{max(row.slack_used for row in rows):.0e}" if ill else "-"
    return [f"{ill:,}", used, "MISS" if any(row.misses for row in rows) else "ok"]


def _overview(rows: list[Row]) -> str:
    table = [["implementations", "values", "worst", "ill", "slack used", "misses"]]
    for pair in (*_AMONG_OURS, *_WITH_THE_ORIGINAL):
        if found := [row for row in rows if row.implementations == pair]:
            ill = sum(row.ill_conditioned for row in found)
            table.append(
                [
                    ":".join(pair),
                    f"{sum(row.values for row in found):,}",
                    f"{max(row.worst for row in found):.1e}",
                    f"{ill:,}",
                    f"{max(row.slack_used for row in found):.2f}" if ill else "-",
                    f"{sum(row.misses for row in found):,}",
                ]
            )
    return _aligned(table, texts=1)


def _aligned(table: list[list[str]], texts: int) -> str:
    """The first `texts` columns to the left, and the numbers after them to the right."""
    widths = [max(map(len, column)) for column in zip(*table, strict=True)]
    return "\n".join(
        "  ".join(
            cell.ljust(width) if k < texts else cell.rjust(width)
            for k, (cell, width) in enumerate(zip(row, widths, strict=True))
        ).rstrip()
        for row in table
    )
