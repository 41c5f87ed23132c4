"""Merging one object that both sides changed, without a look at the rest of the timetable."""

from collections.abc import Mapping, Sequence
from functools import reduce
from typing import Any

from msgspec.structs import replace

from timetables.call_ids import same_but_for_id
from timetables.diff.names import Names
from timetables.diff.vocabulary import listed
from timetables.i18n import gettext as _
from timetables.merge.calls import merge_calls
from timetables.merge.clashes import SIDES, Clash, ClashKind, Resolution, Versions, clash_values, fate
from timetables.merge.three_way import ThreeWay
from timetables.model import Calendar, Line, Station, Train

_Choices = Mapping[ClashKind, Resolution]


def merge_object(
    versions: Versions, resolutions: Mapping[str, Resolution], names: Names, other_bases: Sequence[Any] = ()
) -> tuple[Any, list[Clash]]:
    """The merged object, which means nothing if there are unresolved clashes, and those clashes.

    `other_bases` are further versions that have as good a claim to be the base.
    """
    merged, kinds = _outcome(versions, other_bases, {})
    if not kinds:
        return merged, []
    ids = {kind: versions.clash_id(kind) for kind in sorted(kinds)}
    choices = {kind: resolutions[id] for kind, id in ids.items() if resolutions.get(id) in SIDES}
    clashes = []
    for kind, id in ids.items():
        if kind not in choices:
            outcomes = [_outcome(versions, other_bases, {**choices, kind: side})[0] for side in SIDES]
            clashes.append(versions.clash(id, kind, names, **_wording(versions, kind, names, *outcomes)))
    return _outcome(versions, other_bases, choices)[0], clashes


def _outcome(versions: Versions, other_bases: Sequence[Any], choices: _Choices) -> tuple[Any, set[ClashKind]]:
    _key, base, ours, theirs = versions
    if not other_bases:
        three_way = ThreeWay(choices)
        return _combine(three_way, base, ours, theirs), three_way.disputed
    # What the bases disagree about, the sides must agree about: no one can say which of them changed it.
    kind: ClashKind = "edit_delete" if ours is None or theirs is None else "same_value"
    side = choices.get(kind, "theirs")
    three_way = ThreeWay({"same_value": side, "edit_delete": side})
    results = [_combine(three_way, each, ours, theirs) for each in (base, *other_bases)]
    if not three_way.disputed and all(result == results[0] for result in results):
        return results[0], set()
    # Measured from the side that was not chosen, every value of the chosen side is a change, and stays.
    loser = theirs if side == "ours" else ours
    return reduce(lambda one, other: _combine(three_way, loser, one, other), results), {kind}


def _combine(three_way: ThreeWay, base: Any, ours: Any, theirs: Any) -> Any:
    if theirs in (ours, base) or ours == base:
        return three_way.value(base, ours, theirs)
    if base is None and _same_train(ours, theirs):
        return min(ours, theirs, key=lambda train: [(call.id is None, call.id) for call in train.calls])
    if base is None or ours is None or theirs is None:
        return None if _same_train(base, ours or theirs) else three_way.value(base, ours, theirs)
    settled: dict[str, Any] = {}
    if isinstance(base, Train):
        settled["calls"] = merge_calls(three_way, base.calls, ours.calls, theirs.calls)
    elif isinstance(base, Line):
        settled["stations"] = three_way.sequence(base.stations, ours.stations, theirs.stations)
    elif isinstance(base, Calendar):
        settled = _calendar_fields(three_way, base, ours, theirs)
    elif isinstance(base, Station) and None not in (base.tracks, ours.tracks, theirs.tracks):
        by_id = ({track.id: track for track in each.tracks or ()} for each in (base, ours, theirs))
        settled["tracks"] = tuple(three_way.mapping(*by_id).values())
    return three_way.record(base, ours, theirs, **settled)


def _same_train(one: Any, other: Any) -> bool:
    """Whether they are trains that differ in nothing but the ids of calls."""
    return (
        isinstance(one, Train)
        and replace(one, calls=other.calls) == other
        and len(one.calls) == len(other.calls)
        and all(map(same_but_for_id, one.calls, other.calls))
    )


def _calendar_fields(three_way: ThreeWay, base: Calendar, ours: Calendar, theirs: Calendar) -> dict[str, Any]:
    dates = {}
    for field in ("added", "removed"):
        old, our_dates, their_dates = (set(getattr(each, field)) for each in (base, ours, theirs))
        dates[field] = (our_dates & their_dates) | ((our_dates | their_dates) - old)
    for date in dates["added"] & dates["removed"]:
        # A removed date beats an added one, which would undo one side's edit without a word.
        if not any(date in each.added and date in each.removed for each in (base, ours, theirs)):
            chosen = three_way.choose("same_value", ours, theirs)
            dates["removed" if date in chosen.added else "added"].remove(date)
    fields: dict[str, Any] = {field: tuple(sorted(found)) for field, found in dates.items()}
    if ours.weekdays and theirs.weekdays and set(ours.weekdays) == set(theirs.weekdays):
        fields["weekdays"] = min(ours.weekdays, theirs.weekdays)
    return fields


def _wording(versions: Versions, kind: ClashKind, names: Names, ours: Any, theirs: Any) -> dict[str, Any]:
    values = clash_values(names, versions.base, ours, theirs)
    if ours is None or theirs is None:
        message = _("{object} was deleted in one version and changed in the other.")
    elif versions.base is None:
        message = _("{object} was added in both versions, with different values: {values}.")
    elif kind == "edit_delete":
        message = _("{object}: one version removes what the other changes: {values}.")
    else:
        message = _("{object} was changed differently in the two versions: {values}.")
    label = versions.label(names)
    return {
        "values": values,
        "message": message.format(object=label, values=listed([value.what for value in values])),
        "if_ours": fate(names, label, ours, theirs),
        "if_theirs": fate(names, label, theirs, ours),
    }
