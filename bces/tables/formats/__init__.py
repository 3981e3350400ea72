"""Bytes to a grid of cells, with one reader for each format. Nothing here chooses a column."""
