"""Lehmer random numbers, with their state on the desk so that threads do not share it."""

from typing import Final

from solvers.compiling import compiled
from solvers.repair.kernel.layout import Desk

MODULUS: Final = 2**31 - 1


@compiled
def uniform(desk: Desk) -> float:
    """Above 0 and below 1."""
    desk.chance = desk.chance * 48271 % MODULUS
    return desk.chance / MODULUS


@compiled
def below(desk: Desk, limit: int) -> int:
    return int(uniform(desk) * limit)
