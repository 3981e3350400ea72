"""Files to columns.

The flow: bytes -> a Grid of cells (formats/) -> roles, rows and numbers (columns/) -> a Table
(reading). Both halves use names, units and messages.
"""

from .reading import read_table
from .table import LeftOut, Table

__all__ = ["LeftOut", "Table", "read_table"]
