"""When an object must go back to one side's version, saving what can be saved of the other side's edits."""

from collections.abc import Callable, Hashable, Iterable, Mapping, Sequence
from typing import Any

from msgspec.structs import replace

from timetables.call_ids import aligned_calls
from timetables.model import Call, Station

_TIMES = ("arrival", "departure")
_OTHER_CALL_FIELDS = [name for name in Call.__struct_fields__ if name not in (*_TIMES, "station")]


def salvage(chosen: Any, merged: Any, is_valid: Callable[[Any], bool]) -> Any:
    """`chosen`, which is valid, with every part of `merged` that leaves it valid."""
    if chosen is None or merged is None:
        return chosen
    for field in chosen.__struct_fields__:
        if getattr(chosen, field) != getattr(merged, field):
            chosen = _salvage_field(chosen, field, getattr(merged, field), is_valid)
    return chosen


def _salvage_field(record: Any, field: str, merged: Any, is_valid: Callable[[Any], bool]) -> Any:
    def fits(value: Any) -> bool:
        return is_valid(replace(record, **{field: value}))

    value = getattr(record, field)
    if fits(merged):
        value = merged
    elif field == "calls":
        value = _salvage_calls(value, merged, fits)
    elif isinstance(record, Station) and field == "tracks" and value and merged:
        by_id = [{track.id: track for track in tracks} for tracks in (value, merged)]
        value = tuple(_salvage_items(by_id[0], by_id[1], lambda items: fits(tuple(items.values()))).values())
    elif isinstance(value, dict | None) and isinstance(merged, dict):
        value = _salvage_items(value or {}, merged, fits) or None
    return replace(record, **{field: value})


def _greedily(
    parts: Iterable[Hashable], build: Callable[[set[Hashable]], Any], fits: Callable[[Any], bool]
) -> Any:
    taken: set[Hashable] = set()
    for part in dict.fromkeys(parts):
        if fits(build(taken | {part})):
            taken.add(part)
    return build(taken)


def _salvage_items(chosen: Mapping[str, Any], merged: Mapping[str, Any], fits: Callable[[Any], bool]) -> Any:
    keys = {**chosen, **merged}

    def build(taken: set[Hashable]) -> dict[str, Any]:
        items = ((key, (merged if key in taken else chosen).get(key)) for key in keys)
        return {key: value for key, value in items if value is not None}

    return _greedily((key for key in keys if chosen.get(key) != merged.get(key)), build, fits)


def _salvage_calls(chosen: Sequence[Call], merged: Sequence[Call], fits: Callable[[Any], bool]) -> Any:
    """An unbroken run of changed times is one part: half of it would be a path that nobody drew."""
    rows = aligned_calls(chosen, merged)
    parts: dict[tuple[int, str], Hashable] = {}
    run = 0
    for index, (one, other) in enumerate(rows):
        for field in _TIMES:
            if one and other and getattr(one, field) == getattr(other, field):
                run += 1
            else:
                parts[index, field] = run
        if one and other:
            differing = [name for name in _OTHER_CALL_FIELDS if getattr(one, name) != getattr(other, name)]
            parts |= {(index, name): (index, name) for name in differing}

    def build(taken: set[Hashable]) -> tuple[Call, ...]:
        calls = []
        for index, (one, other) in enumerate(rows):
            if one and other:
                fields = [name for name in Call.__struct_fields__ if parts.get((index, name)) in taken]
                calls.append(replace(one, **{name: getattr(other, name) for name in fields}))
            elif call := other if parts[index, "arrival"] in taken else one:
                calls.append(call)
        return tuple(calls)

    return _greedily(parts.values(), build, fits)
