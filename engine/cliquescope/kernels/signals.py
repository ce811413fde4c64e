"""The cells through which a running kernel is stopped and reports its progress."""

import numpy as np

from cliquescope.kernels.intrinsics import load_shared
from cliquescope.kernels.jit import helper

Signal = np.ndarray
STOP, DONE, TOTAL = range(3)


class Stopped(Exception):
    """Work was abandoned because its signal was raised."""


def new_signal() -> Signal:
    return np.zeros(3, np.int64)


def raise_if_stopped(signal: Signal) -> None:
    """Call after each interruptible kernel: what it left is unfinished."""
    if signal[STOP]:
        raise Stopped


@helper
def interrupted(signal: Signal, done: int, total: int) -> bool:
    """Report progress, and tell whether the kernel must return now."""
    signal[DONE] = done
    signal[TOTAL] = total
    return load_shared(signal) != 0
