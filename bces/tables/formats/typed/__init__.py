"""Formats whose columns have types of their own: NumPy's, astropy's and those in memory."""
