"""A pytest plugin that notes which tests run each line, or runs the chosen tests in their order."""

import json
import time
from collections.abc import Iterator
from pathlib import Path

import pytest

# In the folder where pytest runs.
SURVEY, CHOSEN = "survey.json", "chosen.json"


def pytest_addoption(parser: pytest.Parser) -> None:
    parser.addoption("--survey", action="store_true", help=f"write {SURVEY}; else read {CHOSEN}")


def pytest_configure(config: pytest.Config) -> None:
    config.pluginmanager.register(_Survey() if config.getoption("survey") else _Choice())


class _Survey:
    def __init__(self) -> None:
        from coverage import Coverage

        self.seconds: dict[str, float] = {}
        self.coverage = Coverage(data_file=None, include=["bces/*"], omit=["bces/kernels/*"])
        self.coverage.set_option("run:core", "ctrace")  # the one that tells the tests apart
        self.coverage.start()

    @pytest.hookimpl(wrapper=True)
    def pytest_runtest_protocol(self, item: pytest.Item) -> Iterator[None]:
        self.coverage.switch_context(item.nodeid)
        start = time.perf_counter()
        result = yield
        self.seconds[item.nodeid] = time.perf_counter() - start
        return result

    def pytest_sessionfinish(self, session: pytest.Session) -> None:
        self.coverage.stop()
        data = self.coverage.get_data()
        lines = {
            str(Path(path).relative_to(session.config.rootpath)): data.contexts_by_lineno(path)
            for path in data.measured_files()
        }
        Path(SURVEY).write_text(json.dumps({"seconds": self.seconds, "lines": lines}))


class _Choice:
    @pytest.hookimpl(trylast=True)
    def pytest_collection_modifyitems(self, items: list[pytest.Item]) -> None:
        by_name = {item.nodeid: item for item in items}
        items[:] = [
            by_name[name] for name in json.loads(Path(CHOSEN).read_text()) if name in by_name
        ]
