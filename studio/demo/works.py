"""The demo's variant: a bridge is closed for one morning, and the trains that it hits run later."""

import datetime

from msgspec import structs

from solvers.paths.finder import Finder
from studio.demo.timetable import lay
from timetables.changes import Change
from timetables.checks import check
from timetables.checks.hits import hits
from timetables.i18n import gettext as _
from timetables.model import Calendar, Cancellation, Possession
from timetables.times import DAY, Time, parse_time
from timetables.timetable import Timetable


def bridge_works(timetable: Timetable, date: datetime.date) -> list[Change]:
    """Laid here and not by `repair`, whose compiling would hold up the first start."""
    day = Calendar(id="bridge-day", name=date.isoformat(), weekdays=(), added=(date,))
    # At these hours it hits only freight trains that set out on the same date.
    closure = Possession(
        id="bridge",
        name=_("Bridge repair"),
        section="naryanga--nebel",
        start=parse_time("08:30"),
        end=parse_time("10:30"),
        calendar=day.id,
    )
    works = [Change("calendars", day.id, None, day), Change("possessions", closure.id, None, closure)]
    closed = timetable.with_changes(works)
    hit = [timetable.trains[each.train] for each in hits(check(closed))[closure.id]]
    lifted = [Change("cancellations", t.id, None, Cancellation(t.id, day.id, train=t.id)) for t in hit]
    finder = Finder(closed.with_changes(lifted))
    for train in hit:
        leaves = train.calls[0].departs
        later = structs.replace(
            timetable.requests[train.id],
            id=f"{train.id}-late",
            calendar=day.id,
            earliest=leaves,
            latest=Time(min(leaves + 3 * 3600, DAY - 60)),
        )
        works.append(Change("trains", later.id, None, structs.replace(lay(finder, later), replaces=train.id)))
    return works
