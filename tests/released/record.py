"""Record the release. Run it with the Python of an environment that has that release installed:

    python tests/released/record.py

The records in this folder are of 1.0.0 (commit c8f69fe). Never remake them from later code.
"""

import importlib
import json
import os
import pickle
import warnings
from pathlib import Path

import numpy as np
import survey
from cases import COMMANDS, MODULES, OBJECTS

import bces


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


def module_interface(module, names):
    module = importlib.import_module(module)
    members = {name: getattr(module, name) for name in (names.split() if names else module.__all__)}
    # Users make a Design and a Table; the other classes they only get back.
    return {
        name: survey.signature(member)
        if callable(member) and (not isinstance(member, type) or name in ("Design", "Table"))
        else None
        for name, member in members.items()
    }


def methods(thing):
    members = {name: getattr(thing, name) for name in survey.public_names(thing)}
    return {name: survey.signature(member) for name, member in members.items() if callable(member)}


def write_json(name, records):
    lines = (f"{json.dumps(key)}:{json.dumps(v, separators=',:')}" for key, v in records.items())
    Path(name).write_text("{\n" + ",\n".join(lines) + "\n}\n")


def main():
    os.chdir(Path(__file__).parent)
    warnings.simplefilter("ignore", bces.FitWarning)
    write_simulated_table()
    objects = {name: make() for name, make in OBJECTS.items()}
    Path("pickles").mkdir(exist_ok=True)
    for name, thing in objects.items():
        Path("pickles", f"{name}.pickle").write_bytes(pickle.dumps(thing, protocol=4))
    write_json("objects.json", {name: survey.describe(thing) for name, thing in objects.items()})
    write_json("commands.json", {k: survey.command_output(v) for k, v in COMMANDS.items()})
    one_of_each = {type(thing): name for name, thing in reversed(objects.items())}
    own = sorted(name for kind, name in one_of_each.items() if kind.__module__.startswith("bces"))
    interface = {
        "flags": {command: survey.flags(command) for command in ("fit", "compare", "simulate")},
        "modules": {module: module_interface(module, names) for module, names in MODULES.items()},
        "methods": {name: methods(objects[name]) for name in own},
    }
    write_json("interface.json", interface)


if __name__ == "__main__":
    main()
