"""The likelihood fit, for any number of predictors. docs/likelihood.md defines it.

`fit` puts the rows in a `frame`, and `maximum/` finds the highest maximum. `relations` and
`errors` turn that into lines or planes, and `profile` serves their intervals.
Those are written once. What they climb is chosen in `variants`:

- `sums` is the plain likelihood, for any number of predictors;
- `line/` has the tuned loops that stand in for it with one predictor;
- `terms/` adds limits, outliers, cuts and scatter that varies, each in a file of its own.
"""
