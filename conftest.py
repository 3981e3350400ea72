"""How the examples in the package's docstrings are run."""

import sys

import numpy as np
import pytest


def pytest_ignore_collect(collection_path, config):
    """The scripts and helpers among the tests are not searched for examples."""
    among_tests = config.rootpath / "tests" in collection_path.parents
    if among_tests and collection_path.suffix == ".py":
        return None if collection_path.name.startswith("test_") else True
    return None


def pytest_collection_modifyitems(items):
    for item in items:
        if isinstance(item, pytest.DoctestItem):
            item.add_marker(pytest.mark.filterwarnings("ignore::bces.FitWarning"))


@pytest.fixture(autouse=True)
def _surroundings_of_an_example(request):
    """An example runs in a scratch folder that has examples/, and NumPy's scalars print bare."""
    if not isinstance(request.node, pytest.DoctestItem):
        yield
        return
    folder, patch = map(request.getfixturevalue, ("tmp_path", "monkeypatch"))
    (folder / "examples").symlink_to(request.config.rootpath / "examples")
    patch.chdir(folder)
    patch.setenv("MPLBACKEND", "agg")
    with np.printoptions(legacy=False if np.__version__.startswith("1.") else "1.25"):
        yield
    if pyplot := sys.modules.get("matplotlib.pyplot"):
        pyplot.close("all")
