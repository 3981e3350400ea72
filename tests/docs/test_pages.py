"""Every `sh` and `python` block of the manual runs, and every link in it leads somewhere."""

import os
import re
import shlex
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

from bces.cli import main

ROOT = Path(__file__).resolve().parents[2]
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").rglob("*.md"))]
WORKED_EXAMPLES = [ROOT / "docs" / "tutorial.md", *sorted((ROOT / "docs" / "how-to").glob("*.md"))]
MOST_WORDS = 21_000


def blocks(page, language):
    return re.findall(rf"^```{language}\n(.*?)^```", page.read_text(), re.MULTILINE | re.DOTALL)


def as_shell(page):
    """One script: the page's shell blocks, then its Python blocks as one program."""
    python = "\n".join(blocks(page, "python"))
    program = f"python - <<'END_OF_PYTHON'\n{python}\nEND_OF_PYTHON\n" if python else ""
    return "\n".join(blocks(page, "sh")) + program


@pytest.mark.parametrize("page", list(filter(as_shell, PAGES)), ids=lambda page: page.name)
def test_the_snippets_run(page, tmp_path):
    shutil.copytree(ROOT / "examples", tmp_path / "examples")
    path = os.pathsep.join([os.path.dirname(sys.executable), os.environ["PATH"]])
    environment = os.environ | {"PATH": path, "PYTHONPATH": str(ROOT), "MPLBACKEND": "Agg"}
    command = ["bash", "-euo", "pipefail", "-c", as_shell(page)]
    result = subprocess.run(command, cwd=tmp_path, env=environment, capture_output=True, text=True)
    assert result.returncode == 0, result.stderr


def test_the_readme_shows_what_its_first_command_prints(capsys, monkeypatch):
    monkeypatch.chdir(ROOT)
    main(["fit", "examples/colour_magnitude.dat"])
    assert blocks(ROOT / "README.md", "text")[0] in capsys.readouterr().out


@pytest.mark.parametrize("page", WORKED_EXAMPLES, ids=lambda page: page.name)
def test_each_worked_example_shows_what_its_commands_print(run, monkeypatch, tmp_path, page):
    """Warnings come first, and are folded. Three dots stand for what is left out."""
    (tmp_path / "examples").symlink_to(ROOT / "examples")
    monkeypatch.chdir(tmp_path)
    steps = blocks(page, "console")
    assert steps
    for step in steps:
        command, _, shown = step.replace(" \\\n", " ").partition("\n")
        done = run(*shlex.split(command.removeprefix("$ bces ")))
        pattern = ".*".join(map(re.escape, " ".join(shown.split()).split("...")))
        assert re.fullmatch(pattern, " ".join((done.err + done.out).split())), done.err + done.out
    for figure in re.findall(r"\]\((\S+\.png)\)", page.read_text()):
        assert (tmp_path / figure).read_bytes().startswith(b"\x89PNG")


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_the_links_lead_somewhere(page):
    for name, anchor in re.findall(r"\]\((?!https?:)([^)#\s]*)#?([^)\s]*)\)", page.read_text()):
        target = page.parent / name if name else page
        assert target.exists(), name
        if anchor:
            headings = re.findall(r"^#+ (.*)", target.read_text(), re.MULTILINE)
            assert anchor in [re.sub(r"[^\w -]", "", h).lower().replace(" ", "-") for h in headings]


def test_the_manual_stays_short_enough_to_read():
    words = {str(page.relative_to(ROOT)): len(page.read_text().split()) for page in PAGES}
    assert sum(words.values()) <= MOST_WORDS, words
