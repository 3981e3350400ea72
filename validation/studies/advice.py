"""Follow each flag's advice, and count the misses: `python -m validation.studies.advice`.

A miss is a 95% interval that does not hold the true slope. Only the samples that raise a design's
flag are counted. The advice is followed as a user would: by the options that it names, until it
names no more. All data are simulated.
"""

import argparse
import re
import warnings
from collections import Counter
from collections.abc import Callable
from typing import Any, NamedTuple

import numpy as np

import bces
from bces.results.advice import advise
from bces.vocabulary import FLAG_MEANINGS

Data = dict[str, Any]
Random = np.random.Generator
SLOPE = 1.0
_MOST_STEPS = 6


class Run(NamedTuple):
    """What is asked of the fit, beside the data."""

    models: tuple[str, ...] = ("bces",)
    line: str = "y|x"
    outliers: bool = False
    varying_scatter: bool = False
    jackknife: bool = False
    bootstrap: bool = False
    posterior: bool = False

    def fits(self, data: Data) -> list[Any]:
        return [self._fit(data, model) for model in self.models]

    def _fit(self, data: Data, model: str) -> Any:
        terms = {"outliers": self.outliers, "varying_scatter": self.varying_scatter}
        door: Any = bces.fit_plane if "X" in data else bces.fit
        fit = door(**data, model=model, **(terms if model == "mle" else {}))
        if self.bootstrap:
            fit = fit.bootstrap(500, seed=1, workers=1)
        if self.posterior:
            fit = fit.posterior(100, seed=1, workers=1)
        return fit.jackknife(workers=1) if self.jackknife else fit

    def following(self, advice: str) -> "Run":
        """With the options that the advice names."""
        models = re.search(r"--model ([\w,]+)", advice)
        return self._replace(
            models=tuple(models[1].split(",")) if models else self.models,
            line="y|x" if "--lines yx" in advice else self.line,
            outliers=self.outliers or "--outliers" in advice,
            varying_scatter=self.varying_scatter or "--varying-scatter" in advice,
            jackknife=self.jackknife or "--jackknife" in advice,
        )


class Path(NamedTuple):
    runs: list[Run]
    first: Any  # the fit that was made first
    last: Any  # and that which the advice ends by quoting
    advice: list[str]


def follow(data: Data, run: Run) -> Path:
    """Raises if the advice goes in a circle."""
    runs, fits, steps = [run], run.fits(data), []
    first = fits[0]
    while advice := advise(fits, run.line):
        steps.append(advice)
        if run.following(advice) == run:
            break
        run = run.following(advice)
        if run in runs or len(runs) == _MOST_STEPS:
            raise RuntimeError(f"the advice goes in a circle: {steps}")
        runs.append(run)
        fits = run.fits(data)
    return Path(runs, first, fits[0], steps)


def observed(random: Random, x: np.ndarray, y: np.ndarray, size: Any = 0.15) -> Data:
    xerr, yerr = size * random.uniform(0.5, 1.5, (2, x.size))
    return {"x": random.normal(x, xerr), "y": random.normal(y, yerr), "xerr": xerr, "yerr": yerr}


def normal(random: Random, n: int = 100, scatter: float = 0.4, size: Any = 0.15) -> Data:
    x = random.normal(size=n)
    return observed(random, x, random.normal(1 + x, scatter), size)


def far_row(random: Random) -> Data:
    x = np.append(random.normal(size=59), 12)
    return observed(random, x, random.normal(1 + x, 0.4))


def long_tail(random: Random) -> Data:
    x = random.lognormal(0, 0.8, 100)
    return observed(random, x, random.normal(1 + x, 0.8))


def uneven(random: Random) -> Data:
    return normal(random, size=np.where(random.random(100) < 0.05, 2.0, 0.1))


def faint_are_poor(random: Random) -> Data:
    x = random.normal(size=200)
    y = random.normal(1 + x, 0.3)
    yerr = 0.2 * np.exp(-0.9 * (y - 1))
    return {"x": random.normal(x, 0.1), "y": random.normal(y, yerr), "xerr": 0.1, "yerr": yerr}


def poor_rows_understated(random: Random) -> Data:
    x, poor = random.normal(size=300), random.random(300) < 0.1
    measured = {"x": random.normal(x, np.where(poor, 1.8, 0.1)), "y": random.normal(1 + x, 0.32)}
    return measured | {"xerr": np.where(poor, 0.6, 0.1), "yerr": 0.1}


def wrong_rows(random: Random) -> Data:
    data = normal(random)
    data["x"][:5] += 5 * random.choice([-1, 1], 5)
    return data


def fan(random: Random) -> Data:
    x = random.normal(size=100)
    return observed(random, x, random.normal(1 + x, 0.4 * np.exp(-0.5 * x - 0.25)))


def overstated(random: Random) -> Data:
    data = normal(random, 50)
    return data | {"xerr": 3 * data["xerr"], "yerr": 3 * data["yerr"]}


def counts(random: Random) -> Data:
    x = random.normal(0, 0.4, 100)
    found = np.maximum(random.poisson(10 ** random.normal(1.1 + x, 0.2)), 1.0)
    return {"x": 10**x, "y": found, "yerr": np.sqrt(found), "log": "xy"}


def collinear(random: Random) -> Data:
    x = random.normal(size=120)
    predictors = np.transpose([x, random.normal(x, 0.08)])
    return {"X": predictors, "y": random.normal(predictors.sum(axis=1), 0.3), "yerr": 0.1}


def heavy_weights(random: Random) -> Data:
    return normal(random) | {"weights": random.lognormal(0, 2, 100)}


def two_populations(random: Random) -> Data:
    x = random.normal(size=100)
    return observed(random, x, random.normal(1 + x + 4 * (np.arange(100) < 35), 0.3))


def deep_cut(random: Random) -> Data:
    data = normal(random, 600, scatter=1.5)
    kept = data["y"] > 4
    return {name: column[kept] for name, column in data.items()} | {"kept_above": 4}


class Design(NamedTuple):
    flag: str
    name: str
    draw: Callable[[Random], Data]
    run: Run = Run()
    share: float = 1  # of the trials, for those whose fits are slow


_MLE = Run(("mle",))
_X_ON_Y = Run(line="x|y")
DESIGNS = (
    Design("few-rows", "15 rows", lambda random: normal(random, 15)),
    Design("weak-correlation", "x|y, scatter 5", lambda r: normal(r, 60, 5), _X_ON_Y),
    Design("dominant-row", "one far x", far_row),
    Design("skewed-x", "x|y, log-normal x", long_tail, _X_ON_Y),
    Design("uneven-errors", "5% of rows poor", uneven),
    Design("uneven-errors", "faint rows poor", faint_are_poor),
    Design(
        "unstable-bootstrap",
        "large x errors",
        lambda random: normal(random, 50, size=1.0),
        Run(bootstrap=True),
    ),
    Design("nearly-singular", "collinear plane", collinear),
    Design("nearly-singular", "noisy x", lambda random: normal(random, 60, size=2.0)),
    Design("large-log-errors", "counts", counts),
    Design("poor-chi2", "york, scatter", normal, Run(("york",))),
    Design("errors-follow-values", "faint rows poor", faint_are_poor, _MLE),
    Design("errors-follow-values", "poor rows understated", poor_rows_understated, _MLE, 0.3),
    Design("outliers", "5 wrong x", wrong_rows),
    Design("outliers", "5 wrong x, mle", wrong_rows, _MLE),
    Design("varying-scatter", "a fan", fan, _MLE),
    Design("errors-overstated", "3 times", overstated, _MLE),
    Design("uneven-weights", "log-normal weights", heavy_weights, _MLE),
    Design("many-outliers", "two lines", two_populations, _MLE._replace(outliers=True), 0.3),
    Design("deep-cut", "top 5% kept", deep_cut, _MLE, 0.05),
    Design("not-converged", "100 draws", normal, _MLE._replace(posterior=True), 0.1),
)


def misses(fit: Any, line: str, data: Data) -> bool:
    """x|y has a true slope of its own, which is known only for designs where it is asked for."""
    truth = SLOPE if line == "y|x" else data["truth"]
    low, high = (np.ravel(end)[0] for end in fit[line].interval("slope"))
    return not low <= truth <= high


def _true_inverse_slope(design: Design) -> float:
    """That of x|y, from 200 samples of the design pooled."""
    random = np.random.default_rng(0)
    samples = [design.draw(random) for _ in range(200)]
    pooled: Data = {name: np.concatenate([each[name] for each in samples]) for name in samples[0]}
    return bces.fit(**pooled)["x|y"].slope


def study(design: Design, trials: int, seed: int) -> str:
    random, before, after = np.random.default_rng(seed), [], []
    ends: Counter[str] = Counter()
    truth = {"truth": _true_inverse_slope(design)} if design.run.line == "x|y" else {}
    trials = max(round(design.share * trials), 1)
    for _ in range(trials):
        data = design.draw(random)
        try:
            if design.flag not in design.run.fits(data)[0][design.run.line].flags:
                continue
        except bces.DataError:  # the sample has no line, and so no advice
            continue
        path = follow(data, design.run)
        before.append(misses(path.first, design.run.line, truth))
        after.append(misses(path.last, path.runs[-1].line, truth))
        ends[_ending(path)] += 1
    start = f"{design.flag:<21}{design.name:<22}{len(before):>4}/{trials:<4}"
    if not before:
        return f"{start} never raised"
    ending, count = ends.most_common(1)[0]
    return f"{start}{np.mean(before):>7.0%}{np.mean(after):>7.0%}  {ending} ({count})"


def _ending(path: Path) -> str:
    """The options that were taken up; or else the advice, which says why there is no other fit."""
    if len(path.runs) == 1:
        return "no other fit: " + re.split("[:;]", path.advice[0] if path.advice else "none")[0]
    first, last = path.runs[0]._asdict(), path.runs[-1]._asdict()
    changes = {name: value for name, value in last.items() if value != first[name]}
    words = [*changes.pop("models", ()), *([changes.pop("line")] if "line" in changes else [])]
    return " ".join([*words, *changes])


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--trials", type=int, default=400)
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--flag", choices=FLAG_MEANINGS, action="append")
    options = parser.parse_args()
    warnings.simplefilter("ignore", bces.FitWarning)
    print(f"{'flag':<21}{'design':<22}{'raised':^9} before  after  where it most often led")
    for design in DESIGNS:
        if design.flag in (options.flag or FLAG_MEANINGS):
            print(study(design, options.trials, options.seed), flush=True)


if __name__ == "__main__":
    main()
