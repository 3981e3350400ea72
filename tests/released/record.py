"""Record a release, with the Python of an environment that has that release installed:

    python tests/released/record.py v1_1

The folder's cases.py says what is recorded. Never remake the records from later code.
"""

import importlib
import json
import os
import pickle
import runpy
import sys
import warnings
from pathlib import Path
from types import SimpleNamespace

import survey

import bces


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


def main(release):
    if not f"v{bces.__version__}".replace(".", "_").startswith(release):
        sys.exit(f"this is bces {bces.__version__}, which cannot record {release}")
    os.chdir(Path(__file__).parent / release)
    cases = SimpleNamespace(**runpy.run_path("cases.py"))
    warnings.simplefilter("ignore", bces.FitWarning)
    cases.write_simulated_table()
    objects = {name: make() for name, make in cases.OBJECTS.items()}
    Path("pickles").mkdir(exist_ok=True)
    for name, thing in objects.items():
        Path("pickles", f"{name}.pickle").write_bytes(pickle.dumps(thing, protocol=4))
    write_json("objects.json", {name: survey.describe(thing) for name, thing in objects.items()})
    printed = {
        name: survey.command_output(command, name in cases.IN_EVERY_FORMAT)
        for name, command in cases.COMMANDS.items()
    }
    write_json("commands.json", printed)
    commands = sorted({command.split()[0] for command in cases.COMMANDS.values()})
    one_of_each = {type(thing): name for name, thing in reversed(objects.items())}
    own = sorted(name for kind, name in one_of_each.items() if kind.__module__.startswith("bces"))
    interface = {
        "flags": {command: survey.flags(command) for command in commands},
        "modules": {
            module: module_interface(module, names) for module, names in cases.MODULES.items()
        },
        "methods": {name: methods(objects[name]) for name in own},
    }
    write_json("interface.json", interface)


if __name__ == "__main__":
    main(sys.argv[1])
