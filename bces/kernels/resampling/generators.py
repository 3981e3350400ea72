"""The constants of the two random generators."""

# SplitMix64 (Steele, Lea & Flood 2014). A counter goes up by GOLDEN. It is made into a word by
# three shifts, each followed by a product.
GOLDEN = 0x9E3779B97F4A7C15
SHIFTS = 30, 27, 31
FACTORS = 0xBF58476D1CE4E5B9, 0x94D049BB133111EB, 1

# Knuth's subtractive generator, as the old programs had it.
MODULUS = 1_000_000_000
LONG_LAG, SHORT_LAG = 55, 24
