"""Deliberate faults, which show what the parity suite and the tests can catch."""
