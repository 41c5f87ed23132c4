"""Lays each district's main flow in the even pattern that its limiting section allows."""

import msgspec

from solvers.limiting.fitting import Booking, fit
from solvers.limiting.flows import Flow, main_flow, waiting_districts
from solvers.limiting.pattern import best_pattern
from solvers.limiting.period import limiting
from solvers.paths.board import Board
from solvers.paths.course import LONGEST_DELAY
from solvers.watch import Watch
from timetables.model import Pin
from timetables.times import Time


def lay_outward(board: Board, watch: Watch) -> None:
    """Adds paths for requests that have none. Those that the pattern has no slot for are left as they are."""
    for requests in list(waiting_districts(board)):
        if flow := main_flow(board, requests):
            rank = max(map(board.priority, flow.requests))
            for request in board.by_priority(requests):
                if request.pins or board.priority(request) > rank:
                    board.lay(request)
            for booking in _bookings(board, flow, watch):
                _lay(board, booking)


def _bookings(board: Board, flow: Flow, watch: Watch) -> list[Booking]:
    """Tries as many pairs as are asked for, then a closer pattern, which has more slots to choose from."""
    pairs = flow.pairs()
    wanted, capacity = max(len(stream.requests) for stream in flow), limiting(pairs).capacity
    best: list[Booking] = []
    tried = 0
    for most in (min(wanted, capacity), min(2 * wanted, capacity)):
        # A station with no room to cross, or two hard sections side by side, can leave less than the period gives.
        patterns = (best_pattern(pairs, count, watch.pulse) for count in range(most, tried, -1))
        if pattern := next(filter(None, patterns), None):
            best = max(best, fit(pattern, flow, board.occupancy, watch.pulse), key=len)
        if len(best) == len(flow.requests):
            break
        tried = most
    return best


def _lay(board: Board, booking: Booking) -> None:
    """With every time pinned, the search only chooses the tracks and checks the rules."""
    request, times = booking
    pins = tuple(
        Pin(station=visit.station.id, arrival=Time(arrival), departure=Time(departure))
        for visit, arrival, departure in zip(
            board.finder.route(request).visits, times[::2], times[1::2], strict=True
        )
    )
    leaves = Time(times[0])
    # The limit on delay keeps a failure here from being given as the reason why the request is unmet.
    board.lay(
        msgspec.structs.replace(request, earliest=leaves, latest=leaves, pins=pins),
        min(times[-1] - times[0], LONGEST_DELAY - 1),
    )
