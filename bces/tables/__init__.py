"""Files to columns.

The flow: bytes -> a Grid of cells (formats/) -> roles, rows and numbers (columns/) -> a Table
(reading, and choice among several). Both halves use names, units and messages.
"""

from .reading import read_plane, read_table
from .table import LeftOut, PlaneTable, Table

__all__ = ["LeftOut", "PlaneTable", "Table", "read_plane", "read_table"]
