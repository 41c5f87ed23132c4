"""Ids for calls that have none, so that a call can be followed from version to version."""

import hashlib
from collections import Counter, defaultdict
from collections.abc import Sequence
from dataclasses import replace as replace_lists
from itertools import pairwise

from msgspec.structs import replace

from timetables.model import Call, Train
from timetables.timetable import Timetable

_LONGEST_STEM = 40


def with_call_ids(train: Train, like: Train | None = None) -> Train:
    """`train` with an id on every call: that of `like`'s matching call, or one made from the station's id."""
    if all(call.id is not None for call in train.calls):
        return train
    ids = [call.id for call in train.calls]
    taken = set(ids)
    if like is not None:
        for index, other in match_calls(train.calls, like.calls):
            if ids[index] is None and like.calls[other].id not in taken:
                ids[index] = like.calls[other].id
        # A new call must not take the id of one that was dropped.
        taken.update(call.id for call in like.calls)
    visits: Counter[str] = Counter()
    calls = []
    for call, id in zip(train.calls, ids, strict=True):
        if id is None:
            id = stem = _stem(call.station)
            while id in taken:
                visits[stem] += 1
                id = f"{stem}~{visits[stem] + 1}"
            taken.add(id)
        calls.append(call if call.id is not None else replace(call, id=id))
    return replace(train, calls=tuple(calls))


def with_all_call_ids(timetable: Timetable) -> Timetable:
    trains = {id: with_call_ids(train) for id, train in timetable.trains.items()}
    if all(train is timetable.trains[id] for id, train in trains.items()):
        return timetable
    return replace_lists(timetable, trains=trains)


def _stem(station: str) -> str:
    if len(station) <= _LONGEST_STEM:
        return station
    return hashlib.sha256(station.encode()).hexdigest()[:16]


def match_calls(calls: Sequence[Call], others: Sequence[Call]) -> list[tuple[int, int]]:
    """The indexes, in order, of the calls that are the same call in two versions of a train.

    Calls match by id, and the rest by their order of stations. Where a station is visited twice and
    that leaves a choice, the visit nearest in time is taken.
    """
    if len(calls) == len(others) and all(
        call.station == other.station and (call.id == other.id or None in (call.id, other.id))
        for call, other in zip(calls, others, strict=True)
    ):
        return [(index, index) for index in range(len(calls))]
    visits: dict[str, list[int]] = defaultdict(list)
    for j, other in enumerate(others):
        visits[other.station].append(j)
    pairs = [(i, j) for i, call in enumerate(calls) for j in visits[call.station]]
    if all(one[0] < two[0] and one[1] < two[1] for one, two in pairwise(pairs)):
        return pairs
    return _best_matches(calls, others)


def _best_matches(calls: Sequence[Call], others: Sequence[Call]) -> list[tuple[int, int]]:
    # best[i][j] scores calls[i:] against others[j:]: equal ids, pairs, and minus the seconds between them.
    best = [[(0, 0, 0)] * (len(others) + 1) for _row in range(len(calls) + 1)]
    for i, call in reversed(list(enumerate(calls))):
        row, below = best[i], best[i + 1]
        for j, other in reversed(list(enumerate(others))):
            row[j] = max(below[j], row[j + 1])
            if call.station == other.station:
                named, count, nearness = below[j + 1]
                named += call.id is not None and call.id == other.id
                row[j] = max(row[j], (named, count + 1, nearness - abs(_time(call) - _time(other))))
    pairs, i, j = [], 0, 0
    while any(best[i][j]):
        if best[i][j] == best[i + 1][j]:
            i += 1
        elif best[i][j] == best[i][j + 1]:
            j += 1
        else:
            pairs.append((i, j))
            i, j = i + 1, j + 1
    return pairs


def aligned_calls(calls: Sequence[Call], others: Sequence[Call]) -> list[tuple[Call | None, Call | None]]:
    """Every call of both versions in running order, beside its match or beside None."""
    rows: list[tuple[Call | None, Call | None]] = []
    i = j = 0
    for next_i, next_j in [*match_calls(calls, others), (len(calls), len(others))]:
        rows += [(call, None) for call in calls[i:next_i]]
        rows += [(None, other) for other in others[j:next_j]]
        if next_i < len(calls):
            rows.append((calls[next_i], others[next_j]))
        i, j = next_i + 1, next_j + 1
    return rows


def same_but_for_id(call: Call, other: Call) -> bool:
    return call == other or (call.id != other.id and replace(call, id=other.id) == other)


def _time(call: Call) -> int:
    """Ids are given before validation, so a call may have no time."""
    return call.arrival or call.departure or 0
