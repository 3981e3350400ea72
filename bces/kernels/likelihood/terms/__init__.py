"""The terms that real samples add to the likelihood.

A row's likelihood is p(x)·G, where G is that of y given x. G depends on the parameters only through
the mean and the variance of y given x, so a term gives a `Jet`: its value, and its derivatives by
those two. `chain` carries that to the parameters, and `sums` calls each term in turn.
"""
