"""Small invented GTFS feeds, written in a few words."""

import io
import zipfile

import pytest

from timetables import formats
from timetables.errors import NitkaError
from timetables.times import format_time

KILOMETRES_IN_A_DEGREE = 111.195
WEEK = "service_id,monday,tuesday,wednesday,thursday,friday,saturday,sunday,start_date,end_date\n"


def tables(trips=None, places=None, /, **replaced):
    """`trips` maps an id to `A 10:00, B 10:10-10:12, C -, D 10:25`; `places` a stop to (km east, km north).

    Stops lie 10 km apart by the alphabet unless placed. A keyword replaces that table; None removes it.
    """
    trips = trips or {"1": "A 10:00, B 10:10-10:12, C 10:25"}
    times, stops = ["trip_id,arrival_time,departure_time,stop_id,stop_sequence"], {}
    for id, route in trips.items():
        for sequence, call in enumerate(route.split(","), 1):
            stop, written = call.split()
            both = [f"{time}:00" if time else "" for time in written.split("-")]
            times.append(f"{id},{both[0]},{both[-1]},{stop},{sequence}")
            stops[stop] = (places or {}).get(stop, (10 * (ord(stop[0]) - ord("A")), 0))
    made = {
        "agency": "agency_id,agency_name,agency_timezone\nx,Invented Rail,Europe/Warsaw\n",
        "routes": "route_id,route_short_name,route_type\nr,Local,2\n",
        "calendar": WEEK + "s,1,1,1,1,1,1,1,20250106,20250202\n",
        "trips": "route_id,service_id,trip_id\n" + "".join(f"r,s,{id}\n" for id in trips),
        "stops": "stop_id,stop_name,stop_lat,stop_lon\n"
        + "".join(f"{stop},{stop},{_degrees(place)}\n" for stop, place in stops.items()),
        "stop_times": "\n".join(times) + "\n",
    }
    return {name: text for name, text in (made | replaced).items() if text is not None}


def _degrees(place):
    if place is None:
        return ","
    return f"{place[1] / KILOMETRES_IN_A_DEGREE:.6f},{20 + place[0] / KILOMETRES_IN_A_DEGREE:.6f}"


def zipped(feed, folder="", method=zipfile.ZIP_DEFLATED):
    buffer = io.BytesIO()
    with zipfile.ZipFile(buffer, "w") as archive:
        for name, text in feed.items():
            archive.writestr(zipfile.ZipInfo(f"{folder}{name}.txt"), text, method)
    return buffer.getvalue()


def read(feed):
    return formats.read(feed if isinstance(feed, bytes) else zipped(feed), "feed.zip")


def imported(*args, **replaced):
    """The timetable of the feed that `tables` makes."""
    return read(tables(*args, **replaced)).timetable


def refusal(feed):
    with pytest.raises(NitkaError) as caught:
        read(feed)
    return str(caught.value)


def said(result, kind):
    return "\n".join(remark.message for remark in result.remarks if remark.kind == kind)


def route(train):
    """As `tables` takes it, with estimated calls in brackets."""

    def written(call):
        times = "-".join(dict.fromkeys(map(format_time, (call.arrives, call.departs))))
        return f"({call.station} {times})" if call.estimated else f"{call.station} {times}"

    return ", ".join(map(written, train.calls))


def sections(timetable):
    return {"".join(sorted((section.from_, section.to))) for section in timetable.sections.values()}
