"""Straight-line fits with measurement errors and intrinsic scatter (Akritas & Bershady 1996)."""

from .exceptions import DataError, FitWarning

__all__ = ["DataError", "FitWarning"]
