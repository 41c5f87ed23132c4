"""Moves one unmet or slow request to the front of the few paths around it, leaving all others in place."""

from collections.abc import Sequence
from random import Random

from solvers.paths.board import Board
from solvers.paths.course import LONGEST_DELAY
from solvers.paths.uses import stretch_key
from solvers.watch import Watch
from timetables.model import Request
from timetables.times import DAY

_MOST_LIFTED = 4
_ROUNDS_PER_REQUEST = 60
# Seconds of travel time that a round may lose at first, to get out of a dead end. It falls to nothing.
_TOLERANCE = 1200


def reorder_neighbours(board: Board, watch: Watch, chance: Random) -> None:
    requests = [request for request in board.requests if board.is_possible(request)]
    rounds = _ROUNDS_PER_REQUEST * len(requests)
    for done in range(rounds):
        remaining = 1 - max(watch.used, done / rounds)
        target = _pick(board, requests, chance)
        if remaining <= 0 or target is None:
            return
        before = dict(board.paths)
        tolerance = round(_TOLERANCE * remaining * chance.expovariate(1))
        if _lay_first(board, target, _neighbours(board, target, chance), tolerance):
            board.keep_if_best()
        else:
            board.change_to(before)


def _pick(board: Board, requests: Sequence[Request], chance: Random) -> Request | None:
    unmet = [request for request in requests if request.id not in board.paths]
    slow = [request for request in requests if request.id in board.paths and board.paths[request.id].delay]
    if unmet and (not slow or chance.random() < 0.5):
        return chance.choice(unmet)
    return chance.choices(slow, [board.paths[request.id].delay for request in slow])[0] if slow else None


def _neighbours(board: Board, target: Request, chance: Random) -> list[Request]:
    """Paths of the same priority that are on one section of the target's route at about its time."""
    timetable, route = board.occupancy.timetable, board.finder.route(target)
    share = chance.random()
    if path := board.paths.get(target.id):
        index = int(share * len(route.sections))
        time: float = path.train.calls[index].departs
    else:
        share *= share  # An unmet request is most often held up near its origin.
        index = int(share * len(route.sections))
        time = chance.uniform(target.earliest, target.latest) + share * route.least
    place = board.occupancy.place(stretch_key(timetable.network.stretches[route.sections[index].id]))
    nearest = sorted(
        (abs(((use.start + use.end) / 2 - time + DAY / 2) % DAY - DAY / 2), use.owner.id)
        for use in place.laid
    )
    others = (
        timetable.requests[id] for id in dict.fromkeys(id for _distance, id in nearest) if id != target.id
    )
    peers = [other for other in others if board.priority(other) == board.priority(target)]
    peers = peers[: chance.randint(1, _MOST_LIFTED)]
    chance.shuffle(peers)
    return peers


def _lay_first(board: Board, target: Request, others: Sequence[Request], tolerance: int) -> bool:
    """Whether the new order is worth keeping. If not, the board is left half changed."""
    was_unmet = target.id not in board.paths
    lifted = [board.lift(request.id) for request in (target, *others) if request.id in board.paths]
    spare = sum(path.delay for path in lifted) + tolerance
    # A new path is worth any delay. It may also take another's place, which then has its turn later.
    may_lose = was_unmet
    for request in (target, *others):
        if path := board.lay(request, LONGEST_DELAY if may_lose else spare):
            spare -= path.delay
        elif may_lose and request is not target:
            may_lose = False
        else:
            return False
    return may_lose or spare >= 0
