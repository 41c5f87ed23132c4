"""How far one given delay spreads when nothing else goes wrong."""

import datetime
from collections.abc import Sequence

import numpy as np
from msgspec import Struct
from msgspec.structs import replace

from timetables.analysis.robustness.building import event_graph
from timetables.analysis.robustness.events import NOBODY, Cause
from timetables.analysis.robustness.results import place_name
from timetables.analysis.robustness.sweep import Sweep
from timetables.analysis.robustness.traffic import Journey, Traffic
from timetables.analysis.selection import Selection
from timetables.errors import NitkaError
from timetables.i18n import gettext as _
from timetables.model import Train
from timetables.times import DAY, Time

_MOST_LISTED = 500


class LateJourney(Struct, frozen=True):
    """Delays are in seconds."""

    # With the times that it really keeps.
    train: Train
    # Its service date, in days after that of the train that was delayed.
    day: int
    # The position of the first call at which it is late.
    first_call: int
    greatest: int
    at_end: int
    # Where it loses most, and the number of the train that it waits for there; null for a possession.
    place: str | None
    held_by: str | None


class DelaySpread(Struct, frozen=True):
    date: datetime.date | None
    # How many other journeys it reaches, and their delays at their ends in all.
    reached: int
    passed_on: int
    # The train itself, then the others in the order in which it reaches them. Only the first are listed.
    journeys: list[LateJourney]


def spread_of(selection: Selection, train: str, station: str, seconds: int, visit: int = 1) -> DelaySpread:
    """The train leaves the station late, the `visit`-th time that it is there."""
    timetable = selection.timetable
    if (late := timetable.trains.get(train)) is None:
        raise NitkaError(_("This version has no such train. Choose another."))
    found = [index for index, call in enumerate(late.calls) if call.station == station][visit - 1 : visit]
    if not found:
        message = _("Train {number} does not come to {station} in this version.")
        raise NitkaError(message.format(number=late.number, station=timetable.network.station_name(station)))
    date, moment = _date_of(late, selection), late.calls[found[0]].departs
    traffic = Traffic(timetable, date, moment, late.calls[-1].departs + seconds + DAY)
    first = next(each for each in traffic.journeys if each.train is late and each.day == 0)
    sweep = Sweep(event_graph(traffic))
    delays, extensions = sweep.blank(1)
    last = first.visits[found[0]]
    delays[last.arrival if last.towards is None else last.departure] = seconds
    lost = sweep.run(delays, extensions)
    worst = {sweep.graph.causes[n].held: sweep.graph.causes[n] for n in np.argsort(lost).tolist() if lost[n]}
    by_event = delays[:, 0].astype(np.int64).tolist()
    others = [
        _late(traffic, each, by_event, worst.get(number))
        for number, each in enumerate(traffic.journeys)
        if each is not first and any(by_event[v.arrival] or by_event[v.departure] for v in each.visits)
    ]
    others.sort(key=lambda each: each.day * DAY + each.train.calls[each.first_call].arrives)
    listed = [_late(traffic, first, by_event, None), *others[:_MOST_LISTED]]
    return DelaySpread(date, len(others), sum(each.at_end for each in others), listed)


def as_run(journey: Journey, delays: Sequence[int]) -> Train:
    """The journey's train with these delays of events added to its times."""

    def later(time: Time | None, event: int) -> Time | None:
        return None if time is None else Time(time + delays[event])

    calls = (
        replace(
            v.call, arrival=later(v.call.arrival, v.arrival), departure=later(v.call.departure, v.departure)
        )
        for v in journey.visits
    )
    return replace(journey.train, calls=tuple(calls))


def _date_of(train: Train, selection: Selection) -> datetime.date | None:
    """The selection's day. If no date was chosen, the nearest on which the train runs will do."""
    days, day = selection.timetable.days, selection.day
    if day is None:
        return None
    dates = days.of_train(train) & (days.of_date(day) if selection.date else days.every_day)
    if not dates:
        raise NitkaError(_("Train {number} does not run on {date}.").format(number=train.number, date=day))
    return None if days.endless else min(days.listed(dates), key=lambda date: abs(date - day))


def _late(traffic: Traffic, journey: Journey, delays: Sequence[int], cause: Cause | None) -> LateJourney:
    at_calls = [max(delays[visit.arrival], delays[visit.departure]) for visit in journey.visits]
    return LateJourney(
        train=as_run(journey, delays),
        day=journey.day,
        first_call=next((index for index, delay in enumerate(at_calls) if delay), 0),
        greatest=max(at_calls),
        at_end=delays[journey.visits[-1].arrival],
        place=place_name(traffic.timetable, cause.place) if cause else None,
        held_by=traffic.journeys[cause.by].train.number if cause and cause.by != NOBODY else None,
    )
