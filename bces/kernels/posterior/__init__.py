"""A Markov chain on the posterior of Kelly's (2007) model. docs/posterior.md has the method."""
