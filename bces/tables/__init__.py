"""Files to columns.

The flow: bytes (source) -> a Grid of cells (formats, and one reader for each) -> the columns to
use (roles) -> numbers (numbers, units) -> a Table (reading).
"""

from .reading import read_table
from .table import LeftOut, Table

__all__ = ["LeftOut", "Table", "read_table"]
