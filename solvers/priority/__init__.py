"""The quick planner: one request at a time, each on its quickest free path, under several orderings."""

import random
from typing import Annotated, Any

from msgspec import Meta, Struct

from solvers.contract import Monitor, Problem, Result, Status, options_schema, read_options
from solvers.paths.board import Board
from solvers.paths.solving import solve_on_board
from solvers.priority.orderings import try_orderings
from solvers.priority.reordering import reorder_neighbours
from solvers.watch import Watch
from timetables.i18n import gettext as _

# In labels of the path search. Counting work and not seconds makes a run repeatable.
_WORK = 160_000


class Options(Struct, frozen=True, forbid_unknown_fields=True):
    effort: Annotated[float, Meta(ge=0, le=1000)] = 1


class Priority:
    name = "priority"

    def title(self) -> str:
        return _("Priority")

    def summary(self) -> str:
        return _(
            "The quick one: lays the requests one at a time, each on its quickest free path, "
            "under several orderings, and keeps the best."
        )

    def options_schema(self) -> dict[str, Any]:
        effort = _("How long to try other orderings: 2 is twice the usual, and 0 tries only one.")
        return options_schema(Options, effort=(_("Effort"), effort))

    def solve(self, problem: Problem, monitor: Monitor) -> Result:
        watch = Watch(monitor, problem.time_limit, round(_WORK * read_options(problem, Options).effort))
        return solve_on_board(
            problem, watch, lambda board: _search(board, watch, random.Random(problem.seed))
        )


def _search(board: Board, watch: Watch, chance: random.Random) -> Status:
    try_orderings(board, watch, chance)
    reorder_neighbours(board, watch, chance)
    board.finish()
    return "finished"


PLANNER = Priority()
