"""BCES and OLS, from the moments of the data: fits, influences and replicates."""
