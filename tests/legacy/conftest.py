"""Both builds of the three programs behind one `run` fixture, so each test holds both."""

import io
import itertools
import subprocess
import sys
from pathlib import Path
from typing import NamedTuple

import numpy as np
import pytest

from bces.legacy.programs import PROGRAMS


class Result(NamedTuple):
    status: int
    stdout: str
    stderr: str
    report: str | None

    def numbers(self, label, occurrence=0):
        """The numbers that follow a label in the report."""
        rows = [line for line in self.report.splitlines() if line.lstrip().startswith(label)]
        return [float(word) for word in rows[occurrence].split(label)[1].lstrip(" :").split()]

    def assert_refused(self, *causes):
        assert (self.status, self.report) == (2, None)
        assert self.stderr.count("\n") == 1
        for cause in causes:
            assert cause in self.stderr


def _build(root, folder, flags):
    sources = root / "fortran_ref"
    gfortran = ["gfortran", "-Wall", "-Wextra", "-Werror", *flags]
    subprocess.run([*gfortran, "-c", *sources.glob("*.f")], cwd=folder, check=True)
    for name in PROGRAMS:
        main = sources / "programs" / f"{name}.f"
        subprocess.run([*gfortran, "-o", name, main, *folder.glob("*.o")], cwd=folder, check=True)
    return folder


@pytest.fixture(scope="session")
def executables(root, tmp_path_factory):
    return _build(root, tmp_path_factory.mktemp("optimised"), ["-O2"])


@pytest.fixture(scope="session")
def checked_executables(root, tmp_path_factory):
    """With bounds checks. Without a backtrace, gfortran also leaves an ignored signal ignored."""
    return _build(root, tmp_path_factory.mktemp("checked"), ["-fcheck=all", "-fno-backtrace"])


@pytest.fixture(params=["python", "fortran", "fortran-checked"])
def build(request):
    return request.param


@pytest.fixture
def run(build, request, tmp_path, monkeypatch, capsys):
    """Run a program in an empty folder, on a table given as text or as rows of numbers."""
    monkeypatch.chdir(tmp_path)

    def start(program, answers):
        if build == "python":
            monkeypatch.setattr(sys, "stdin", io.TextIOWrapper(io.BytesIO(answers.encode())))
            return PROGRAMS[program].main([]), *capsys.readouterr()
        name = "executables" if build == "fortran" else "checked_executables"
        command = request.getfixturevalue(name) / program
        done = subprocess.run(command, input=answers.encode(), capture_output=True, timeout=120)
        return done.returncode, done.stdout.decode(), done.stderr.decode()

    def run(program, table=None, count=20, seed=1, *, answers=None, report="report.txt"):
        if isinstance(table, str):
            Path("input.dat").write_bytes(table.encode())
        elif table is not None:
            np.savetxt("input.dat", table)
        if answers is None:
            answers = f"input.dat\n{report}\n{count}\n{seed}\n"
        outcome = start(program, answers)
        return Result(
            *outcome, Path(report).read_bytes().decode() if Path(report).is_file() else None
        )

    return run


@pytest.fixture(params=list(PROGRAMS))
def program(request):
    return request.param


@pytest.fixture
def table_for():
    """Simulated rows for a program, with a positive slope and uncorrelated errors."""

    def table_for(program, n=40):
        rng = np.random.default_rng(n)
        x = rng.uniform(0, 10, n)
        y, errors = 1 + 2 * x + rng.normal(size=n), rng.uniform(0.05, 0.2, (2, n))
        columns = {"x": x, "xerr": errors[0], "y": y, "yerr": errors[1], "cov": np.zeros(n)}
        return np.column_stack([columns[name] for name in PROGRAMS[program].columns])

    return table_for


@pytest.fixture(scope="session")
def resamples():
    """Knuth's generator as the original used it, written out plainly: rows counted from 0."""

    def resamples(n, count, seed):
        v = [(161803398 - abs(seed)) % 10**9, 1]
        for _ in range(53):
            v.append((v[-2] - v[-1]) % 10**9)
        x = {55: v[0]} | {21 * i % 55: v[i] for i in range(1, 55)}
        for k in itertools.islice(itertools.count(56), 220 + n * count):
            x[k] = (x[k - 55] - x[k - 24]) % 10**9
        draws = np.array([x[276 + i] for i in range(n * count)], np.float32)
        rows = (draws * np.float32(1e-9) * np.float32(n) + np.float32(1)).astype(int)
        return rows.reshape(count, n) - 1

    return resamples
