"""How a function becomes machine code, or runs without. Nothing here is statistical."""
