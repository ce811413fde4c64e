"""Sets of small integers as uint64 arrays. The first argument's length sets how many words are read."""

import numpy as np

from cliquescope.kernels.intrinsics import each, popcount, words
from cliquescope.kernels.jit import helper

Bitset = np.ndarray
ZERO = np.uint64(0)
ONE = np.uint64(1)


@helper
def words_for(count: int) -> int:
    return (count + 63) >> 6


@helper
def has(bitset: Bitset, item: int) -> bool:
    return bitset[np.uint64(item >> 6)] >> np.uint64(item & 63) & ONE != ZERO


@helper
def add(bitset: Bitset, item: int) -> None:
    bitset[np.uint64(item >> 6)] |= ONE << np.uint64(item & 63)


@helper
def remove(bitset: Bitset, item: int) -> None:
    bitset[np.uint64(item >> 6)] &= ~(ONE << np.uint64(item & 63))


@helper
def clear(bitset: Bitset) -> None:
    for word in words(bitset):
        bitset[word] = ZERO


@helper
def copy(target: Bitset, source: Bitset) -> None:
    for word in words(target):
        target[word] = source[word]


@helper
def intersect(target: Bitset, one: Bitset, other: Bitset) -> None:
    for word in words(target):
        target[word] = one[word] & other[word]


@helper
def unite(target: Bitset, one: Bitset, other: Bitset) -> None:
    for word in words(target):
        target[word] = one[word] | other[word]


@helper
def subtract(target: Bitset, one: Bitset, other: Bitset) -> None:
    for word in words(target):
        target[word] = one[word] & ~other[word]


@helper
def size(bitset: Bitset) -> int:
    total = 0
    for word in words(bitset):
        total += popcount(bitset[word])
    return total


@helper
def count_common(one: Bitset, other: Bitset) -> int:
    total = 0
    for word in words(one):
        total += popcount(one[word] & other[word])
    return total


@helper
def is_subset(one: Bitset, other: Bitset) -> bool:
    extra = ZERO
    for word in words(one):
        extra |= one[word] & ~other[word]
    return extra == ZERO


@helper
def first(bitset: Bitset) -> int:
    """The least member, or -1."""
    for item in each(bitset):
        return item
    return -1
