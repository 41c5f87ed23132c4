"""Compiles the kernel, or loads it from disk: `python -m solvers.repair.warming`."""

from functools import cache

from solvers.repair.kernel.anneal import RETURN_TO_BEST, perform
from solvers.repair.records import empty_model


@cache
def warm_up() -> None:
    perform(empty_model(), RETURN_TO_BEST, 0, 0.0)


if __name__ == "__main__":
    warm_up()
