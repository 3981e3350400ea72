"""What is pinned of release 1.0.0 (commit c8f69fe). Run it in this folder, which has the table."""

import importlib
from pathlib import Path

import astropy.units as u
import numpy as np

import bces

_FIT, _COMPARE = "fit simulated.csv --x a --y b", "compare simulated.csv --x a --y b --by kind"
COMMANDS = {
    "bces": _FIT,
    "bes": f"{_FIT} --model bes",
    "ols": f"{_FIT} --model ols",
    "wls": f"{_FIT} --model wls --xerr none --cov none",
    "wbe": f"{_FIT} --model wbe --cov none",
    "clip": f"{_FIT} --model wbe --cov none --clip 2.5",
    "all": f"{_FIT} --model all",
    "all-legacy": f"{_FIT} --model all --formulas legacy --xerr none --cov none",
    "legacy": f"{_FIT} --formulas legacy",
    "log": f"{_FIT} --log xy --pivot median",
    "uneven": f"{_FIT} --yerr down,up --cov none",
    "uneven-log": f"{_FIT} --yerr down,up --cov none --log y",
    "corr": f"{_FIT} --corr rho --missing -99 --delimiter , --decimal .",
    "pivot": f"{_FIT} --pivot -2.5",
    "error-level": f"{_FIT} --cov none --error-level 0.9",
    "level": f"{_FIT} --level 0.9",
    "where": f"{_FIT} --where kind=spiral",
    "bootstrap": f"{_FIT} --bootstrap 300 --seed 7 --level 0.9",
    "bootstrap-legacy": f"{_FIT} --bootstrap 300 --seed 7 --stream legacy --formulas legacy",
    "bootstrap-all": f"{_FIT} --model all --xerr none --cov none --bootstrap 100 --seed 8",
    "jackknife": f"{_FIT} --jackknife --level 0.9",
    "compare": _COMPARE,
    "compare-pivot": f"{_COMPARE} --log xy --pivot 5",
    "compare-jackknife": f"{_COMPARE} --jackknife",
    "compare-bootstrap": f"{_COMPARE} --bootstrap 200 --seed 3",
    "compare-both": f"{_COMPARE} --bootstrap 200 --seed 3 --jackknife",
    "simulate-paper": "simulate colour-luminosity-1 --n 30 --trials 50 --seed 1",
    "simulate-own": "simulate --slope 2 --x-range 0 3 --scatter 0.3 --y-variance 0.01 0.1 --n 25 "
    "--trials 50 --seed 2 --model all --level 0.9",
    "simulate-like": "simulate --like simulated.csv --x a --y b --trials 50 --seed 3",
}

# The commands whose tables for people to read are pinned too.
IN_EVERY_FORMAT = ()

# The modules that the manual names, each with the names that are its own.
MODULES = {
    "bces": None,
    "bces.bces": "bces bcesboot bcesp wls wlsboot wlsp ab bootstrap allEqual checkNan",
    "bces.cli": "main",
    "bces.errors": None,
    "bces.exceptions": "DataError RowError FitWarning MissingExtraError",
    "bces.kernels": None,
    "bces.legacy": "bces_regress wls_regress slopes",
    "bces.plots": "plot_fit",
    "bces.reference": "Lines Replicates fit bootstrap jackknife summarise legacy_stream bess wlss "
    "sixlin",
    "bces.resampling": "bootstrap_rows",
    "bces.tables": None,
}


def write_simulated_table(n=60):
    random = np.random.default_rng(1996)
    true_x = 3 + random.gamma(3, 1, n)
    xerr, yerr = random.uniform(0.1, 0.3, (2, n))
    corr = random.uniform(-0.2, 0.6, n)
    first, second, third = random.standard_normal((3, n))
    x = true_x + xerr * first
    y = 2 + 1.5 * true_x + 0.5 * third + yerr * (corr * first + np.sqrt(1 - corr**2) * second)
    y[11] = np.nan
    table = np.c_[x, xerr, y, yerr, corr * xerr * yerr, corr, 0.8 * yerr, 1.3 * yerr]
    lines = ["# Simulated.", "a,e_a,b,e_b,cov,rho,down,up,kind"]
    for index, row in enumerate(table):
        lines.append(",".join([*(f"{v:.5f}" for v in row), "spiral" if index % 3 else "dwarf"]))
    Path("simulated.csv").write_text("\n".join(lines) + "\n")


def _table():
    return bces.read_table("simulated.csv", x="a", y="b", by="kind")


def _columns(*names):
    return {name: getattr(_table(), name) for name in names or ("x", "y", "xerr", "yerr", "cov")}


def _fit(*names, **options):
    return bces.fit(**_columns(*names), **options)


def _with_units():
    x, y, xerr, yerr = _columns("x", "y", "xerr", "yerr").values()
    return bces.fit(x * u.km, y * u.s, xerr=1000 * xerr * u.m, yerr=yerr * u.s, pivot=5 * u.km)


def _masked():
    columns = _columns()
    return bces.fit(**{**columns, "y": np.ma.masked_greater(columns["y"], 14)})


def _from_table():
    return bces.fit_table(_table(), log="xy", pivot=5.0)


def _comparison(**options):
    first, second = (bces.fit_table(group) for group in _table().groups().values())
    return bces.compare(first, second, names=("one", "two"), **options)


def _design():
    ranges = {"x_variance": (0.01, 0.02), "y_variance": (0.02, 0.05), "covariance": (0, 0.01)}
    return bces.Design(slope=2, intercept=1, scatter=0.3, x_range=(0, 4), together=True, **ranges)


def _simulation():
    return bces.simulate(_design(), n=[20, 40], model=["bces", "ols"], trials=40, seed=4)


def _many():
    columns = _columns()
    return bces.fit_many(**{**columns, "y": np.outer([1, 2, -1], columns["y"])})


def _reference(name, **options):
    return getattr(importlib.import_module("bces.reference"), name)(**_columns(), **options)


def _rows(stream):
    module = importlib.import_module("bces.resampling")
    draws = [(7, 0), (50, 1), (1000, 2**31 - 1), (100_000, 12345)]
    return [module.bootstrap_rows(n, 3, seed=seed, stream=stream)[:, -99:] for n, seed in draws]


def _pypi(name, *roles, **options):
    np.random.seed(1)  # noqa: NPY002
    return getattr(bces.bces, name)(*_columns(*roles).values(), **options)


def _exception(name, *arguments):
    return getattr(importlib.import_module("bces.exceptions"), name)(*arguments)


_ALL_FIVE = ("x", "xerr", "y", "yerr", "cov")
OBJECTS = {
    "fit-bces": _fit,
    "fit-bes": lambda: _fit(model="bes"),
    "fit-ols": lambda: _fit("x", "y", model="ols"),
    "fit-wls": lambda: _fit("x", "y", "yerr", model="wls"),
    "fit-wbe": lambda: _fit("x", "y", "xerr", "yerr", model="wbe"),
    "fit-clipped": lambda: _fit("x", "y", "xerr", "yerr", model="wbe", clip=2.5),
    "fit-legacy": lambda: _fit(formulas="legacy").bootstrap(60, seed=2, stream="legacy"),
    "fit-units": _with_units,
    "fit-masked": _masked,
    "fit-table": _from_table,
    "fit-resampled": lambda: _fit().jackknife().bootstrap(200, seed=1),
    "fit-jackknife": lambda: _fit().jackknife(),
    "line": lambda: _fit()["y|x"],
    "line-bootstrap": lambda: _fit().bootstrap(200, seed=1)["y|x"],
    "line-jackknife": lambda: _fit("x", "y", "yerr", model="wls").jackknife()["y|x"],
    "replicates": lambda: _fit().bootstrap(50, seed=1)["bisector"].replicates,
    "ellipse": lambda: _fit()["y|x"].ellipse(0.9),
    "sample": lambda: _from_table().sample,
    "sample-masked": lambda: _masked().sample,
    "axis": lambda: _with_units().sample.x_axis,
    "origin": lambda: _from_table().sample.origin,
    "resamplings": lambda: _fit().jackknife().bootstrap(50, seed=1).resamplings,
    "resampling": lambda: _fit().bootstrap(50, seed=1).resamplings["bootstrap"],
    "fits": _many,
    "table": _table,
    "table-uneven": lambda: bces.read_table("simulated.csv", x="a", y="b", yerr="down,up"),
    "left-out": lambda: _table().left_out,
    "comparison": lambda: _comparison(pivot=6.0),
    "difference": lambda: _comparison()["y|x"],
    "design": _design,
    "simulation": _simulation,
    "outcome": lambda: _simulation().outcomes[0],
    "simulation-of-ols": lambda: bces.simulate(_fit(model="ols"), trials=40, seed=4),
    "reference-fit": lambda: _reference("fit"),
    "reference-jackknife": lambda: _reference("jackknife"),
    "reference-bootstrap": lambda: _reference("bootstrap", n_resamples=20, seed=3),
    "from-interval": lambda: bces.errors.from_interval([0.33, 0.49], 0.9),
    "colour-magnitude": lambda: bces.errors.colour_magnitude(
        [12.0, 13.5], 0.05, [11.0, 12.2], [0.02, 0.04], distance_modulus=31.0
    ),
    "tully-fisher": lambda: bces.errors.tully_fisher(310, 10, -21.2, 0.1, 60, 3, gamma=1.0),
    "kernel-lines": lambda: bces.kernels.bces_lines(*_columns(*_ALL_FIVE).values()),
    "pypi-bces": lambda: _pypi("bces", *_ALL_FIVE),
    "pypi-bcesboot": lambda: _pypi("bcesboot", *_ALL_FIVE, nsim=50),
    "rows-default": lambda: _rows("default"),
    "rows-legacy": lambda: _rows("legacy"),
    "data-error": lambda: bces.DataError("a cause"),
    "row-error": lambda: _exception("RowError", "xerr", 3, "a cause"),
    "missing-extra": lambda: _exception("MissingExtraError", "a cause"),
    "fit-warning": lambda: bces.FitWarning("a cause"),
}
