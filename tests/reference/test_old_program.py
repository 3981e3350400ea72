"""An old user's program, linked as fortran_ref/README.md says, gives the original's numbers."""

import json
import re
import subprocess
from pathlib import Path

import numpy as np
import pytest
from numpy.testing import assert_allclose, assert_array_equal

from bces import reference
from tests.reference.likelihood_by_hand import simulated


@pytest.fixture(scope="module")
def build(root, tmp_path_factory):
    """A folder that holds libbces.a."""
    build = tmp_path_factory.mktemp("old_user")
    (build / "fortran_ref").symlink_to(root / "fortran_ref")
    line = re.search(r"```sh\n(.*)\n```", (root / "fortran_ref" / "README.md").read_text())[1]
    subprocess.run(line.replace(" -c ", " -fcheck=all -c "), shell=True, cwd=build, check=True)
    return build


def linked(build, name):
    program, source = build / name, Path(__file__).with_name(f"{name}.f")
    subprocess.run(["gfortran", source, build / "libbces.a", "-o", program], check=True)
    return program


def output(program, text):
    done = subprocess.run([program], input=text, capture_output=True, text=True, check=True)
    assert done.stderr == ""
    return {line[0]: np.array(line[1:], float) for line in map(str.split, done.stdout.splitlines())}


@pytest.fixture(scope="module")
def run(root, build):
    """Gives, for a recorded run: its five columns, its values.json, and the program's output."""
    program = linked(build, "old_user")

    def run(name, columns):
        folder = root / "validation" / "recorded" / name
        recorded = json.loads((folder / "values.json").read_text())
        rows = np.zeros((recorded["n"], 5))
        rows[:, columns] = np.loadtxt(folder / "input.dat")
        numbers = [recorded["n"], recorded["nsim"], recorded["seed"], *rows.ravel().tolist()]
        text = "\n".join([" ".join(map(str, numbers[:3])), *map(str, numbers[3:])]) + "\n"
        return rows.T, recorded, output(program, text)

    return run


def joined(fit, *keys):
    return np.hstack([fit[key] for key in keys])


def test_bess_and_its_bootstrap(run):
    (x, _, y, _, _), recorded, printed = run("bces_regress-negative-skewed", range(5))
    fit = recorded["fit"]
    assert_allclose(printed["BESS"], joined(fit, "a", "b", "avar", "bvar", "bvar_ifab_3_4"), 1e-10)
    assert_allclose(printed["BOOTSPBEC"], recorded["bootstrap"]["b_mean"], 1e-10)
    xi, zeta = printed["XI"].reshape(4, -1), printed["ZETA"].reshape(4, -1)
    assert_allclose(xi.var(axis=1) / x.size, fit["bvar"], 1e-10)
    assert_allclose(zeta, y - np.outer(fit["b"], x) - x.mean() * xi, 1e-10)


def test_wlss_and_its_bootstrap(run):
    (x, _, y, _, _), recorded, printed = run("wls_regress-tolman", [0, 2, 3])
    assert_allclose(
        printed["WLSS"], joined(recorded["fit"], "a", "avar", "b", "bvar", "evar"), 1e-10
    )
    assert_allclose(printed["BOOTSPE"], recorded["bootstrap"]["b_mean"], 1e-10)
    assert_allclose(printed["RES"], y - np.polyval(np.polyfit(x, y, 1), x), atol=1e-12)


def test_sixlin_its_bootstrap_and_datstt(run):
    (x, _, y, _, _), recorded, printed = run("slopes-negative-skewed", [0, 2])
    assert_allclose(printed["SIXLIN"], joined(recorded["fit"], "a", "siga", "b", "sigb"), 1e-10)
    assert_allclose(printed["BOOTSP"], recorded["bootstrap"]["b_mean"], 1e-10)
    covariance, correlation = np.cov(x, y, bias=True)[0, 1], np.corrcoef(x, y)[0, 1]
    moments = [x.mean(), x.var(), y.mean(), y.var(), covariance, correlation]
    assert_allclose(printed["DATSTT"], moments, 1e-12)


def test_the_stream_seeds_itself_and_the_inputs_are_untouched(run, root):
    columns, recorded, printed = run("bces_regress-colour-magnitude", range(5))
    stream = json.loads((root / "validation" / "recorded" / "stream.json").read_text())
    integers = np.array(stream["first_integers"][str(recorded["seed"])], np.float32)
    assert_array_equal(printed["RAN3"], integers * np.float32(1e-9))
    assert_allclose(printed["BOOTSPBEC"], recorded["bootstrap"]["b_mean"], 1e-10)
    assert printed["ISEED"] == 1
    assert_array_equal(printed["INPUT"], columns.T.ravel())
    assert np.isnan(printed["OVERRUN"]).tolist() == [True] * 4


def test_arrays_may_be_larger_than_their_contents(build):
    data, rows = simulated(0, 20, 2, ()), np.r_[0:17, 2, 2, 5]
    X, y, cov = data["X"], data["y"], data["cov"]
    parts = [[20], np.column_stack([X, y]), cov, np.arange(1, 21), rows + 1]
    text = "".join(f"{number}\n" for part in parts for number in np.ravel(part).tolist())
    printed = output(linked(build, "oversized_arrays"), text)

    moments, mle = (
        reference.fit_plane(X[rows], y[rows], cov=cov[rows], model=name) for name in ("bces", "mle")
    )
    orthogonal = [*moments.slopes[1], moments.intercept[1]]
    expected = {
        "PLFIT": [*orthogonal, moments.covariance[1, 1, 2]],
        "PLFITX": [*orthogonal, moments.covariance[1, 1, 2]],
        "PLREPX": [*orthogonal, moments.covariance[1, 1, 1]],
        "MLFITX": [*mle.slopes[1], mle.intercept[1], mle.covariance[1, 1, 2]],
        "MLREPX": [*mle.slopes[0], mle.intercept[0], mle.log_likelihood],
        "SHORT": [np.nan],
    }
    for name, values in expected.items():
        assert_allclose(printed[name], values, 1e-11, err_msg=name)


def test_the_manuals_program_tells_which_bess_it_is_linked_to(root, build):
    page = (root / "docs" / "migrating.md").read_text()
    program = re.search(r"```fortran\n(.*?)```", page, re.DOTALL)[1]
    # An earlier BESS squares the fifth column.
    for fifth, slope in [("0.5D0", 1.0), ("0.25D0", 1.5)]:
        (build / "which.f").write_text(program.replace("3*0.5D0", f"3*{fifth}"))
        subprocess.run(["gfortran", "which.f", "libbces.a", "-o", "which"], cwd=build, check=True)
        assert_allclose(float(subprocess.check_output([build / "which"])), slope)
