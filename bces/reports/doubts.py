"""A run's warnings: each once, only about what is shown, and with the advice left to the end."""

import re
from collections.abc import Iterator, Sequence
from typing import Any, NamedTuple

from ..sample import name_rows
from ..vocabulary import LIMITS_BIAS, LIMITS_REMEDY, LINES, listed
from .protocols import FitLike
from .selection import Labelled
from .terms import places_of

_NO_LINE = re.compile(r"([^:]+?) (?:does not exist and is|do not exist and are) NaN: (.*)")
_NO_REPLICATE = re.compile(r"(of [\d,]+ \w+ replicates, some lack a \w+ \()([^)]*)(\).*)")


class _Doubt(NamedTuple):
    subject: Any  # equal for two doubts that say the same thing of one sample
    text: str


def shown_warnings(
    each: Sequence[Labelled], lines: Sequence[str] | None, advice: str | None
) -> list[str]:
    """Each opens with the groups and the models that it is about, unless it is about the file."""
    lines = lines or LINES
    each = [labelled for labelled in each if not set(lines).isdisjoint(labelled.fit)]
    models = list(dict.fromkeys(fit.model for _, fit in each))
    mended = _mended([fit for _, fit in each])
    texts_by_model: dict[tuple[str | None, Any], dict[str, str]] = {}
    for group, fit in each:
        for subject, text in _doubts(fit, lines, mended, advice):
            texts_by_model.setdefault((group, subject), {})[fit.model] = text

    # Models that raise one doubt share a warning, and so do groups that get the same words.
    groups_by_warning: dict[tuple[str, str], list[str | None]] = {}
    for (group, _), texts in texts_by_model.items():
        groups_by_warning.setdefault(_in_one_warning(texts, models), []).append(group)

    every_group = {group for group, _ in each}
    warnings = []
    for (owners, text), groups in groups_by_warning.items():
        named = listed(map(str, groups))
        names_its_file = text.startswith((f"{named}:", f"{named},"))
        if set(groups) == every_group or names_its_file:
            named = ""
        opening = ", ".join(filter(None, [named, owners]))
        warnings.append(f"{opening}: {text}" if opening else text)
    return warnings


def _in_one_warning(texts: dict[str, str], models: list[str]) -> tuple[str, str]:
    """The models whose words these are, unless all have them; and the first model's words."""
    text = next(iter(texts.values()))
    same = [model for model, own in texts.items() if own == text]
    if others := [model for model in texts if model not in same]:
        text += f" (so too for {listed(others)})"
    owners = "" if same == models else listed(same)
    return owners, text


def _mended(fits: Sequence[FitLike]) -> set[str]:
    """The warnings that the run's likelihood fits are free of, if it has such fits."""
    likelihoods = [fit for fit in fits if fit.log_likelihood is not None]
    if not likelihoods:
        return set()
    remaining = {note for fit in likelihoods for note in fit.warnings}
    return {note for fit in fits for note in fit.warnings} - remaining


def _doubts(
    fit: FitLike, lines: Sequence[str], mended: set[str], advice: str | None
) -> Iterator[_Doubt]:
    flags = fit.flags_by_warning
    for note in fit.warnings:
        if flag := flags.get(note):
            if touched := tuple(name for name in flag.lines if name in lines):
                rows = name_rows(fit.sample, flag.rows) if flag.rows else ""
                # By their places in the file, since only some models have the rows of limits.
                places = frozenset(places_of(fit, map(fit.sample.given_row, flag.rows)))
                yield _Doubt((flag.name, places), flag._replace(lines=touched).statement(rows))
            continue
        is_overruled = LIMITS_BIAS in note and "--model mle" not in (advice or "")
        shown = _without_remedy(note) if note in mended or is_overruled else note
        if text := _about_lines(shown, lines):
            yield _Doubt(text, text)


def _without_remedy(note: str) -> str:
    """Without the parts that send the user to the likelihood fit."""
    parts = note.removesuffix(LIMITS_REMEDY).split("; ")
    return "; ".join(part for part in parts if "give --model mle" not in part)


def _about_lines(note: str, lines: Sequence[str]) -> str | None:
    """A warning that lists lines, without those that are not shown."""
    if found := _NO_LINE.fullmatch(note):
        missing = [name for name in found[1].split(", ") if name in lines]
        verb = "does not exist and is" if len(missing) == 1 else "do not exist and are"
        return f"{', '.join(missing)} {verb} NaN: {found[2]}" if missing else None
    if found := _NO_REPLICATE.fullmatch(note):
        counts = [count for count in found[2].split(", ") if count.split()[0] in lines]
        return f"{found[1]}{', '.join(counts)}{found[3]}" if counts else None
    return note
