"""The demo timetable: invented passenger trains on a real line, with freight still to be laid."""

import datetime
from collections.abc import Iterator
from dataclasses import replace
from typing import Any

from msgspec import structs

from solvers.paths.finder import Finder, Path
from studio.demo import line
from studio.demo.line import MINUTE
from timetables.i18n import gettext as _
from timetables.model import Agency, Calendar, Header, Link, Period, Possession, Request, Train
from timetables.times import DAY, Time, parse_time
from timetables.timetable import Timetable

_POSSESSION = Possession(
    id="track-renewal",
    section="kalakachan--surinya",
    start=parse_time("13:30"),
    end=parse_time("15:30"),
    calendar="wednesdays",
)

# Minutes at each stop.
_FAST = {"kirenga": 5, "ulkan": 2}
_STOPPING = {
    "lena-vostochnaya": 2,
    "zvezdnaya": 2,
    "niya": 2,
    "nebel": 1,
    "kirenga": 12,
    "ulkan": 3,
    "kunerma": 2,
}
# A pair's odd number, when it leaves each end, its stops and its calendar.
_PASSENGER = (
    (71, "06:10", "15:50", _FAST, None),
    (75, "21:40", "22:30", _STOPPING, None),
    (91, "14:20", "03:20", _STOPPING, None),
    (347, "01:50", "09:40", _STOPPING, "odd-dates"),
)
# A pair's odd number, its ends, when it leaves each, and its calendar. It stops everywhere.
_SUBURBAN = (
    (6101, "lena", "kirenga", "17:30", "05:20", "working-days"),
    (6201, "kirenga", "severobaikalsk", "05:40", "18:10", None),
    (6301, "goudzhekit", "severobaikalsk", "13:00", "11:30", "weekends"),
)
# The weekend shuttle goes back as the other train of its pair.
_TURNROUNDS = {"t6302": Link("t6301", 15 * MINUTE)}
# By train and station.
_CALL_DETAILS: dict[tuple[str, str], dict[str, Any]] = {
    ("t347", "lena-vostochnaya"): {"technical": True},
    ("t347", "kirenga"): {"connections": (Link("t6201", 10 * MINUTE),)},
    ("t348", "kirenga"): {"number": "350"},
}
_THROUGH_FREIGHT_PAIRS = 9
# A pair's odd number, its ends, when it may first leave each, and minutes of shunting on the way.
_PICKUP = (
    (3401, "lena", "kirenga", "08:00", "19:00", {"zvezdnaya": 25, "niya": 25}),
    (3403, "kirenga", "severobaikalsk", "20:00", "06:00", {"ulkan": 25, "kunerma": 25}),
)


def build(today: datetime.date | None = None) -> Timetable:
    """For the calendar year of `today`."""
    year = (today or datetime.date.today()).year
    header = Header(
        name=_("Lena – Severobaikalsk (demo)"),
        timezone="Asia/Irkutsk",
        period=Period(first=datetime.date(year, 1, 1), last=datetime.date(year, 12, 31)),
        note=_(
            "The stations' names, codes and distances are real, from Tariff Guide No. 4. The tracks, "
            "districts, intervals, running times, coordinates, trains, requests and possessions are invented."
        ),
        agency=Agency(_("Demo railway"), "https://example.org"),
    )
    empty = Timetable(
        header,
        categories={category.id: category for category in line.categories()},
        stations={station.id: station for station in line.stations()},
        sections={section.id: section for section in line.sections()},
        lines={line.LINE.id: line.LINE},
        calendars={calendar.id: calendar for calendar in _calendars()},
        possessions={_POSSESSION.id: _POSSESSION},
    )
    finder, trains = Finder(empty), {}
    for wish in _passenger_wishes():
        trains[wish.id] = _with_details(lay(finder, wish))
    return replace(empty, trains=trains, requests={request.id: request for request in _freight_requests()})


def lay(finder: Finder, request: Request) -> Train:
    path = finder.find(request)
    assert isinstance(path, Path), path.reason()
    finder.occupancy.add(path.uses)
    return path.train


def with_freight(timetable: Timetable) -> Timetable:
    finder = Finder(timetable)
    freight = {id: lay(finder, request) for id, request in timetable.requests.items()}
    return replace(timetable, trains={**timetable.trains, **freight})


def midday_suburban(timetable: Timetable) -> Train:
    """One that stays within the East."""
    ends, noon = ("okunaysky", "severobaikalsk"), parse_time("11:00")
    order = line.LINE.stations
    stops = dict.fromkeys(order[order.index(ends[0]) + 1 : -1], 1)
    return lay(Finder(timetable), next(_pair(6203, "suburban", ends, (noon, noon), 60, 130, stops)))


def _with_details(train: Train) -> Train:
    calls = (structs.replace(call, **_CALL_DETAILS.get((train.id, call.station), {})) for call in train.calls)
    return structs.replace(train, calls=tuple(calls), turns_into=_TURNROUNDS.get(train.id))


def _passenger_wishes() -> Iterator[Request]:
    order = line.LINE.stations
    for number, down, up, stops, calendar in _PASSENGER:
        times = parse_time(down), parse_time(up)
        yield from _pair(number, "passenger", (order[0], order[-1]), times, 20, 420, stops, calendar)
    for number, first, last, down, up, calendar in _SUBURBAN:
        times = parse_time(down), parse_time(up)
        stops = dict.fromkeys(order[order.index(first) + 1 : order.index(last)], 1)
        yield from _pair(number, "suburban", (first, last), times, 30, 130, stops, calendar)


def _freight_requests() -> Iterator[Request]:
    ends, spacing = (line.PLACES[0].id, line.PLACES[-1].id), DAY // _THROUGH_FREIGHT_PAIRS
    for n in range(_THROUGH_FREIGHT_PAIRS):
        times = (n * spacing, n * spacing)
        yield from _pair(2001 + 2 * n, "freight", ends, times, spacing // MINUTE - 1, 990, {})
    for number, first, last, down, up, stops in _PICKUP:
        yield from _pair(number, "pickup", (first, last), (parse_time(down), parse_time(up)), 240, 600, stops)


def _pair(
    odd_number: int,
    category: str,
    ends: tuple[str, str],
    earliest: tuple[int, int],
    window_minutes: int,
    length: int,
    stop_minutes: dict[str, int],
    calendar: str | None = None,
) -> Iterator[Request]:
    """The odd number runs down the line, and the next one back."""
    for back in (0, 1):
        yield Request(
            id=f"t{odd_number + back}",
            number=str(odd_number + back),
            category=category,
            from_=ends[back],
            to=ends[1 - back],
            earliest=Time(earliest[back]),
            latest=Time(earliest[back] + window_minutes * MINUTE),
            calendar=calendar,
            length=length,
            dwells={station: minutes * MINUTE for station, minutes in stop_minutes.items()} or None,
        )


def _calendars() -> tuple[Calendar, ...]:
    return (
        Calendar(id="odd-dates", name=_("Odd dates"), month_days="odd"),
        Calendar(id="working-days", name=_("Monday to Friday"), weekdays=("mon", "tue", "wed", "thu", "fri")),
        Calendar(id="weekends", name=_("Weekends"), weekdays=("sat", "sun")),
        Calendar(id="wednesdays", name=_("Wednesdays only"), weekdays=("wed",)),
    )
