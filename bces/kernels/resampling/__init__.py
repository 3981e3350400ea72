"""The random streams, the rows that they draw, and summaries of replicates."""
