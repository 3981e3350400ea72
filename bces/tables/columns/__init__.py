"""A grid of cells to the roles, the units and the rows of a fit."""
