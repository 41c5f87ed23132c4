"""The quick planner: one request at a time, each on its quickest free path, under several orderings."""

import random
from typing import Annotated, Any

from msgspec import Meta, Struct

from solvers.contract import Monitor, Problem, Result, Status, read_options
from solvers.paths.finder import Finder
from solvers.paths.occupancy import Occupancy
from solvers.priority.board import Board
from solvers.priority.orderings import try_orderings
from solvers.priority.reordering import reorder_neighbours
from solvers.watch import Interrupted, Watch
from timetables import codec
from timetables.changes import Change
from timetables.i18n import gettext as _
from timetables.timetable import Timetable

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
        schema: dict[str, Any] = codec.json_schema(Options)["$defs"]["Options"]
        schema["properties"]["effort"] |= {
            "title": _("Effort"),
            "description": _("How long to try other orderings: 2 is twice the usual, and 0 tries only one."),
        }
        return schema

    def solve(self, problem: Problem, monitor: Monitor) -> Result:
        watch = Watch(monitor, problem.time_limit, round(_WORK * read_options(problem, Options).effort))
        timetable = Timetable.from_document(problem.document)
        occupancy = Occupancy(timetable)
        board = Board(problem.scope.waiting(timetable), occupancy, Finder(occupancy, watch.pulse))
        watch.follow(board.standing)
        chance = random.Random(problem.seed)
        status: Status = "finished"
        try:
            try_orderings(board, watch, chance)
            reorder_neighbours(board, watch, chance)
            board.finish()
        except Interrupted as interruption:
            status = interruption.status
            board.keep_if_best()
            board.return_to_best()
        watch.report(1.0)
        trains = [board.paths[request.id].train for request in board.requests if request.id in board.paths]
        changes = tuple(Change("trains", train.id, None, train) for train in trains)
        return Result(status=status, changes=changes, unmet=tuple(board.unmet(status)))


PLANNER = Priority()
