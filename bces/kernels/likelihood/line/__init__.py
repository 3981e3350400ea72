"""The tuned loops for one predictor. Each stands in for a general helper, as `variants` lists."""
