"""Reads off the timetables before and after what an assignment has done, and what it has left."""

from collections import defaultdict
from collections.abc import Sequence

from solvers.contract import Result
from solvers.platforming.competing import unplaced_at
from solvers.platforming.limits import shift_of
from solvers.platforming.occupation import Occupation
from solvers.platforming.remit import Remit
from solvers.platforming.report import TrackNote, TracksReport
from solvers.platforming.stays import CallKey, calls_by_station
from timetables.checks import Conflict, Report
from timetables.i18n import gettext as _
from timetables.i18n import ngettext
from timetables.model import Train
from timetables.times import DAY, format_clock, format_duration


class _Side:
    """The timetable before or after, with its conflicts over tracks."""

    def __init__(self, report: Report, remit: Remit) -> None:
        self.report, self.conflicts = report, remit.conflicts(report)
        self._of_call: dict[CallKey, Conflict] = {}
        # Lack of room in general says least about one call, so any other conflict takes its place.
        for conflict in sorted(self.conflicts, key=lambda each: each.rule != "station_capacity"):
            for party, index in zip(conflict.parties, conflict.calls, strict=True):
                self._of_call[party[0], index] = conflict

    def message(self, *calls: CallKey) -> str:
        found = (self._of_call[call] for call in calls if call in self._of_call)
        return next((self.report.describe(conflict).message for conflict in found), "")


def report_on(result: Result, remit: Remit, was: Report, now: Report) -> TracksReport:
    before, after = _Side(was, remit), _Side(now, remit)
    places = {cause.id: cause.station for cause in result.causes}
    named: dict[str, list[tuple[int, str]]] = defaultdict(list)
    moves, shifts = [], []
    for change in result.changes:
        old, new = change.before, change.after
        for index, (call, changed) in enumerate(zip(old.calls, new.calls, strict=True)):
            if call.track is None and changed.track is not None:
                named[call.station].append((changed.arrives, new.id))
            elif call.track != changed.track:
                moves.append(_move(old, new, index, before))
        if shift_of(old, new):
            shifts.append(_shift(old, new, places.get(old.id), before))
    unplaced = [
        note
        for id, keys in calls_by_station(remit).items()
        for note in unplaced_at(
            Occupation(remit.stations[id], keys, now, remit), now.timetable, after.message
        )
    ]
    order = {id: position for position, id in enumerate(remit.timetable.stations)}

    def in_order(notes: Sequence[TrackNote]) -> tuple[TrackNote, ...]:
        return tuple(sorted(notes, key=lambda note: (order[note.station], note.time % DAY)))

    return TracksReport(
        changed=len(result.changes),
        named=sum(map(len, named.values())),
        conflicts=len(before.conflicts),
        conflicts_left=len(after.conflicts),
        stations=len(remit.stations),
        without_tracks=remit.without_tracks,
        namings=in_order([_naming(id, remit.stations[id].name, calls) for id, calls in named.items()]),
        moves=in_order(moves),
        shifts=in_order(shifts),
        unplaced=in_order(unplaced),
    )


def _naming(station: str, name: str, calls: list[tuple[int, str]]) -> TrackNote:
    time, train = min(calls, key=lambda call: call[0] % DAY)
    text = ngettext("{station}: {n} call gets a track.", "{station}: {n} calls get a track.", len(calls))
    return TrackNote(station, (train,), int(time), text.format(station=name, n=len(calls)))


def _move(old: Train, new: Train, index: int, before: _Side) -> TrackNote:
    call = new.calls[index]
    text = _("{station}, {time}: {number} moves from track {old} to track {new}.").format(
        station=before.report.timetable.network.station_name(call.station),
        time=format_clock(call.arrives),
        number=new.number_at(index),
        old=old.calls[index].track,
        new=call.track,
    )
    why = before.message((old.id, index)) or _("It makes room, or goes with a train that it is linked to.")
    return TrackNote(call.station, (new.id,), int(call.arrives), text, why)


def _shift(old: Train, new: Train, station: str | None, before: _Side) -> TrackNote:
    """It is shown at the station that the planner names, or else at the first with a conflict."""
    calls = [index for index, call in enumerate(old.calls) if call.station == station]
    calls = calls or list(range(len(old.calls)))
    index = next((index for index in calls if before.message((old.id, index))), calls[0])
    call, seconds = new.calls[index], shift_of(old, new)
    text = (
        _("{station}, {time}: {number} runs {shift} later all the way.")
        if seconds > 0
        else _("{station}, {time}: {number} runs {shift} earlier all the way.")
    ).format(
        station=before.report.timetable.network.station_name(call.station),
        time=format_clock(call.arrives),
        number=new.number_at(index),
        shift=format_duration(seconds),
    )
    return TrackNote(call.station, (new.id,), int(call.arrives), text, before.message((old.id, index)))
