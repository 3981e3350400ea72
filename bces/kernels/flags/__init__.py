"""The tests behind the flags. docs/trust.md has their thresholds, and how well they work."""
