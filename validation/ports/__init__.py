"""Judge other people's code for BCES, in any language, and name the cause of a failure."""
