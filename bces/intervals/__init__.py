"""Confidence intervals, from plain numbers and arrays."""
