"""The commands that the manual gives, wherever their modules live."""

import importlib
import re
import subprocess
import sys

import pytest

from validation.short_commands import MODULES


def test_every_command_in_the_manual_has_a_module(root):
    manual = "".join(page.read_text() for page in (root / "docs").rglob("*.md"))
    commands = set(re.findall(r"python -m (validation(?:\.\w+)+)", manual))
    assert commands >= MODULES.keys()
    for command in commands:
        path = root.joinpath(*MODULES.get(command, command).split("."))
        assert path.with_suffix(".py").is_file() or (path / "__main__.py").is_file(), command


def test_a_short_name_runs_its_module_with_the_arguments(root):
    command = [sys.executable, "-m", "validation.suite_mutation", "--count", "many"]
    done = subprocess.run(command, cwd=root, capture_output=True, text=True)
    assert done.returncode == 2
    assert "--count: invalid int value: 'many'" in done.stderr


def test_a_short_name_cannot_be_imported():
    with pytest.raises(ImportError, match=r"import validation\.studies\.coverage"):
        importlib.import_module("validation.coverage")
