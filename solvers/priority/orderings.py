"""Lays all the requests afresh in one order after another. Higher priority always goes first."""

from collections.abc import Iterator
from random import Random

from solvers.paths.board import Board
from solvers.paths.gaps import NEVER
from solvers.watch import Watch
from timetables.model import Request

# The rest of the planner's work goes to reordering neighbours, which gains more on long lines.
_SHARE_OF_WORK = 0.25
_ADAPTIVE_ORDERINGS = 8


def try_orderings(board: Board, watch: Watch, chance: Random) -> None:
    for ordering in _orderings(board, chance):
        board.change_to({})
        for request in board.by_priority(ordering):
            board.lay(request)
        board.keep_if_best()
        if watch.used >= _SHARE_OF_WORK:
            break
    board.return_to_best()


def _orderings(board: Board, chance: Random) -> Iterator[list[Request]]:
    """Each is laid before the next is asked for, so the adaptive ones can read the board."""
    by_time = sorted(board.requests, key=lambda request: (request.earliest, request.latest))
    yield by_time
    # One direction first, which then runs unhindered; then the other first.
    yield sorted(by_time, key=lambda request: (request.from_, request.to))
    yield sorted(by_time, key=lambda request: (request.to, request.from_))
    yield sorted(by_time, key=lambda request: (request.latest - request.earliest, -request.latest))
    ordering = chance.sample(by_time, len(by_time))
    for _round in range(_ADAPTIVE_ORDERINGS):
        delays = {id: path.delay for id, path in board.paths.items()}
        worst = sorted(ordering, key=lambda request: -delays.get(request.id, NEVER))
        front = worst[: max(len(ordering) - len(delays), len(ordering) // 8, 1)]
        moved = {request.id for request in front}
        ordering = front + [request for request in ordering if request.id not in moved]
        yield ordering
