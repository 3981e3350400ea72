"""The site. Its source is the whole checkout, so that links between Markdown files work in both.

sphinx-build --conf-dir docs . build/site
"""

import sys
from pathlib import Path
from typing import Any

sys.path.insert(0, str(Path(__file__).resolve().parents[1]))

from bces.vocabulary import VERSION

project = "bces"
author = copyright = "The bces developers"
release = VERSION

root_doc = "docs/index"
include_patterns = ["README.md", "docs/**", "fortran_ref/README.md"]
exclude_patterns = [".*", "bces", "build", "tests", "validation"]  # not even searched

extensions = ["myst_parser", "sphinx.ext.autodoc", "sphinx.ext.napoleon", "sphinxarg.ext"]
myst_heading_anchors = 4
smartquotes = False  # they would set the two hyphens of an option as a dash

default_role = "literal"  # backticks in a docstring mean code, as in Markdown
autodoc_default_options = {
    "members": True,
    "inherited-members": "Mapping, tuple, dict, BaseException",
}
autodoc_typehints = "none"  # the docstrings say what each argument may be
napoleon_custom_sections = [("Attributes", "params_style")]
napoleon_use_rtype = False
toc_object_entries_show_parents = "hide"

html_theme = "furo"
html_title = f"bces {release}"
html_copy_source = False


def _skip_bare_fields(_app: Any, _what: str, _name: str, member: Any, *_: Any) -> bool | None:
    """A named tuple's docstring describes its fields, whose own say only where they stand."""
    return True if str(member.__doc__).startswith("Alias for field number") else None


def setup(app: Any) -> None:
    app.connect("autodoc-skip-member", _skip_bare_fields)
