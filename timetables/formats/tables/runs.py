"""A train as a table gives it, before it is fitted to the network."""

import datetime
from dataclasses import dataclass, field

from timetables.formats.tables.clock import Moment, Timeline
from timetables.formats.tables.draft import Draft, Fields
from timetables.formats.tables.report import BadCell, Spot
from timetables.i18n import gettext as _


@dataclass(slots=True)
class Stop:
    station: str
    spot: Spot
    arrival: Moment | None = None
    departure: Moment | None = None
    # The other fields of its call.
    fields: Fields = field(default_factory=dict)
    # Both times, once they are counted from the service day.
    times: tuple[int, int] | None = None


@dataclass
class Run:
    number: str
    spot: Spot
    id: str = ""
    date: datetime.date | None = None
    fields: Fields = field(default_factory=dict)
    stops: list[Stop] = field(default_factory=list)
    # A bad cell was noted, so whatever else is wrong with it may only follow from that.
    is_broken: bool = False
    # Its table has a column for stops, so an empty cell there means none.
    states_stops: bool = False
    # What an exported grid says of each call.
    details: list[Fields] | None = None


def count_times(run: Run, draft: Draft) -> bool:
    """False if the train cannot be used, and why has been noted."""
    report, timeline = draft.report, Timeline(run.date)
    if run.is_broken:
        return False
    for stop in run.stops:
        if first := stop.arrival or stop.departure:
            try:
                stop.times = (timeline.next(first), timeline.next(stop.departure or first))
            except BadCell as error:
                report.problem(
                    stop.spot, _("Train {number}: {cause}").format(number=run.number[:40], cause=error)
                )
                return False
    run.date = timeline.date
    if timeline.has_wrapped:
        report.count("midnight", run.number)
    if not any(stop.times for stop in run.stops):
        report.count("no_times", run.number)
        return False
    untimed = [stop for stop in (run.stops[0], run.stops[-1]) if not stop.times]
    if untimed or len(run.stops) < 2:
        message = _("Train {number} needs a time at its first and at its last station.")
        report.problem((untimed or run.stops)[0].spot, message.format(number=run.number[:40]))
        return False
    return True
