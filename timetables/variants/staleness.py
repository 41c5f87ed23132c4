"""Which replacements and cancellations were made for a train or a possession that has changed since."""

import datetime
from collections import defaultdict
from collections.abc import Iterable
from typing import Any, Literal, NamedTuple

from msgspec.structs import replace

from timetables.changes import Change, Key
from timetables.checks.date_words import dates_in_words
from timetables.checks.withdrawals import withdrawn_by
from timetables.diff import describe_changes
from timetables.diff.names import Names
from timetables.i18n import gettext as _
from timetables.model import Train
from timetables.timetable import Timetable
from timetables.variants.dates import DATED
from timetables.variants.stacking import Layer, stacked


class Outdated(NamedTuple):
    cause: Literal["changed", "redated", "deleted"]
    # The inherited train or possession, and the own objects that replace, cancel or lift it.
    target: Key
    own: list[Key]
    message: str


def outdated(layer: Layer, foundation: Timetable) -> list[Outdated]:
    """What the layer would rest on wrongly if `foundation` took the place of its own."""
    old, whole = layer.foundation, layer.foundation.with_changes(layer.own)
    by_target: dict[Key, list[Change]] = defaultdict(list)
    for change in layer.own:
        if (target := withdrawn_by(change.after)) and old.get(target):
            by_target[target].append(change)
    names, found = Names(foundation, old), []
    for target, own in by_target.items():
        before, after = old.get(target), foundation.get(target)
        dates = {
            date for each in own for date in whole.days.listed(whole.days.of_calendar(each.after.calendar))
        }
        cause: Literal["changed", "redated", "deleted"]
        if after is None:
            cause, what = "deleted", _("It has been deleted.")
        elif _essence(before) != _essence(after):
            [difference] = describe_changes(
                old, foundation, [Change(*target, before, after)], crossings=False
            )
            cause, what = "changed", _("It has been changed: {details}.").format(details=difference.summary)
        elif lost := _dates_lost(old, foundation, target, dates):
            cause, what = "redated", _("It is now withdrawn or replaced {dates}.").format(dates=lost)
        else:
            continue
        subject = _subject(target, own).format(object=names.label(target, before))
        found.append(Outdated(cause, target, [change.key for change in own], f"{subject} {what}"))
    return found


def to_lay_again(layer: Layer, foundation: Timetable) -> Layer:
    """The layer less its outdated replacements and cancellations of trains, for a repair to start from.

    What an engineer has locked or pinned stays, such as a late train; so does a lifted possession.
    """
    own = {change.key: change.after for change in layer.own}
    rest = layer.without(
        key
        for each in outdated(layer, foundation)
        for key in each.own
        if each.target.collection == "trains" and not _is_held(own[key], layer.foundation.get(each.target))
    )
    rest = rest.without(misfit.key for misfit in stacked(foundation, [rest]).misfits)
    return rest.without(Key("calendars", id) for id in _calendars(layer.own) - _calendars(rest.own))


def _calendars(own: Iterable[Change]) -> set[str]:
    return {change.after.calendar for change in own if change.collection in DATED}


def _is_held(value: Any, replaced: Train) -> bool:
    def pins(train: Train) -> set[tuple[str, int, int]]:
        return {(call.station, call.arrives, call.departs) for call in train.calls if call.pinned}

    return isinstance(value, Train) and (value.locked or not pins(value) <= pins(replaced))


def _subject(target: Key, own: list[Change]) -> str:
    if target.collection == "possessions":
        return _("{object} is lifted or shortened here.")
    if any(change.collection == "trains" for change in own):
        return _("{object} is replaced here.")
    return _("{object} is cancelled here.")


def _essence(value: Any) -> Any:
    """Without its dates, which are compared apart, and without what only guides a planner or a reader."""
    if isinstance(value, Train):
        calls = tuple(replace(call, pinned=None) for call in value.calls)
        return replace(value, calendar=None, locked=False, calls=calls)
    return replace(value, calendar=None, name=None)


def _dates_lost(old: Timetable, new: Timetable, target: Key, dates: set[datetime.date]) -> str:
    """In words, those of `dates` on which it ran or held and no longer does."""

    def running(version: Timetable) -> set[datetime.date]:
        value, days = version.get(target), version.days
        return set(
            days.listed(days.of_train(value) if isinstance(value, Train) else days.of_possession(value))
        )

    lost = sum(map(new.days.of_date, dates & running(old) - running(new)))
    return dates_in_words(lost, new.header.period) if lost else ""
