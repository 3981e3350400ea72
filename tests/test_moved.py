import importlib
import pickle

import numpy as np
import pytest

import bces
from bces import moved, storage


@pytest.mark.parametrize(("old", "new"), moved.MODULES.items())
def test_an_old_path_gives_the_very_module(old, new):
    assert importlib.import_module(old) is importlib.import_module(new)
    assert importlib.import_module(new).__name__ == new


def test_the_package_has_few_loose_modules(root):
    assert len(list((root / "bces").glob("*.py"))) <= 14


@pytest.mark.filterwarnings("ignore::bces.FitWarning")
def test_pickles_name_nothing_of_numpy(draw):
    data = draw()
    fit = bces.fit(**data, model="wbe", clip=3).bootstrap(10, seed=1)
    many = bces.fit_many(data["x"], np.array([data["y"]] * 2))
    for result in (fit, fit["yx"], fit["yx"].replicates, many, bces.compare(fit, fit)):
        stored = pickle.dumps(result)
        assert b"numpy._core" not in stored
        assert b"numpy.core" not in stored


def test_a_newer_format_is_refused():
    with pytest.raises(bces.DataError, match="needs a newer bces"):
        storage.restore(bces.Design, storage.FORMAT + 1, {})
