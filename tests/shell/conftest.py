from types import SimpleNamespace

import pytest

from bces.cli import main


@pytest.fixture
def run(capsys):
    def command(*arguments):
        status = main([str(argument) for argument in arguments])
        out, err = capsys.readouterr()
        return SimpleNamespace(status=status, out=out, err=err)

    return command


@pytest.fixture(scope="session")
def example(root):
    return root / "examples" / "colour_magnitude.dat"
