"""`python -m validation.studies.coverage_figure`: the figure of docs/trust.md.

It shows how often BCES's 95% intervals hold the truth, flagged or not, beside the share flagged.
"""

import argparse
import warnings
from typing import Any, NamedTuple

import numpy as np
from matplotlib.figure import Figure

import bces

from .coverage import KINDS, RESAMPLES, SIZES, Design, share_held
from .plane_coverage import PlaneDesign

DESIGNS: dict[str, Any] = {
    "normal x": Design("normal", 0.8, 0.05),
    "large x errors": Design("normal", 0.8, 0.3),
    "weak correlation": Design("normal", 0.3, 0.05),
    "log-normal x": Design("log-normal", 0.8, 0.05),
    "one far row": Design("far row", 0.8, 0.05),
    "poor rows in y": Design("normal", 0.8, 0.05, poor="y"),
    "a plane": PlaneDesign(2, "normal", 0.9, 0.05),
}
_TITLES = ("coverage (%):\ny|x slope", "coverage (%):\nx|y slope", "coverage (%):\ny|x scatter")
_STYLES = (("#D55E00", "o"), ("#009E73", "^"), ("#0072B2", "s"))  # of each kind of error


class Coverage(NamedTuple):
    """Among the samples in which the line exists. The second line of a plane is the orthogonal."""

    held: np.ndarray  # for each kind of error: y|x's slope, the second line's, and y|x's scatter
    flagged: np.ndarray  # y|x and the second line, for a cause other than few rows


def measure(design: Any, n: int, trials: int, seed: int = 1) -> Coverage:
    random, truths = np.random.default_rng([seed, n]), design.truths(n)
    first, second, *_ = truths
    asked = (
        (first, "slope", truths[first][0]),
        (second, "slope", truths[second][0]),
        (first, "scatter", truths[first][1]),
    )
    held, flagged = np.full((trials, len(KINDS), len(asked)), np.nan), np.full((trials, 2), np.nan)
    with warnings.catch_warnings(action="ignore", category=bces.FitWarning):
        for trial in range(trials):
            if (fit := design.draw(random, n)) is None:
                continue
            for place, name in enumerate((first, second)):
                if fit[name].exists:
                    flagged[trial, place] = bool(set(fit[name].flags) - {"few-rows"})
            bootstrap = fit.bootstrap(RESAMPLES, seed=trial, workers=1)
            for each in (fit, bootstrap, fit.jackknife(workers=1)):
                held[trial, KINDS.index(each.method)] = [
                    share_held(each[name], parameter, truth) if each[name].exists else np.nan
                    for name, parameter, truth in asked
                ]
    return Coverage(np.nanmean(held, axis=0), np.nanmean(flagged, axis=0))


def draw(found: dict[str, list[Coverage]]) -> Figure:
    """A row of panels for each design, from its coverage at each of the sizes."""
    figure = Figure(figsize=(8, 1 + 1.25 * len(found)), layout="constrained")
    panels = figure.subplots(len(found), 4, sharex=True, squeeze=False)
    for row, (name, by_size) in zip(panels, found.items(), strict=True):
        held, flagged = (100 * np.array(part) for part in zip(*by_size, strict=True))
        lowest = min(75, held.min() - 5)
        for column, panel in enumerate(row[:3]):
            panel.axhline(95, color="0.6", linewidth=0.8)
            for k, (kind, (colour, marker)) in enumerate(zip(KINDS, _STYLES, strict=True)):
                panel.plot(SIZES, held[:, k, column], color=colour, marker=marker, ms=4, label=kind)
            panel.set_ylim(lowest, 100 + (100 - lowest) / 20)
        row[3].plot(SIZES, flagged[:, 0], "k.-", label="y|x flagged")
        row[3].plot(SIZES, flagged[:, 1], "kx:", label="x|y flagged")
        row[3].set_ylim(-6, 106)
        row[0].set_ylabel(name)
    for panel, title in zip(panels[0], (*_TITLES, "flagged (%)"), strict=True):
        panel.set_title(title, fontsize="medium")
    for panel in panels[-1]:
        panel.set(xscale="log", xlabel="rows")
        panel.set_xticks(SIZES, map(str, SIZES))
        panel.minorticks_off()
    handles = [line for panel in panels[0, 2:] for line in panel.get_legend_handles_labels()[0]]
    figure.legend(handles=handles, loc="outside upper center", ncols=5, frameon=False)
    return figure


def main() -> None:
    parser = argparse.ArgumentParser(
        prog="python -m validation.studies.coverage_figure", description=__doc__
    )
    parser.add_argument("--trials", type=int, default=1000, help="for each point")
    parser.add_argument("--output", default="coverage.png")
    options, found = parser.parse_args(), {}
    for name, design in DESIGNS.items():
        found[name] = [measure(design, n, options.trials) for n in SIZES]
        for n, (held, flagged) in zip(SIZES, found[name], strict=True):
            by_kind = dict(zip(KINDS, held.round(3).tolist(), strict=True))
            print(f"{name}, {n} rows: held {by_kind}, flagged {flagged.round(3)}", flush=True)
    draw(found).savefig(options.output, dpi=110)


if __name__ == "__main__":
    main()
