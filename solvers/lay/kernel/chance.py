"""xorshift64*, with its state in the caller's hands so that threads and runs do not share it."""

import numpy as np

from solvers.compiling import compiled
from solvers.lay.kernel.layout import Desk


@compiled
def uniform(desk: Desk) -> float:
    state = desk.chance[0]
    state ^= state >> np.uint64(12)
    state ^= state << np.uint64(25)
    state ^= state >> np.uint64(27)
    desk.chance[0] = state
    return float((state * np.uint64(0x2545F4914F6CDD1D)) >> np.uint64(11)) / 2.0**53


@compiled
def below(desk: Desk, limit: int) -> int:
    return int(uniform(desk) * limit)
