"""The engineers' method: fix the pattern of trains on the limiting section, and work outward from it."""

from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

from msgspec import Struct

from solvers.contract import Monitor, Problem, Result, Status, options_schema, read_options
from solvers.limiting.flows import main_flow, waiting_districts
from solvers.limiting.method import lay_ahead_of, lay_outward
from solvers.limiting.widening import Widening
from solvers.paths.board import Board, score
from solvers.paths.solving import solve_on_board
from solvers.watch import Watch
from timetables.i18n import gettext as _
from timetables.model import Request


class Options(Struct, frozen=True, forbid_unknown_fields=True):
    pass


class Limiting:
    name = "limiting"

    def title(self) -> str:
        return _("Limiting section")

    def summary(self) -> str:
        return _(
            "The engineers' method: fixes the pattern of trains on the hardest section and works outward "
            "from it. Best on a single-track line that is filled to capacity."
        )

    def options_schema(self) -> dict[str, Any]:
        return options_schema(Options)

    def solve(self, problem: Problem, monitor: Monitor) -> Result:
        read_options(problem, Options)
        watch = Watch(monitor, problem.time_limit)
        return solve_on_board(problem, watch, lambda board: _search(board, watch))


def _search(board: Board, watch: Watch) -> Status:
    """Each district keeps the better of an even pattern and one that bends round the fixed trains."""
    districts = list(waiting_districts(board))
    for requests in districts:
        with _afresh(board, requests) as district:
            lay_outward(district, watch)
            district.finish()
    for requests in districts:
        if flow := main_flow(board, requests):
            with _afresh(board, requests) as district:
                lay_ahead_of(flow, requests, district)
                Widening(district, flow).lay()
                district.finish()
    board.finish()
    return "finished"


@contextmanager
def _afresh(board: Board, requests: list[Request]) -> Iterator[Board]:
    """An empty board for these requests. Even if interrupted, its paths replace theirs if they are better."""
    old = {request.id: board.lift(request.id) for request in requests if request.id in board.paths}
    district = Board(requests, board.finder)
    try:
        yield district
    finally:
        district.keep_if_best()
        district.change_to({})
        for path in max(old, district.best, key=score).values():
            board.put(path)
        board.keep_if_best()


PLANNER = Limiting()
