"""The engineers' method: the pattern of trains is fixed on the limiting section, and carried outward from it."""

from typing import Any

from msgspec import Struct

from solvers.contract import Monitor, Problem, Result, Status, options_schema, read_options
from solvers.limiting.method import lay_outward
from solvers.paths.board import Board
from solvers.paths.solving import solve_on_board
from solvers.watch import Watch
from timetables.i18n import gettext as _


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
    lay_outward(board, watch)
    board.finish()
    return "finished"


PLANNER = Limiting()
