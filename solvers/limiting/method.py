"""Lays each district's main flow in the even pattern that its limiting section allows."""

from collections.abc import Iterator

import msgspec

from solvers.limiting.fitting import Booking, fit
from solvers.limiting.flows import Flow, main_flow, waiting_districts
from solvers.limiting.pattern import Pattern, best_pattern
from solvers.limiting.period import limiting, spacing
from solvers.paths.board import Board
from solvers.paths.course import LONGEST_DELAY
from solvers.watch import Watch
from timetables.model import Pin, Request
from timetables.times import DAY, Time


def lay_outward(board: Board, watch: Watch) -> None:
    """Adds paths for requests that have none. Those that the pattern has no slot for are left as they are."""
    for requests in list(waiting_districts(board)):
        if flow := main_flow(board, requests):
            lay_ahead_of(flow, requests, board)
            for booking in _bookings(board, flow, watch):
                _lay(board, booking)


def most_in_pairs(board: Board) -> int:
    """How many of the waiting requests could be met if each main flow ran in pairs."""
    count = 0
    for requests in waiting_districts(board):
        flow = main_flow(board, requests)
        count += len(requests) - (
            max(0, len(flow.requests) - 2 * limiting(flow.pairs()).capacity) if flow else 0
        )
    return count


def lay_ahead_of(flow: Flow, requests: list[Request], board: Board) -> None:
    """Those that have pins, or a higher priority than the flow, do not give way to its pattern."""
    rank = max(map(board.priority, flow.requests))
    for request in board.by_priority(requests):
        if request.pins or board.priority(request) > rank:
            board.lay(request)


def _bookings(board: Board, flow: Flow, watch: Watch) -> list[Booking]:
    best: list[Booking] = []
    for pattern in _patterns(flow, watch):
        best = max(best, fit(pattern, flow, board.occupancy, watch.pulse), key=len)
        if len(best) == len(flow.requests):
            break
    return best


def _patterns(flow: Flow, watch: Watch) -> Iterator[Pattern]:
    """As many pairs as are asked for; then closer ones, with more slots to choose from; then unpaired."""
    pairs, wanted = flow.pairs(), len(flow.down.requests)
    capacity, tried, served = limiting(pairs).capacity, 0, 0
    for most in (min(wanted, capacity), min(2 * wanted, capacity)):
        # Less than the period gives may fit: a station has no loop, or two hard sections lie side by side.
        patterns = (best_pattern(pairs, count, 0, watch.pulse) for count in range(most, tried, -1))
        if pattern := next(filter(None, patterns), None):
            served = flow.served_by(pattern.count, 0)
            yield pattern
        tried = most
    if served and (pattern := _unpaired(flow, served, watch)):
        yield pattern


def _unpaired(flow: Flow, served: int, watch: Watch) -> Pattern | None:
    """The pattern that serves most, if that is more than `served`. It may give up pairs for extra trains."""
    pairs, best = flow.pairs(), None
    period, behind = limiting(pairs).period, spacing(pairs)
    for count in range(min(len(flow.up.requests), DAY // period), 0, -1):
        most = min(len(flow.down.requests) - count, (DAY - count * period) // behind)
        for extra in range(max(served - 2 * count, 0) + 1, most + 1):
            if not (pattern := best_pattern(pairs, count, extra, watch.pulse)):
                break
            best, served = pattern, 2 * count + extra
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
