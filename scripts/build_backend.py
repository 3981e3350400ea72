"""meson-python, with an optional Fortran reference and a plain editable install."""

import sys
from typing import Any

import mesonpy
from mesonpy import build_sdist, get_requires_for_build_sdist, get_requires_for_build_wheel

__all__ = [
    "build_editable",
    "build_sdist",
    "build_wheel",
    "get_requires_for_build_editable",
    "get_requires_for_build_sdist",
    "get_requires_for_build_wheel",
]

Settings = dict[str, Any] | None
get_requires_for_build_editable = get_requires_for_build_wheel


def build_wheel(
    wheel_directory: str, config_settings: Settings = None, metadata_directory: str | None = None
) -> str:
    """A compiler can pass meson's checks and still fail, so only a whole build tells."""
    try:
        return mesonpy.build_wheel(wheel_directory, config_settings)
    except SystemExit:
        if any("reference=enabled" in argument for argument in _setup_arguments(config_settings)):
            raise
    print("The build failed. Trying again without the Fortran reference.", file=sys.stderr)
    return mesonpy.build_wheel(wheel_directory, _with("-Dreference=disabled", config_settings))


def build_editable(
    wheel_directory: str, config_settings: Settings = None, metadata_directory: str | None = None
) -> str:
    """meson-python's own rebuilds on import, with tools that pip has deleted by then."""
    return build_wheel(wheel_directory, _with("-Deditable=true", config_settings))


def _setup_arguments(settings: Settings) -> list[str]:
    given = (settings or {}).get("setup-args", [])
    return [given] if isinstance(given, str) else given


def _with(option: str, settings: Settings) -> Settings:
    return {**(settings or {}), "setup-args": [*_setup_arguments(settings), option]}
