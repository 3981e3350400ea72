"""When a fit cannot be trusted: the tests that find it out, and the words that say why."""
