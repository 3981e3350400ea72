"""The results of a run: the verdict and a summary, the same with every row, or JSON."""

import json
import math
from collections import defaultdict
from collections.abc import Iterable, Sequence
from typing import Any

from ..oracles.quantities import FORMULAS
from .tally import Miss, Row, Tally

_AMONG_OURS = (("numba", "Fortran"), ("numba", "oracle"), ("Fortran", "oracle"))
_WITH_THE_ORIGINAL = (("numba", "recorded"), ("Fortran", "recorded"), ("oracle", "recorded"))
_METHODS = ("fit", "bootstrap replicate", "bootstrap", "jackknife replicate", "jackknife")
_MISSES_SHOWN = 20

_LEGEND = """\
worst: the largest relative difference among well-conditioned values.
ill: ill-conditioned values, which are held to what rounding can do to them."""
_OF_THE_POSTERIOR = "The posterior's differences are in Monte Carlo errors."
_OF_THE_ROWS = """\
Under each pair of implementations is its worst difference, or "ill" if every value was so.
worst ill: the largest relative difference among the ill-conditioned values.
slack used: the largest share of its slack that one of those needed."""


def as_json(tally: Tally, settings: dict[str, Any]) -> str:
    misses = [finite(miss._asdict()) | {"values": finite(miss.values)} for miss in tally.misses]
    # "witnesses" is the name under which version 1.0 gave the pair.
    rows = [finite(row._asdict()) | {"witnesses": row.implementations} for row in tally.rows()]
    return json.dumps({"passed": not misses, **settings, "rows": rows, "misses": misses})


def finite(record: dict[str, Any]) -> dict[str, Any]:
    """With None for the numbers that JSON lacks."""
    return {
        key: None if isinstance(value, float) and not math.isfinite(value) else value
        for key, value in record.items()
    }


def as_table(tally: Tally, notes: Sequence[str], verbose: bool = False) -> str:
    """The `notes` say what was checked, and follow the verdict."""
    rows, misses = list(tally.rows()), tally.misses
    verdict = f"FAILED: {len(misses):,} values miss" if misses else "PASSED: no value misses"
    legend = [_LEGEND]
    if any(row.method == "posterior" for row in rows):
        legend.append(_OF_THE_POSTERIOR)
    sections = ["\n".join([verdict, *notes])]
    if verbose:
        sections += map(describe_miss, misses[:_MISSES_SHOWN])
        sections += [
            _summary(rows),
            _by_pair(rows),
            _every_row("Among our implementations", rows, _AMONG_OURS),
            _every_row("The recorded runs of the original programs", rows, _WITH_THE_ORIGINAL),
            "\n".join([*legend, _OF_THE_ROWS]),
        ]
    else:
        sections += map(describe_miss, misses[:1])
        sections += [
            _summary(rows),
            "\n".join([*legend, "--verbose shows each quantity, and more of any misses."]),
        ]
    return "\n\n".join(section for section in sections if section)


def describe_miss(miss: Miss) -> str:
    values = ", ".join(f"{name} {value!r}" for name, value in miss.values.items())
    lines = [f"MISS in {miss.case}", miss.where, f"{values}; allowed difference {miss.allowed:.2g}"]
    if miss.verdict:
        lines.append(miss.verdict)
    return "\n  ".join([*lines, f"to reproduce: {miss.reproduce}"])


def _family(row: Row) -> str:
    if "recorded" in row.implementations:
        return "recorded runs"
    if row.method == "posterior":
        return "posterior"
    if "+" in row.model:
        return "mle terms" if row.model.startswith("mle") else "other terms"
    return f"{row.model}s" if row.model.endswith("plane") else row.model


def _summary(rows: list[Row]) -> str:
    families = defaultdict(list)
    for row in rows:
        families[_family(row)].append(row)
    table = [["what", "held to", "values", "worst", "tolerance", "ill", "misses"]]
    for family, found in families.items():
        others = {name for row in found for name in row.implementations} - {"numba"}
        table.append(
            [
                family,
                "original" if "recorded" in others else ", ".join(sorted(others)),
                f"{sum(row.values for row in found):,}",
                _worst(found),
                f"{max(row.tolerance for row in found):g}",
                f"{sum(row.ill_conditioned for row in found):,}",
                f"{sum(row.misses for row in found):,}",
            ]
        )
    return aligned(table, texts=2)


def _by_pair(rows: list[Row]) -> str:
    table = [["implementations", "values", "worst", "ill", "worst ill", "slack used", "misses"]]
    for pair in (*_AMONG_OURS, *_WITH_THE_ORIGINAL):
        found = [row for row in rows if row.implementations == pair and row.method != "posterior"]
        if found:
            values, misses = sum(row.values for row in found), sum(row.misses for row in found)
            ill = f"{sum(row.ill_conditioned for row in found):,}"
            cells = [f"{values:,}", _worst(found), ill, *_of_the_ill(found), f"{misses:,}"]
            table.append([":".join(pair), *cells])
    return aligned(table, texts=1) if len(table) > 1 else ""


def _every_row(heading: str, rows: list[Row], pairs: tuple[tuple[str, str], ...]) -> str:
    models = list(dict.fromkeys(row.model for row in rows))

    def order(row: Row) -> tuple[int, ...]:
        method = _METHODS.index(row.method) if row.method in _METHODS else len(_METHODS)
        return models.index(row.model), method, FORMULAS.index(row.formulas)

    groups: dict[tuple[str, str, str, str], dict[tuple[str, str], Row]] = defaultdict(dict)
    for row in sorted(rows, key=order):
        if row.implementations in pairs:
            key = (f"{row.model} {row.method}", row.line, row.quantity, row.formulas)
            groups[key][row.implementations] = row
    if not groups:
        return ""
    table = [["method", "line", "quantity", "formulas", "cases", *map(":".join, pairs)]]
    table[0] += ["tolerance", "ill", "worst ill", "slack used", ""]
    for key, by_pair in groups.items():
        found = list(by_pair.values())
        table.append(
            [
                *key,
                f"{max(row.cases for row in found):,}",
                *(_worst([by_pair[pair]]) if pair in by_pair else "-" for pair in pairs),
                f"{found[0].tolerance:g}",
                f"{max(row.ill_conditioned for row in found):,}",
                *_of_the_ill(found),
                "MISS" if any(row.misses for row in found) else "ok",
            ]
        )
    return f"{heading}\n\n{aligned(table, texts=4)}"


def _largest(numbers: Iterable[float], otherwise: str) -> str:
    known = [number for number in numbers if not math.isnan(number)]
    return f"{max(known):.1e}" if known else otherwise


def _worst(rows: list[Row]) -> str:
    return _largest((row.worst for row in rows), otherwise="ill")


def _of_the_ill(rows: list[Row]) -> list[str]:
    ill = [row for row in rows if row.ill_conditioned]
    return [
        _largest((row.worst_ill_conditioned for row in ill), otherwise="-"),
        _largest((row.slack_used for row in ill), otherwise="-"),
    ]


def aligned(table: list[list[str]], texts: int) -> str:
    """The first `texts` columns to the left, and the numbers after them to the right."""
    widths = [max(map(len, column)) for column in zip(*table, strict=True)]
    return "\n".join(
        "  ".join(
            cell.ljust(width) if k < texts else cell.rjust(width)
            for k, (cell, width) in enumerate(zip(row, widths, strict=True))
        ).rstrip()
        for row in table
    )
