"""Columns by formula. This is loaded only when an option holds an expression.

The flow: text -> a tree (syntax) -> a Formula, whose names are columns and whose units agree
(binding, dimensions) -> values and derivatives (evaluation) -> errors and limits (propagation).
"""
