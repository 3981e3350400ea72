"""From a seed to the key of the default stream, which is a hash of the seed's hexadecimal digits.

Hashing sends neighbouring seeds to unrelated places in the sequence. Compiled code cannot call
hashlib, so `hash_seed` is BLAKE2b (RFC 7693) for a message of one block and a digest of 8 bytes.
"""

from typing import Annotated

import numpy as np

from ..runtime.compiler import Kernel, Word, jit
from ..runtime.source import ArrayKind

Words = Annotated[np.ndarray, ArrayKind("uint64", 1, writable=True)]

HASH_SPACE = 32  # words: the state, and then the message
_STATE_WORDS = 16
_ROUNDS = 12
_PARAMETERS = np.uint64(0x01010008)  # a depth and a fan-out of 1, no key, and 8 bytes of digest
_INITIAL = np.array(
    [
        *(0x6A09E667F3BCC908, 0xBB67AE8584CAA73B, 0x3C6EF372FE94F82B, 0xA54FF53A5F1D36F1),
        *(0x510E527FADE682D1, 0x9B05688C2B3E6C1F, 0x1F83D9ABFB41BD6B, 0x5BE0CD19137E2179),
    ],
    np.uint64,
)


def _hexadecimal_table(text: str) -> np.ndarray:
    return np.array([[int(digit, 16) for digit in row] for row in text.split()])


# The order in which each round takes the words of the message.
_ORDERS = _hexadecimal_table(
    "0123456789abcdef ea489fd61c02b753 b8c052fdae367194 7931dcbe265a40f8 905724afe1bc683d "
    "2c6a0b834d75fe19 c51fed4a0763928b db7ec13950f4862a 6fe9b308c2d714a5 a2847615fb9e3cd0"
)
# The four words of the state that each step of a round mixes: its columns, and its diagonals.
_QUARTETS = _hexadecimal_table("048c 159d 26ae 37bf 05af 16bc 278d 349e")
_DIGITS, _MINUS = np.array(list(b"0123456789abcdef"), np.uint64), np.uint64(ord("-"))


def key_of(seed: int) -> np.uint64:
    import hashlib  # slow to load, and a plain fit has no use for it

    digest = hashlib.blake2b(b"%x" % seed, digest_size=8).digest()
    return np.uint64(int.from_bytes(digest, "little"))


@jit
def _write_seed(size: np.uint64, is_negative: bool, message: np.ndarray) -> int:
    """As `b"%x" % seed` does, into words that start as 0. Gives the number of bytes."""
    digits = 1
    while digits < 16 and size >> np.uint64(4 * digits):
        digits += 1
    length = digits + 1 if is_negative else digits
    if is_negative:
        message[0] = _MINUS
    for digit in range(digits):
        place, value = length - 1 - digit, (size >> np.uint64(4 * digit)) & np.uint64(15)
        message[place // 8] |= _DIGITS[value] << np.uint64(8 * (place % 8))
    return length


@jit
def _rotated(word: np.uint64, bits: int) -> np.uint64:
    return (word >> np.uint64(bits)) | (word << np.uint64(64 - bits))


@jit
def _mix(state: np.ndarray, step: int, word: np.uint64, first_turn: int, second_turn: int) -> None:
    """Half of the function G."""
    a, b, c, d = _QUARTETS[step, 0], _QUARTETS[step, 1], _QUARTETS[step, 2], _QUARTETS[step, 3]
    state[a] += state[b] + word
    state[d] = _rotated(state[d] ^ state[a], first_turn)
    state[c] += state[d]
    state[b] = _rotated(state[b] ^ state[c], second_turn)


@Kernel
def hash_seed(size: Word, is_negative: bool, zeros: Words) -> np.uint64:
    """`key_of` the seed that has this size and sign."""
    state, message = zeros[:_STATE_WORDS], zeros[_STATE_WORDS:]
    for i in range(_STATE_WORDS):
        state[i] = _INITIAL[i % _INITIAL.size]
    state[0] ^= _PARAMETERS
    start = state[0]
    state[12] ^= np.uint64(_write_seed(size, is_negative, message))
    state[14] = ~state[14]  # this is the last block
    for turn in range(_ROUNDS):
        order = turn % _ORDERS.shape[0]
        for step in range(_QUARTETS.shape[0]):
            _mix(state, step, message[_ORDERS[order, 2 * step]], 32, 24)
            _mix(state, step, message[_ORDERS[order, 2 * step + 1]], 16, 63)
    return start ^ state[0] ^ state[8]
