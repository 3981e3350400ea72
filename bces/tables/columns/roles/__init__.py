"""Which columns are x, y and their errors."""
