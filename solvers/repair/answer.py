"""The kernel's best paths as replacements and cancellations."""

import zlib
from collections.abc import Iterator
from itertools import count
from typing import NamedTuple

import numpy as np
from msgspec.structs import replace

from solvers.paths.uses import leg_of
from solvers.repair.kernel import layout as at
from solvers.repair.kernel.layout import Model
from solvers.repair.records import Records
from solvers.repair.tables import Tables
from solvers.repairs.conflicts import added
from timetables.calendars import Dates
from timetables.changes import Change, Key
from timetables.checks import Report
from timetables.model import Calendar, Call, Cancellation, Train
from timetables.times import Time
from timetables.timetable import Timetable


class Outcome(NamedTuple):
    train: Train
    # None if it is cancelled.
    calls: tuple[Call, ...] | None
    dates: Dates


def outcomes(tables: Tables, model: Model, timetable: Timetable) -> list[Outcome]:
    """One for all the dates on which a train fares alike."""
    movers: Records = model.movers
    slots: Records = model.slots
    found: dict[tuple[str, bytes], Outcome] = {}
    for mover in movers[(movers["cost"] > 0) & (movers["status"] != at.LEFT)]:
        train, own = tables.trains[mover["train"]], slots[mover["first"] : mover["end"]]
        is_cancelled = mover["status"] == at.CANCELLED
        key = train.id, b"" if is_cancelled else np.r_[own["time"], own["track"]].tobytes()
        if key not in found:
            times, tracks = (own["time"] * tables.tick).tolist(), own["track"].tolist()
            found[key] = Outcome(
                train, None if is_cancelled else tuple(_calls(train, times, tracks, timetable)), 0
            )
        found[key] = found[key]._replace(dates=found[key].dates | tables.groups[mover["group"]].dates)
    return [each for each in found.values() if each.calls != each.train.calls]


def _calls(train: Train, times: list[int], tracks: list[int], timetable: Timetable) -> Iterator[Call]:
    last = len(train.calls) - 1
    for index, call in enumerate(train.calls):
        arrival, departure = times[2 * index], times[2 * index + 1]
        if index == 0:
            arrival = departure - (call.departs - call.arrives)
        elif index == last:
            departure = arrival + (call.departs - call.arrives)
        station, track, section_track = timetable.stations[call.station], call.track, call.section_track
        if track is not None and station.tracks:
            track = station.tracks[tracks[2 * index] - 1].id
        if index < last:
            ends, taken = (call.station, train.calls[index + 1].station), tracks[2 * index + 1]
            if (timetable.network.between[ends].tracks or 1) > 1 and leg_of(
                timetable, *ends, section_track
            ).through_track != taken:
                # Through a stretch tracks 1 and 2 may be exchanged, and so exchanged back.
                number = leg_of(timetable, *ends, taken).through_track
                section_track = None if number == leg_of(timetable, *ends, None).track else number
        yield replace(
            call,
            arrival=None if call.arrival is None else Time(arrival),
            departure=None if call.departure is None else Time(departure),
            track=track,
            section_track=section_track,
        )


def sound_changes(found: list[Outcome], before: Report) -> list[Change]:
    """Without any that the checker faults: the kernel knows little of how a long delay shifts a link."""
    while found:
        changes, made = _changes(found, before.timetable)
        after = before.after(before.timetable.with_changes(changes), changes)
        faults = added(before, after, {id: each.train.id for id, each in made.items() if each.calls})
        if not faults:
            return changes
        blamed = {id for conflict in faults for id in conflict.trains}
        rest = [each for id, each in made.items() if id not in blamed]
        found = rest if len(rest) < len(found) else []
    return []


def _changes(found: list[Outcome], timetable: Timetable) -> tuple[list[Change], dict[str, Outcome]]:
    calendars: dict[Dates, str | None] = {1: None} if timetable.days.endless else {}
    changes: list[Change] = []
    made: dict[str, Outcome] = {}
    taken: set[str] = set()

    def free_id(collection: str, stem: str) -> str:
        ids = (f"{stem}.{n}" if n > 1 else stem for n in count(1))
        taken.add(id := next(id for id in ids if id not in taken and not timetable.get(Key(collection, id))))
        return id

    for each in found:
        train, calls, dates = each
        listed = tuple(timetable.days.listed(dates))
        if dates not in calendars:
            more = f"-{zlib.crc32(str(listed).encode()):08x}" if len(listed) > 1 else ""
            id = calendars[dates] = free_id("calendars", f"repair-{listed[0]}{more}")
            changes.append(Change("calendars", id, None, Calendar(id=id, weekdays=(), added=listed)))
        calendar, collection = calendars[dates], "trains" if calls else "cancellations"
        id = free_id(collection, f"{train.id[:150]}~{listed[0] if listed else 'repaired'}")
        value = (
            replace(train, id=id, calendar=calendar, replaces=train.id, calls=calls)
            if calls
            else Cancellation(id=id, calendar=calendar or "", train=train.id)
        )
        changes.append(Change(collection, id, None, value))
        made[id] = each
    return changes, made
