"""The simulations behind the figures in the manual."""
