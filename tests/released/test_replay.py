"""Each release, replayed from the records that record.py made of it.

Later releases may add keys, columns, names and optional arguments, and reword warnings. Any other
difference must be declared in corrections.py.
"""

import importlib
import json
import pickle
from pathlib import Path

import pytest

from tests.released import survey
from tests.released.corrections import CORRECTIONS, Correction

pytestmark = pytest.mark.filterwarnings("ignore::bces.FitWarning")


class Release:
    def __init__(self, name):
        self.name, self.folder = name, Path(__file__).parent / name
        self.cases = importlib.import_module(f"tests.released.{name}.cases")
        self.commands, self.objects, interface = (
            json.loads((self.folder / f"{part}.json").read_text())
            for part in ("commands", "objects", "interface")
        )
        self.flags, self.modules = interface["flags"], interface["modules"]
        self.methods = {name: has for name, has in interface["methods"].items() if has}
        self.corrections = [entry for entry in CORRECTIONS if name <= entry.last_wrong_in]

    def unpickled(self, name):
        pytest.importorskip("numpy._core", reason="NumPy 1.26.0 cannot open NumPy 2's own pickles")
        skip_without_fortran(name)
        return pickle.loads((self.folder / "pickles" / f"{name}.pickle").read_bytes())


RELEASES = {name: Release(name) for name in ("v1_0", "v1_1")}


def for_each(part):
    """Run a test on each name in this part of each release's records."""
    pairs = [(key, name) for key, release in RELEASES.items() for name in getattr(release, part)]
    return pytest.mark.parametrize(("release", "name"), pairs, indirect=["release"])


@pytest.fixture
def release(request, monkeypatch):
    monkeypatch.chdir(RELEASES[request.param].folder)
    return RELEASES[request.param]


def skip_without_fortran(name):
    if "reference" in name:
        pytest.importorskip("bces.reference", exc_type=ImportError)


def differences(recorded, found, case, corrections):
    found = dict(survey.leaves(found, ""))
    for path, was in survey.leaves(recorded, ""):
        if path in found and _same(found[path], was):
            continue
        corrected = any(entry.covers(case, path) for entry in corrections)
        if path in found and not corrected:
            yield f"{case} {path} was {was!r}, and is {found[path]!r}"
        elif path not in found and not (corrected and _may_go(path)):
            yield f"{case} {path} is gone"


def _same(found, was):
    if found == was or type(was) is not float:
        return found == was
    # The tolerance allows for another processor's last digits.
    return found == pytest.approx(was, rel=1e-8, abs=1e-12, nan_ok=True)


def _may_go(path):
    """Once corrected, a list may be shorter, warnings and flags may go, and rounding may differ."""
    last = path.rpartition("/")[2]
    return last.isdigit() or last == "some" or path.startswith(("/text/", "/flags/"))


def assert_holds(recorded, found, case, corrections):
    faults = list(differences(recorded, found, case, corrections))
    assert not faults, "\n".join(faults)


def assert_takes_the_same_calls(recorded, function):
    found = survey.signature(function)
    for name, was in recorded.items():
        assert name in found, f"{function} has lost {name}"
        assert was["place"] in (None, found[name]["place"]), f"{function} has moved {name}"
        if not was["required"]:
            assert found[name]["default"] == was["default"], f"{function}: the default of {name}"
    assert not [name for name in found.keys() - recorded.keys() if found[name]["required"]]


@for_each("commands")
def test_a_command_prints_the_same(release, name):
    printed = survey.command_output(
        release.cases.COMMANDS[name], name in release.cases.IN_EVERY_FORMAT
    )
    assert_holds(release.commands[name], printed, f"command-{name}", release.corrections)


@for_each("objects")
def test_a_call_gives_the_same_object(release, name):
    skip_without_fortran(name)
    made = release.cases.OBJECTS[name]()
    assert_holds(release.objects[name], survey.describe(made), name, release.corrections)
    assert type(pickle.loads(pickle.dumps(made))) is type(made) is type(release.unpickled(name))


@for_each("objects")
def test_a_released_pickle_opens_whole(release, name):
    corrections = [entry for entry in release.corrections if entry.in_pickles]
    assert_holds(release.objects[name], survey.describe(release.unpickled(name)), name, corrections)


@for_each("flags")
def test_a_command_keeps_its_flags(release, name):
    assert set(release.flags[name]) <= set(survey.flags(name))


@for_each("modules")
def test_a_module_keeps_its_names_and_signatures(release, name):
    skip_without_fortran(name)
    for member_name, recorded in release.modules[name].items():
        member = getattr(importlib.import_module(name), member_name)
        if recorded is not None:
            assert_takes_the_same_calls(recorded, member)


@for_each("methods")
def test_an_object_keeps_its_methods(release, name):
    thing = release.unpickled(name)
    for method, recorded in release.methods[name].items():
        assert_takes_the_same_calls(recorded, getattr(thing, method))


def test_a_correction_excuses_only_what_it_names():
    was = {"slope": 1.0, "slope_err": 0.1, "flags": ["few-rows"], "replicates": {"scatter": [2.0]}}
    now = {"slope": 1.5, "slope_err": 0.2, "flags": [], "replicates": {"scatter": [3.0]}}

    def faults(found, case, **options):
        corrections = [Correction("a reason", cases="*mle*", **options)]
        return [fault.split()[1] for fault in differences(was, found, case, corrections)]

    estimates = ["/slope", "/replicates/scatter/0"]
    assert faults(now, "fit-mle", keys="*_err flags") == estimates
    assert faults(now, "fit-mle", keys="*") == estimates
    assert faults(now, "fit-mle", keys="*", moves_estimates=True) == []
    assert "/slope_err" in faults(now, "fit-mle", keys="flags")
    assert "/slope_err" in faults(now, "fit-york", keys="*")
    del now["slope_err"]
    assert "/slope_err" in faults(now, "fit-mle", keys="*")
