"""What replicates that are made from sums cost, for sizing their chunks."""

from ..kernels.moments.work_space import empty_offsets

__all__ = ["LINES_COST", "empty_offsets"]

LINES_COST = 40  # of making a replicate's lines, counted in draws
