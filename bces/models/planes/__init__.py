"""The estimators of planes. Each is the `MODEL` of the file here that has its name."""
