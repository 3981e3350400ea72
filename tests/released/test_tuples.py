"""Named tuples unpack as in release 1.1, though they have gained fields."""

import pickle

import numpy as np
from numpy.testing import assert_allclose, assert_equal

import bces
from bces.sample import Axis, Flag


def test_a_lines_sample_has_its_ten_items(draw):
    given = draw()
    sample = bces.fit(**given, weights=np.arange(1, 41), pivot=2).sample
    data, x_axis, y_axis, n_given, *others = sample
    assert_equal(data, [given["x"] - 2, *(given[name] for name in ("xerr", "y", "yerr", "cov"))])
    assert (x_axis, y_axis, n_given) == (Axis("x", pivot=2), Axis("y"), 40) == sample[1:4]
    assert others == [None, (), None, None, (), None]
    assert list(sample._asdict())[:2] == ["data", "x_axis"]
    changed = pickle.loads(pickle.dumps(sample._replace(data=2 * data, x_axis=Axis("mass"))))
    assert_equal(changed.y, 2 * given["y"])
    assert changed.names == ("mass", "y")
    assert_allclose(changed.weights, np.arange(1, 41) / 40)


def test_a_planes_sample_has_its_eight_items():
    X, y = [[0, 0], [1, 0], [0, 1], [1, 1]], [1, 3, 4, 8]
    sample = bces.fit_plane(X, y, yerr=0.3).sample
    data, x_axes, *others = sample
    assert_allclose(data[[2, -1]], [y, [0.09] * 4])
    assert (x_axes, others) == ((Axis("x1"), Axis("x2")), [Axis("y"), 4, None, (), None, ()])
    assert_allclose(sample._replace(data=4 * data).data, 4 * data)


def test_an_origin_and_a_flag_keep_their_later_fields_out_of_their_items(example):
    table = bces.read_table(example, x="magnitude", y="2 * colour")
    origin = bces.fit_table(table).sample.origin
    assert (len(origin), origin[2], origin[-1]) == (8, 60, None)
    assert pickle.loads(pickle.dumps(origin)).expressions["y"]["columns"] == ["colour"]
    flag = Flag("outliers", ("y|x",), "cause", "advice", (3,), axis=1)._replace(rows=(4,))
    assert (list(flag), flag.axis) == (["outliers", ("y|x",), "cause", "advice", (4,)], 1)
