"""Release 1.0.0, replayed from the records that record.py made of it.

Later releases may add keys, columns, names and optional arguments, and reword warnings.
"""

import importlib
import json
import pickle
from fnmatch import fnmatchcase
from pathlib import Path

import pytest

from tests.released import survey
from tests.released.cases import COMMANDS, OBJECTS

pytestmark = pytest.mark.filterwarnings("ignore::bces.FitWarning")

# Results that were wrong in the release: a pattern for the paths that a failure prints, with *
# for any text, and the reason. Their values may differ, but their keys must still be there.
CORRECTED = {
    pattern: reason
    for reason, patterns in {
        "clipping dropped good rows with the outliers": ["command-clip/*", "fit-clipped/*"],
        "uneven errors were averaged before the log": ["command-uneven-log/*"],
        "the errors were counted twice": ["simulation-of-ols/*"],
        "the scatter's interval was NaN, or too narrow": ["*/interval(2)/*"],
        "only the prediction band of y|x held its share": [
            f"*/{line}/band(1)/*" for line in ("x|y", "bisector", "orthogonal", "rma", "mean")
        ],
        "the jackknife's even intervals missed too often": [
            *(
                pattern.format(line)
                for line in ("x|y", "orthogonal")
                for pattern in (
                    "command-jackknife/json/lines/{}/jackknife/*_interval/*",
                    "fit-jackknife/*/{}/interval(?)/*",
                    "fit-jackknife/*/{}/band(0)/*",
                )
            ),
            "command-jackknife/csv/*_low/[37]",
            "command-jackknife/csv/*_high/[37]",
        ],
    }.items()
    for pattern in patterns
}

HERE = Path(__file__).parent
RECORDED_COMMANDS, RECORDED_OBJECTS, INTERFACE = (
    json.loads((HERE / f"{name}.json").read_text()) for name in ("commands", "objects", "interface")
)


@pytest.fixture(autouse=True)
def _beside_the_table(monkeypatch):
    monkeypatch.chdir(HERE)


def skip_without_fortran(name):
    if "reference" in name:
        pytest.importorskip("bces.reference", exc_type=ImportError)


def unpickled(name):
    pytest.importorskip("numpy._core", reason="NumPy 1.26.0 cannot open NumPy 2's own pickles")
    skip_without_fortran(name)
    return pickle.loads((HERE / "pickles" / f"{name}.pickle").read_bytes())


def assert_holds(recorded, found, name):
    found = dict(survey.leaves(found, name))
    faults = []
    for path, was in survey.leaves(recorded, name):
        corrected = any(fnmatchcase(path, pattern) for pattern in CORRECTED)
        # The tolerance allows for another processor's last digits.
        same = pytest.approx(was, rel=1e-8, abs=1e-12, nan_ok=True) if type(was) is float else was
        if path not in found:
            if not (corrected and path.rpartition("/")[2].isdigit()):
                faults.append(f"{path} is gone")
        elif found[path] != was and not corrected and found[path] != same:
            faults.append(f"{path} was {was!r}, and is {found[path]!r}")
    assert not faults, "\n".join(faults)


def assert_takes_the_same_calls(recorded, function):
    found = survey.signature(function)
    for name, was in recorded.items():
        assert name in found, f"{function} has lost {name}"
        assert was["place"] in (None, found[name]["place"]), f"{function} has moved {name}"
        if not was["required"]:
            assert found[name]["default"] == was["default"], f"{function}: the default of {name}"
    assert not [name for name in found.keys() - recorded.keys() if found[name]["required"]]


@pytest.mark.parametrize("name", RECORDED_COMMANDS)
def test_a_command_prints_the_same_json_and_csv(name):
    assert_holds(RECORDED_COMMANDS[name], survey.command_output(COMMANDS[name]), f"command-{name}")


@pytest.mark.parametrize("name", RECORDED_OBJECTS)
def test_a_call_gives_the_same_object(name):
    skip_without_fortran(name)
    made = OBJECTS[name]()
    assert_holds(RECORDED_OBJECTS[name], survey.describe(made), name)
    assert type(pickle.loads(pickle.dumps(made))) is type(made) is type(unpickled(name))


@pytest.mark.parametrize("name", RECORDED_OBJECTS)
def test_a_released_pickle_opens_whole(name):
    assert_holds(RECORDED_OBJECTS[name], survey.describe(unpickled(name)), name)


@pytest.mark.parametrize("command", INTERFACE["flags"])
def test_a_command_keeps_its_flags(command):
    assert set(INTERFACE["flags"][command]) <= set(survey.flags(command))


@pytest.mark.parametrize("module", INTERFACE["modules"])
def test_a_module_keeps_its_names_and_signatures(module):
    skip_without_fortran(module)
    for name, recorded in INTERFACE["modules"][module].items():
        member = getattr(importlib.import_module(module), name)
        if recorded is not None:
            assert_takes_the_same_calls(recorded, member)


@pytest.mark.parametrize("name", [name for name, has in INTERFACE["methods"].items() if has])
def test_an_object_keeps_its_methods(name):
    thing = unpickled(name)
    for method, recorded in INTERFACE["methods"][name].items():
        assert_takes_the_same_calls(recorded, getattr(thing, method))
