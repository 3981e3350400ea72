"""Columns that mark rows as limits."""
