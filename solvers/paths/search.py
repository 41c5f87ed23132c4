"""The quickest way through a course: A* over spans of time, so that seconds cost no more than minutes.

A label says that a node can be reached at any time t from `early` to `late`, having left the origin at
min(`left`, t - `spent`). Labels are taken in order of `spent` plus the least time still to go.
"""

from bisect import bisect_left, insort
from collections import defaultdict
from collections.abc import Callable, Sequence
from heapq import heappop, heappush
from typing import Any, NamedTuple

from solvers.paths.course import Course, Move, Node
from solvers.paths.gaps import Gaps
from solvers.paths.occupancy import Lane

# How a label was reached: (the trail before, move, and from and until when the move may begin).
Trail = tuple[Any, Move, int, int]
# From and until when a move may begin, and from and until when it may end.
Span = tuple[int, int, int, int]
_LABELS_PER_PULSE = 64


class Timing(NamedTuple):
    """Move k lasts from `times[k]` to `times[k + 1]`."""

    moves: list[Move]
    times: list[int]


class Stuck(NamedTuple):
    """The furthest node that was reached, and between which times."""

    node: Node
    early: int
    late: int


def quickest(
    course: Course,
    window: tuple[int, int],
    longest: int,
    step: int,
    gaps_of: Callable[[Lane, int], Gaps],
    pulse: Callable[[int], None],
) -> Timing | Stuck:
    """The earliest of the quickest paths that take at most `longest`. `pulse` is told of the work done."""
    settled: dict[Node, list[tuple[int, int, int]]] = defaultdict(list)
    # The serial number keeps equal labels in order, and nodes from being compared.
    queue: list[tuple[int, int, int, int, int, int, int, Node, Trail | None]] = [
        (course.start.rest, 0, window[0], 0, window[1], window[1], 0, course.start, None)
    ]
    serial = taken = 0
    while queue:
        _cost, _order, early, _serial, late, left, spent, node, trail = heappop(queue)
        taken += 1
        if taken == _LABELS_PER_PULSE:
            pulse(taken)
            taken = 0
        if node is course.end:
            pulse(taken)
            return _timing(trail, early)
        # Earlier labels here have spent no more, so one that also left no earlier is as good.
        known = settled[node]
        for since, until, their_left in known:
            if since > late:
                break
            if their_left >= left:
                if since <= early <= until:
                    early = until + step
                elif since <= late <= until:
                    late = since - step
        if early > late:
            continue
        if early - left > spent:
            spent = early - left
            if spent + node.rest <= longest:
                serial += 1
                heappush(
                    queue, (spent + node.rest, -node.stage, early, serial, late, left, spent, node, trail)
                )
            continue
        insort(known, (early, late, left))
        for move in node.moves:
            target, least = move[0], move[1]
            for first_from, first_until, second_from, second_until in _spans(
                move, early, late, node.stage, step, gaps_of
            ):
                if target.pinned is not None:
                    if not second_from <= target.pinned <= second_until:
                        continue
                    second_from = second_until = target.pinned
                now_left = min(left, first_until - spent)
                now_spent = max(spent + least, second_from - now_left)
                cost = now_spent + target.rest
                if cost <= longest:
                    serial += 1
                    until = min(second_until, now_left + longest - target.rest)
                    now_left = min(now_left, until - now_spent)
                    way = (trail, move, first_from, first_until)
                    heappush(
                        queue,
                        (cost, -target.stage, second_from, serial, until, now_left, now_spent, target, way),
                    )
    pulse(taken)
    furthest = max(settled, key=lambda node: node.stage)
    spans = [span for node in settled if node.stage == furthest.stage for span in settled[node]]
    return Stuck(furthest, min(span[0] for span in spans), max(span[1] for span in spans))


def _spans(
    move: Move, early: int, late: int, stage: int, step: int, gaps_of: Callable[[Lane, int], Gaps]
) -> Sequence[Span]:
    """The times at which `move` can begin and end, one span to a gap."""
    _target, least, most, lanes, _tracks, _section_track, gate, meets = move
    if meets:
        late = min(late, meets[0])
    spans = []
    for lane in lanes:
        gaps = gaps_of(lane, stage)
        first_froms, first_untils = gaps.first_from, gaps.first_until
        for k in range(bisect_left(first_untils, early), len(first_froms)):
            first_from, first_until = first_froms[k], first_untils[k]
            if first_from > late:
                break
            # Comparisons in place of max and min: this loop is where the time goes.
            if first_from < early:
                first_from = early
            if first_until > late:
                first_until = late
            if first_from > first_until:
                continue
            second_from, second_until = gaps.second_from[k], gaps.second_until[k]
            if second_from < first_from + least:
                second_from = first_from + least
            if second_until > first_until + most:
                second_until = first_until + most
            if meets and second_from < meets[1]:
                second_from = meets[1]
            if second_from <= second_until:
                if not most and not gate and second_from == early and second_until == late:
                    return ((early, late, early, late),)
                spans.append((first_from, first_until, second_from, second_until))
    if gate and spans:
        return _gated(spans, gaps_of(gate, stage))
    if len(spans) > 1 and len(lanes) > 1:
        return _widest(spans) if most else _joined(spans, step)
    return spans


def _gated(spans: list[Span], gaps: Gaps) -> list[Span]:
    """Cuts the end of each span round the arrivals of other trains."""
    cut = []
    for first_from, first_until, second_from, second_until in spans:
        for k in range(bisect_left(gaps.first_until, second_from), len(gaps.first_from)):
            since, until = gaps.first_from[k], gaps.first_until[k]
            if since > second_until:
                break
            if since <= until:
                cut.append((first_from, first_until, max(since, second_from), min(until, second_until)))
    return cut


def _widest(spans: list[Span]) -> list[Span]:
    """Drops a stop on one track if another track allows all of it."""
    spans.sort(key=lambda span: (span[0], -span[3]))
    kept = spans[:1]
    for span in spans[1:]:
        if span[1] > kept[-1][1] or span[3] > kept[-1][3]:
            kept.append(span)
    return kept


def _joined(spans: list[Span], step: int) -> list[Span]:
    """A call that takes no time needs just some track at that instant."""
    joined: list[Span] = []
    for since, until in sorted(span[2:] for span in spans):
        if joined and since <= joined[-1][1] + step:
            earlier = joined.pop()
            since, until = earlier[0], max(until, earlier[1])
        joined.append((since, until, since, until))
    return joined


def _timing(trail: Trail | None, arrival: int) -> Timing:
    """Leaves as late as still makes `arrival`, then runs at full speed and waits in stations where it can."""
    moves, spans = [], [(arrival, arrival)]
    while trail:
        trail, move, first_from, first_until = trail
        since, until = spans[-1]
        moves.append(move)
        spans.append((max(first_from, since - move.most), min(first_until, until - move.least)))
    moves.reverse()
    spans.reverse()
    times = [spans[0][1]]
    for stage, move in enumerate(moves):
        since, until = spans[stage + 1]
        time = max(since, times[-1] + move.least)
        if stage % 2 == 0 and stage + 1 < len(moves):
            time = max(time, spans[stage + 2][0] - moves[stage + 1].least)
        times.append(min(time, until, times[-1] + move.most))
    return Timing(moves, times)
