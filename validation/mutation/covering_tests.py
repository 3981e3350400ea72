"""Running pytest in a fork: to note which tests run each line, or to try some in a given order."""

import importlib
import multiprocessing
import os
import signal
import sys
import time
from collections import defaultdict
from collections.abc import Iterator
from multiprocessing.connection import Connection
from pathlib import Path
from typing import Any

import pytest
from coverage import Coverage

_SLOW_IMPORTS = (
    *("astropy.io.fits", "astropy.io.votable", "astropy.table", "hypothesis", "matplotlib.pyplot"),
    *("numba", "openpyxl", "pandas", "scipy.stats"),
)


class Run:
    """A pytest plugin. After `in_a_fork`, `failure` names the first, or is empty."""

    failure = ""

    def in_a_fork(self, checkout: Path, arguments: list[str], limit: float | None = None) -> None:
        """This process imports the libraries once for all runs, and never the package itself."""
        for name in _SLOW_IMPORTS:
            importlib.import_module(name)
        reader, writer = multiprocessing.Pipe(duplex=False)
        if not (child := os.fork()):
            try:
                self._run(checkout, arguments, writer)
            finally:
                os._exit(0)
        writer.close()
        try:
            vars(self).update(reader.recv() if reader.poll(limit) else {"failure": "a hang"})
        except EOFError:
            self.failure = "a crash"
        finally:
            os.killpg(child, signal.SIGKILL)
            os.waitpid(child, 0)

    def _run(self, checkout: Path, arguments: list[str], results: Connection) -> None:
        os.setsid()
        os.chdir(checkout)
        sys.path[0] = os.environ["PYTHONPATH"] = str(checkout)
        for stream in (sys.stdout, sys.stderr):
            os.dup2(os.open(os.devnull, os.O_WRONLY), stream.fileno())
        status = pytest.main(["-xq", "--tb=no", *arguments], plugins=[self])
        if status not in (pytest.ExitCode.OK, pytest.ExitCode.NO_TESTS_COLLECTED):
            self.failure = self.failure or f"pytest stops with status {status:d}"
        results.send(vars(self))

    def pytest_exception_interact(self, node: pytest.Item | pytest.Collector) -> None:
        self.failure = self.failure or node.nodeid


class Trial(Run):
    def __init__(self, tests: list[str]) -> None:
        self.tests = tests

    @pytest.hookimpl(trylast=True)
    def pytest_collection_modifyitems(self, items: list[pytest.Item]) -> None:
        by_name = {item.nodeid: item for item in items}
        items[:] = [by_name[name] for name in self.tests if name in by_name]


class Survey(Run):
    def __init__(self) -> None:
        self.seconds: dict[str, float] = {}
        self.tests_by_line: dict[str, dict[int, set[str]]] = {}
        self._tests_by_context: dict[str, set[str]] = defaultdict(set)

    def pytest_sessionstart(self) -> None:
        self._coverage = Coverage(data_file=None, include=["bces/*"], omit=["bces/kernels/*"])
        self._coverage.set_option("run:core", "ctrace")  # the one that tells the tests apart
        self._coverage.start()

    @pytest.hookimpl(wrapper=True)
    def pytest_runtest_protocol(self, item: Any) -> Iterator[None]:
        for context in (item.nodeid, *item.fixturenames):
            self._tests_by_context[context].add(item.nodeid)
        self._test, start = item.nodeid, time.perf_counter()
        self._coverage.switch_context(self._test)
        result = yield
        self.seconds[self._test] = time.perf_counter() - start
        return result

    @pytest.hookimpl(wrapper=True)
    def pytest_fixture_setup(self, fixturedef: Any) -> Iterator[None]:
        """A shared fixture runs once, on behalf of all the tests that use it."""
        if fixturedef.scope == "function":
            return (yield)
        self._coverage.switch_context(fixturedef.argname)
        try:
            return (yield)
        finally:
            self._coverage.switch_context(self._test)

    def pytest_sessionfinish(self, session: pytest.Session) -> None:
        self._coverage.stop()
        data = vars(self).pop("_coverage").get_data()
        for path in data.measured_files():
            self.tests_by_line[str(Path(path).relative_to(session.config.rootpath))] = {
                line: {test for context in contexts for test in self._tests_by_context[context]}
                for line, contexts in data.contexts_by_lineno(path).items()
            }

    def tests_for(self, path: str, lines: range) -> list[str]:
        """Those that run these lines, or else any line of the file, or else all; fastest first."""
        by_line = self.tests_by_line.get(path, {})
        choices = ({test for n in each for test in by_line.get(n, ())} for each in (lines, by_line))
        return sorted(next(filter(None, choices), self.seconds), key=self.seconds.__getitem__)
