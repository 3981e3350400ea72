"""What a fit can test: its correlation, and its fixed values."""
