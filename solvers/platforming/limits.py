"""What an assignment of tracks may do."""

from collections.abc import Iterator, Sequence

from msgspec.structs import replace

from solvers.platforming.remit import Remit
from timetables.changes import Change
from timetables.checks import Conflict, Report
from timetables.errors import NitkaError
from timetables.i18n import gettext as _
from timetables.model import Train
from timetables.naming import label
from timetables.slack import shifted


def keep_limits(changes: Sequence[Change], remit: Remit) -> None:
    open_ids = set(remit.trains)
    for change in changes:
        old = remit.timetable.get(change.key)
        name = label(change.collection, old or change.after or {"id": change.id})
        if not isinstance(old, Train) or change.after is None or change.before != old:
            message = _("{object} is no change to a train of the timetable as it is.")
            raise NitkaError(message.format(object=name))
        if old.locked:
            raise NitkaError(_("{train} is locked, and no planner may change it.").format(train=name))
        if old.id not in open_ids:
            raise NitkaError(_("{object} is outside the scope, or is changed twice.").format(object=name))
        open_ids.remove(old.id)
        for breach in _breaches(old, change.after, remit):
            raise NitkaError(_("{train} is wrongly changed: {cause}.").format(train=name, cause=breach))


def shift_of(old: Train, new: Train) -> int:
    return new.calls[0].departs - old.calls[0].departs


def _breaches(old: Train, new: Train, remit: Remit) -> Iterator[str]:
    def without_tracks(train: Train) -> Train:
        return replace(train, calls=tuple(replace(call, track=None) for call in train.calls))

    is_timed = new.calls and (new.calls[0].arrival, new.calls[0].departure) != (None, None)
    seconds = shift_of(old, new) if is_timed else 0
    if without_tracks(new) != without_tracks(shifted(old, seconds) if seconds else old):
        yield _("it differs in more than its tracks and a shift of all its times")
        return
    if seconds and (cause := remit.against_shift(old.id, seconds)):
        yield cause
    for was, now in zip(old.calls, new.calls, strict=True):
        is_kept = was.station not in remit.stations or (was.track and remit.options.keep_tracks)
        if was.track != now.track and (is_kept or now.track is None):
            station = remit.timetable.network.station_name(was.station)
            yield _("it must keep its track at {station}").format(station=station)


def added(before: Report, after: Report) -> list[Conflict]:
    """The conflicts that are new, or that miss their rule by more than they did."""
    known = {conflict.key: conflict.shortfall or 0 for conflict in before.conflicts}
    worse = [
        each for each in after.conflicts if each.key in known and (each.shortfall or 0) > known[each.key]
    ]
    return after.new_since(before) + worse
