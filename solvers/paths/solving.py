"""From the problem to a board, and from the board to the result, for the planners that use one."""

from collections.abc import Callable

from solvers.contract import Problem, Result, Status, Unmet
from solvers.paths.board import Board
from solvers.paths.finder import Finder
from solvers.watch import Interrupted, Watch
from timetables.changes import Change
from timetables.i18n import gettext as _
from timetables.timetable import Timetable


def solve_on_board(problem: Problem, watch: Watch, search: Callable[[Board], Status]) -> Result:
    """`search` should end with `Board.finish`. If interrupted, the board's best paths are the result."""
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
    try:
        status = search(board)
    except Interrupted as interruption:
        status = interruption.status
    board.keep_if_best()
    board.return_to_best()
    watch.report(1.0)
    changes, unmet = [], []
    for request in requests:
        if path := board.paths.get(request.id):
            changes.append(Change("trains", request.id, None, path.train))
        else:
            unmet.append(Unmet(request.id, board.reason(request) or _cut_short(status)))
    return Result(status=status, changes=tuple(changes), unmet=tuple(unmet))


def _cut_short(status: Status) -> str:
    if status == "stopped":
        return _("The planner was stopped before it found a path for this request.")
    return _("The time limit ran out before a path was found for this request.")
