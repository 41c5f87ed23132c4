"""The default planner: ruin and recreate under annealing, with its inner loops compiled."""

from typing import Any

from solvers.contract import Monitor, Problem, Result, Status, options_schema, read_options
from solvers.lay.options import Options
from solvers.paths.board import Board
from solvers.paths.solving import solve_on_board
from solvers.watch import Watch
from timetables.i18n import gettext as _


class Lay:
    name = "lay"

    def title(self) -> str:
        return _("Best paths")

    def summary(self) -> str:
        return _(
            "The usual choice: lifts a few neighbouring paths and lays them again, many thousands of "
            "times a second, for as many paths as fit and the least travel time."
        )

    def options_schema(self) -> dict[str, Any]:
        return options_schema(
            Options,
            stop_cost=(
                _("Cost of a stop"),
                _("Minutes of travel time that it is worth losing to save one stop."),
            ),
            evenness=(
                _("Evenness"),
                _("Minutes of travel time that it is worth losing to space departures a minute more evenly."),
            ),
            effort=(_("Effort"), _("How long to search, within the time limit: 2 is twice the usual.")),
        )

    def prepare(self) -> None:
        from solvers.lay.warming import warm_up  # Not at the top, as numba takes a while to import.

        warm_up()

    def solve(self, problem: Problem, monitor: Monitor) -> Result:
        options = read_options(problem, Options)
        watch = Watch(monitor, problem.time_limit)
        return solve_on_board(problem, watch, lambda board: _search(board, watch, options, problem.seed))


def _search(board: Board, watch: Watch, options: Options, seed: int) -> Status:
    from solvers.lay.search import Search

    search = Search(board, watch, options, seed)
    if len(board.requests) > 1 or options.stop_cost:  # For one, the exact search is the best there is.
        search.run([request for request in board.requests if board.is_possible(request)])
    # It knows nothing of the weights, and on whole minutes finds little that the kernel has not.
    board.finish(improving=board.occupancy.step == 1 and not (options.stop_cost or options.evenness))
    return "time_limit" if search.is_hurried else "finished"


PLANNER = Lay()
