"""Timetables with works on them, in a few words."""

from tests.builders import raw_train
from tests.solvers.planning import PERIOD, line, plan

DATE = "2027-06-05"
CALENDARS = [{"id": "day", "weekdays": [], "added": [DATE]}]


def works(place, hours, id="w", **fields):
    """`works("BC", "10:00-11:00")`: a name of one letter is a station's."""
    start, end = hours.split("-")
    kind = "station" if len(place) == 1 else "section"
    return {"id": id, kind: place, "start": start, "end": end, "calendar": "day", **fields}


def passenger(id, route, **fields):
    return raw_train(id, route, category="passenger", **fields)


def with_works(trains, *possessions, **fields):
    fields = {"period": PERIOD, "calendars": CALENDARS} | fields
    return line(trains=trains, possessions=list(possessions), **fields)


def repair(timetable, monitor=None, scope=None, **options):
    return plan(timetable, "repair", monitor, options=options, **({"scope": scope} if scope else {}))


def replacements(proposal):
    return {c.after.replaces: c.after for c in proposal.changes if c.collection == "trains"}
