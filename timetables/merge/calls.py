"""Merging a train's calls.

Calls that all three versions make are anchors, merged field by field. Each leg of the route between
two anchors, or beyond the outermost, comes whole from one side, because half a diversion leads nowhere.
"""

from collections.abc import Iterator, Sequence
from itertools import count, pairwise
from typing import Any, NamedTuple

from msgspec.structs import replace

from timetables.call_ids import match_calls, same_but_for_id
from timetables.merge.clashes import ClashKind
from timetables.merge.three_way import ThreeWay
from timetables.model import Call

# The values of an anchor that go with the leg after it, and with the leg before it.
_LEAVING, _ARRIVING = ("departure", "section_track", "coupled_to"), ("arrival",)


class _Leg(NamedTuple):
    """What one side made of the base's calls between two anchors."""

    before: Call | None
    calls: Sequence[Call]
    after: Call | None
    rerouted: bool
    edited: bool


def merge_calls(
    three_way: ThreeWay, base: Sequence[Call], ours: Sequence[Call], theirs: Sequence[Call]
) -> tuple[Call, ...]:
    in_ours, in_theirs = dict(match_calls(base, ours)), dict(match_calls(base, theirs))
    anchors = [index for index in in_ours if index in in_theirs]
    legs = zip(_legs(base, ours, in_ours, anchors), _legs(base, theirs, in_theirs, anchors), strict=True)
    between: list[Sequence[Call]] = []
    settled: list[dict[str, Any]] = [{} for _anchor in anchors]
    for position, (our_leg, their_leg) in enumerate(legs):
        if kind := _dispute(our_leg, their_leg):
            leg = three_way.choose(kind, our_leg, their_leg)
            between.append(leg.calls)
            if leg.before:
                settled[position - 1] |= {name: getattr(leg.before, name) for name in _LEAVING}
            if leg.after:
                settled[position] |= {name: getattr(leg.after, name) for name in _ARRIVING}
        elif our_leg.rerouted and their_leg.rerouted:
            pairs = zip(our_leg.calls, their_leg.calls, strict=True)
            between.append([_added_twice(three_way, *pair) for pair in pairs])
        else:
            between.append(our_leg.calls if our_leg.rerouted else their_leg.calls)
    merged = list(between[0])
    for index, fields, onward in zip(anchors, settled, between[1:], strict=True):
        old, our_call, their_call = base[index], ours[in_ours[index]], theirs[in_theirs[index]]
        if old == our_call == their_call and not fields:
            merged.append(old)
        else:
            id = _id(old.id, our_call.id, their_call.id)
            merged.append(three_way.record(old, our_call, their_call, id=id, **fields))
        merged += onward
    return tuple(_with_distinct_ids(merged))


def _legs(
    base: Sequence[Call], side: Sequence[Call], matched: dict[int, int], anchors: list[int]
) -> Iterator[_Leg]:
    places = {-1: -1, **matched, len(base): len(side)}
    for start, end in pairwise([-1, *anchors, len(base)]):
        old = range(start + 1, end)
        calls = side[places[start] + 1 : places[end]]
        kept = [index for index in old if index in matched]
        before = side[places[start]] if start >= 0 else None
        edited = any(not same_but_for_id(base[index], side[matched[index]]) for index in kept)
        yield _Leg(
            before,
            calls,
            side[places[end]] if end < len(base) else None,
            rerouted=not len(kept) == len(old) == len(calls),
            # A section track names a track of the old route's section.
            edited=edited or (before is not None and before.section_track != base[start].section_track),
        )


def _dispute(ours: _Leg, theirs: _Leg) -> ClashKind | None:
    if ours.rerouted and theirs.rerouted:
        alike = [call.station for call in ours.calls] == [call.station for call in theirs.calls]
        return None if alike else "same_value"
    if (ours.rerouted and theirs.edited) or (theirs.rerouted and ours.edited):
        return "edit_delete"
    return None


def _added_twice(three_way: ThreeWay, ours: Call, theirs: Call) -> Call:
    id = _id(None, ours.id, theirs.id)
    call: Call = three_way.value(None, replace(ours, id=id), replace(theirs, id=id))
    return call


def _id(base: str | None, ours: str | None, theirs: str | None) -> str | None:
    """Ids mean nothing to a railway, so they never clash."""
    return min((id for id in (ours, theirs) if id is not None and id != base), default=base)


def _with_distinct_ids(calls: list[Call]) -> Iterator[Call]:
    """Each side may have given the same new id to a different call."""
    taken, seen = {call.id for call in calls}, set()
    for call in calls:
        if call.id is not None and call.id in seen:
            id = next(new for n in count(2) if (new := f"{call.id[:190]}~{n}") not in taken)
            taken.add(id)
            call = replace(call, id=id)
        seen.add(call.id)
        yield call
