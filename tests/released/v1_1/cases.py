"""What is pinned of release 1.1.0 (commit f89fac2). Run it in this folder, which has the table.

So that a correction can name them, every case of the likelihood has `mle` in its name, and every
case of a plane has `plane`.
"""

import importlib
from functools import partial
from pathlib import Path

import astropy.units as u
import numpy as np

import bces

_LINE = "simulated.csv --x a --y b --cov cov"
_FIT, _COMPARE = f"fit {_LINE}", f"compare {_LINE} --by kind"
_LIMITS = "fit simulated.csv --x a --y seen --yerr e_b --model mle --uplims faint --lolims bright"
_PLANE = "plane simulated.csv --x a --x c --y z --corr a,z=rho"
_RESAMPLED = "--bootstrap 60 --seed 7 --jackknife --level 0.9"
COMMANDS = {
    "bces": f"{_FIT} --level 0.9 --predict 5 20",
    "bces-resampled": f"{_FIT} {_RESAMPLED} --predict 5 --lines yx,orthogonal",
    "bces-by": f"{_FIT} --by kind --lines yx",
    "bces-where": f"{_FIT} --where a>4.5 --where kind!=dwarf --lines yx",
    "bces-bounds": f"{_FIT} --yerr least,most --bounds --cov none --skip 1 --lines yx",
    "mle": f"{_FIT} --model mle --level 0.9 --predict 5 20",
    "mle-log": f"{_FIT} --model mle --log xy --pivot 6 --predict 5 --lines yx",
    "mle-resampled": f"{_FIT} --model mle {_RESAMPLED} --lines yx,xy",
    "mle-by": f"{_FIT} --model mle --by kind --lines yx",
    "mle-no-scatter": "fit simulated.csv --x a --y tight --yerr e_b --model mle --level 0.9",
    "mle-limits": f"{_LIMITS} --level 0.9",
    "mle-limits-resampled": f"{_LIMITS} {_RESAMPLED} --lines yx",
    "mle-and-york": f"{_FIT} --model mle,york --lines yx",
    "york": f"{_FIT} --model york --level 0.9 --predict 5",
    "york-clip": f"{_FIT} --model york --clip 3",
    "york-resampled": f"{_FIT} --model york {_RESAMPLED}",
    "plane-bces": f"{_PLANE} --level 0.9 --predict 5,3 20,1",
    "plane-bces-log": f"{_PLANE} --log a,z --pivot 6,none --predict 5,3",
    "plane-bces-resampled": f"{_PLANE} {_RESAMPLED}",
    "plane-bces-legacy-stream": f"{_PLANE} --bootstrap 60 --seed 7 --stream legacy",
    "plane-bces-by": f"{_PLANE} --by kind --where a>4 --lines yx",
    "plane-ols": f"{_PLANE} --x d --model ols --pivot median",
    "plane-mle": f"{_PLANE} --model mle --level 0.9 --predict 5,3",
    "plane-mle-resampled": f"{_PLANE} --model mle {_RESAMPLED}",
    "plane-mle-and-others": f"{_PLANE} --model all --lines yx",
    "compare-bces": f"{_COMPARE} --lines yx,bisector",
    "compare-mle": f"{_COMPARE} --model mle --pivot 6 --lines yx",
    "compare-york": f"{_COMPARE} --model york --jackknife",
    "simulate-mle": f"simulate --like {_LINE} --model mle --trials 20 --seed 3",
    "simulate-jackknife": "simulate colour-luminosity-1 --n 20 --trials 20 --seed 1 --jackknife",
}

# The commands whose tables for people to read are pinned too.
IN_EVERY_FORMAT = (
    "bces",
    "bces-resampled",
    "bces-by",
    "mle",
    "mle-limits",
    "york",
    "plane-bces",
    "plane-mle",
    "compare-bces",
)

# None stands for all that a module exports.
MODULES = dict.fromkeys(
    ("bces", "bces.errors", "bces.kernels", "bces.plots", "bces.reference", "bces.tables")
)


def write_simulated_table(n=36):
    random = np.random.default_rng(2011)
    true_a, true_c, true_d = 3 + random.gamma(3, 1, n), *random.uniform(2, 6, (2, n))
    e_a, e_b, e_c, e_d, e_z = random.uniform(0.1, 0.3, (5, n))
    rho = random.uniform(-0.2, 0.6, n)
    in_a, own, scatter = random.standard_normal((3, n))
    in_y = rho * in_a + np.sqrt(1 - rho**2) * own
    a, b = true_a + e_a * in_a, 2 + 1.5 * true_a + 0.5 * scatter + e_b * in_y
    floor, ceiling = np.quantile(b, [0.2, 0.92])
    columns = {
        "a": a,
        "e_a": e_a,
        "b": np.where(np.arange(n) == 11, np.nan, b),
        "e_b": e_b,
        "cov": rho * e_a * e_b,
        "rho": rho,
        "c": random.normal(true_c, e_c),
        "e_c": e_c,
        "d": random.normal(true_d, e_d),
        "e_d": e_d,
        "z": 9 + 1.2 * true_a - 0.8 * true_c + 0.1 * true_d + 0.4 * scatter + e_z * in_y,
        "e_z": e_z,
        "down": 0.8 * e_b,
        "up": 1.3 * e_b,
        "least": b - 0.8 * e_b,
        "most": b + 1.3 * e_b,
        "tight": 2 + 1.5 * a + 0.5 * e_b * own,  # less scatter than the errors make
        "seen": b.clip(floor, ceiling),
        "faint": b < floor,
        "bright": b > ceiling,
    }
    lines = ["# Simulated.", ",".join([*columns, "kind"])]
    for index, row in enumerate(np.column_stack(list(columns.values()))):
        lines.append(",".join([*(f"{v:.6g}" for v in row), "spiral" if index % 2 else "dwarf"]))
    Path("simulated.csv").write_text("\n".join(lines) + "\n")


def _table(**options):
    return bces.read_table(
        "simulated.csv", **{"x": "a", "y": "b", "cov": "cov", "by": "kind"} | options
    )


def _limits_table():
    return _table(y="seen", yerr="e_b", uplims="faint", lolims="bright")


def _columns(*names):
    table = _table()
    return {name: getattr(table, name) for name in names or ("x", "y", "xerr", "yerr", "cov")}


def _fit(*names, **options):
    return bces.fit(**_columns(*names), **options)


def _limits(**options):
    return bces.fit_table(_limits_table(), model="mle", **options)


def _uneven(**options):
    return bces.fit_table(_table(yerr="down,up", cov="none"), **options)


def _resampled(fit):
    return fit.jackknife().bootstrap(40, seed=1)


def _weak():
    """So few rows, with such errors, that the bootstrap is unstable."""
    x, y = (column[:8] for column in _columns("x", "y").values())
    return bces.fit(x, y, xerr=0.7 * x.std(), yerr=0.2).bootstrap(200, seed=1)


def _plane_table(p=2):
    return bces.read_plane("simulated.csv", x=["a", "c", "d"][:p], y="z", corr="a,z=rho", by="kind")


def _plane(model="bces", p=2, **options):
    return bces.fit_plane_table(_plane_table(p), model=model, **options)


def _plane_columns():
    table = _plane_table()
    errors = np.column_stack([table.xerr, table.yerr])
    cov = table.corr * errors[:, :, np.newaxis] * errors[:, np.newaxis, :]
    return {"X": table.x, "y": table.y, "cov": cov}


def _plane_of_arrays():
    """With units, uneven errors and a masked row."""
    table = _plane_table()
    X = {"speed": table.x[:, 0] * u.km / u.s, "size": table.x[:, 1] * u.pc}
    y = np.ma.masked_greater(table.y, np.sort(table.y)[-2])
    return bces.fit_plane(X, y, yerr=np.outer([0.8, 1.3], table.yerr), pivot={"size": "mean"})


def _comparison(model):
    first, second = (bces.fit_table(group, model=model) for group in _table().groups().values())
    return bces.compare(first.jackknife(), second.jackknife(), pivot=6.0)


def _many(model):
    columns = _columns()
    return bces.fit_many(**columns | {"y": np.outer([1, 2, -1], columns["y"])}, model=model)


def _reference(name, columns=_columns, **options):
    return getattr(importlib.import_module("bces.reference"), name)(**columns(), **options)


def _rows(stream):
    module = importlib.import_module("bces.resampling")
    draws = [(3, 0), (36, 7), (257, 2**31 - 1), (70_000, 12345)]
    return [module.bootstrap_rows(n, 5, seed=seed, stream=stream)[:, -99:] for n, seed in draws]


def _kernel(name, *roles):
    return getattr(bces.kernels, name)(*_columns(*roles).values())


_UNCORRELATED = ("x", "y", "xerr", "yerr")
OBJECTS = {
    "fit-bces": lambda: _resampled(_fit()),
    "fit-bes": lambda: _fit(*_UNCORRELATED, model="bes"),
    "fit-ols": lambda: _fit("x", "y", model="ols"),
    "fit-wls": lambda: _resampled(_fit("x", "y", "yerr", model="wls")),
    "fit-wbe": lambda: _fit(*_UNCORRELATED, model="wbe"),
    "fit-wbe-clipped": lambda: _fit(*_UNCORRELATED, model="wbe", clip=3),
    "fit-legacy": lambda: _fit(formulas="legacy").bootstrap(40, seed=2, stream="legacy"),
    "fit-uneven-log": lambda: _uneven(log="xy", pivot="median"),
    "fit-flagged": _weak,
    "fit-york": lambda: _fit(model="york"),
    "fit-york-clipped": lambda: _resampled(_fit(model="york", clip=3)),
    "fit-mle": lambda: _fit(model="mle"),
    "fit-mle-uneven-log": lambda: _uneven(model="mle", log="xy", pivot=6.0),
    "fit-mle-no-scatter": lambda: bces.fit_table(_table(y="tight", yerr="e_b"), model="mle"),
    "fit-mle-resampled": lambda: _resampled(_fit(model="mle")),
    "fit-mle-limits": _limits,
    "fit-mle-limits-jackknife": lambda: _limits(log="y", pivot="mean").jackknife(),
    "line-bces": lambda: _fit()["bisector"],
    "line-york": lambda: _fit(model="york").jackknife()["y|x"],
    "line-mle": lambda: _fit(model="mle")["orthogonal"],
    "line-mle-limits": lambda: _limits().bootstrap(40, seed=1)["y|x"],
    "replicates-mle": lambda: _fit(model="mle").bootstrap(40, seed=1)["y|x"].replicates,
    "ellipse-bces": lambda: _fit()["y|x"].ellipse(0.9),
    "ellipse-mle": lambda: _fit(model="mle")["y|x"].ellipse(0.9),
    "scatter-trend": lambda: _fit()["y|x"].scatter_trend(),
    "sample-limits": lambda: _limits().sample,
    "sample-uneven-log": lambda: _uneven(log="xy", pivot=6.0).sample,
    "sample-clipped": lambda: _fit(model="york", clip=3).sample,
    "axis": lambda: _uneven(log="xy", pivot=6.0).sample.x_axis,
    "origin": lambda: _uneven(error_level=0.9).sample.origin,
    "resampling-bootstrap": lambda: _resampled(_fit()).resamplings["bootstrap"],
    "resampling-jackknife": lambda: _resampled(_fit()).resamplings["jackknife"],
    "flag": lambda: _weak().resamplings["bootstrap"].flags(tuple(_weak()))[0],
    **{
        f"plane-fit-{model}-{p}": partial(_plane, model, p)
        for model in ("bces", "ols", "mle")
        for p in (1, 2, 3)
    },
    "plane-fit-bces-resampled": lambda: _resampled(_plane("bces", 3)),
    "plane-fit-ols-resampled": lambda: _plane("ols", 1).bootstrap(40, seed=1).jackknife(),
    "plane-fit-mle-resampled": lambda: _resampled(_plane("mle", 2)),
    "plane-fit-bces-log": lambda: _plane(log=["a", "z"], pivot=[6.0, "median"]),
    "plane-fit-bces-arrays": _plane_of_arrays,
    "plane-fit-bces-cov": lambda: bces.fit_plane(**_plane_columns()),
    "plane-bces": lambda: _plane("bces", 2).jackknife()["orthogonal"],
    "plane-ols": lambda: _plane("ols", 3).bootstrap(40, seed=1)["y|x"],
    "plane-mle": lambda: _plane("mle", 1)["y|x"],
    "plane-replicates": lambda: _resampled(_plane())["y|x"].replicates,
    "plane-sample-1": lambda: _plane(p=1).sample,
    "plane-sample-3": lambda: _plane(p=3, log="xy", pivot="mean").sample,
    "plane-sample-arrays": lambda: _plane_of_arrays().sample,
    "plane-resampling-bootstrap": lambda: _resampled(_plane()).resamplings["bootstrap"],
    "plane-resampling-jackknife": lambda: _resampled(_plane(p=1)).resamplings["jackknife"],
    "plane-table": _plane_table,
    "table": _table,
    "table-without-its-limits": _limits_table,
    "table-with-limits": lambda: _limits_table().with_limits(),
    "left-out": lambda: _limits_table().left_out,
    "fits-bces": partial(_many, "bces"),
    "fits-york": partial(_many, "york"),
    "fits-mle": partial(_many, "mle"),
    "comparison-bces": partial(_comparison, "bces"),
    "comparison-mle": partial(_comparison, "mle"),
    "difference": lambda: _comparison("york")["y|x"],
    "design": lambda: bces.Design(slope=2, scatter=0.3, x_range=(0, 4), y_variance=(0.02, 0.05)),
    "simulation-jackknife": lambda: bces.simulate(_fit(), trials=20, seed=4, jackknife=True),
    "simulation-mle": lambda: bces.simulate(_fit(model="mle"), trials=20, seed=4),
    "outcome": lambda: bces.simulate(_fit(model="york"), trials=20, seed=4).outcomes[0],
    "reference-bces": partial(_reference, "fit"),
    "reference-york": partial(_reference, "fit", model="york", clip=3),
    "reference-mle": partial(_reference, "fit", model="mle"),
    "reference-york-jackknife": partial(_reference, "jackknife", model="york"),
    "reference-plane": partial(_reference, "fit_plane", _plane_columns),
    "reference-plane-jackknife": partial(_reference, "jackknife_plane", _plane_columns),
    "reference-plane-bootstrap": partial(
        _reference, "bootstrap_plane", _plane_columns, n_resamples=20, seed=3
    ),
    "kernel-mle": partial(_kernel, "mle_lines", "x", "xerr", "y", "yerr", "cov"),
    "kernel-ols": partial(_kernel, "ols_lines", "x", "y"),
    "kernel-wls": partial(_kernel, "wls_line", "x", "y", "yerr"),
    "rows-default": partial(_rows, "default"),
    "rows-legacy": partial(_rows, "legacy"),
}
