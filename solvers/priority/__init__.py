"""The quick planner: one request at a time, each on its quickest free path, under several orderings."""

import random
from typing import Annotated, Any

from msgspec import Meta, Struct

from solvers.contract import Monitor, Problem, Result, Status, Unmet, read_options
from solvers.paths.finder import Finder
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
        requests = problem.scope.waiting(timetable)
        watch.follow(lambda: (0, len(requests), None))
        try:
            board = Board(requests, Finder(timetable, watch.pulse))
        except Interrupted as early:
            return Result(
                status=early.status, unmet=tuple(Unmet(r.id, _cut_short(early.status)) for r in requests)
            )
        watch.follow(board.standing)
        status = _search(board, watch, random.Random(problem.seed))
        watch.report(1.0)
        changes, unmet = [], []
        for request in requests:
            if path := board.paths.get(request.id):
                changes.append(Change("trains", request.id, None, path.train))
            else:
                reason = board.reason(request, finished=status == "finished")
                unmet.append(Unmet(request.id, reason or _cut_short(status)))
        return Result(status=status, changes=tuple(changes), unmet=tuple(unmet))


def _search(board: Board, watch: Watch, chance: random.Random) -> Status:
    """Leaves the best paths on the board."""
    try:
        try_orderings(board, watch, chance)
        reorder_neighbours(board, watch, chance)
        board.finish()
    except Interrupted as interruption:
        board.keep_if_best()
        board.return_to_best()
        return interruption.status
    return "finished"


def _cut_short(status: Status) -> str:
    if status == "stopped":
        return _("The planner was stopped before it found a path for this request.")
    return _("The time limit ran out before a path was found for this request.")


PLANNER = Priority()
