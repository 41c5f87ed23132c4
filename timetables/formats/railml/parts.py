"""Train parts, as the file gives them."""

from collections.abc import Iterator, Mapping, Sequence
from sys import intern

from msgspec import Struct

from timetables.formats.railml.elements import NOTHING, Element
from timetables.formats.railml.report import Report
from timetables.i18n import gettext as _
from timetables.model import Boarding
from timetables.times import DAY

MOST_DAYS = 417
# The best first. Any other comes after these.
_SCOPES = ("scheduled", "published", "calculated", "earliest", "latest", "actual")
_PLANNED = _SCOPES[:3]
Times = tuple[int | None, int | None]


class Point(Struct, gc=False):
    """An <ocpTT>. References are the file's own ids."""

    ocp: str
    arrival: int | None = None
    departure: int | None = None
    # None if the file does not say.
    stops: bool | None = None
    dwell: int | None = None
    technical: bool = False
    pickup: Boarding | None = None
    drop_off: Boarding | None = None
    estimated: bool = False
    track_ref: str = ""
    track_name: str = ""
    # These hold as far as the next point.
    distance: float | None = None
    section_track_ref: str = ""
    section_track: int | None = None
    number: str | None = None
    coupled_to: str = ""

    @property
    def earliest(self) -> int | None:
        return self.departure if self.arrival is None else self.arrival

    @property
    def latest(self) -> int | None:
        return self.arrival if self.departure is None else self.departure


class Part(Struct):
    id: str
    # Without its points.
    element: Element
    points: list[Point]

    def times(self) -> Iterator[int]:
        return (t for point in self.points for t in (point.arrival, point.departure) if t is not None)


def read_part(element: Element, own: bool, report: Report) -> Part:
    id = element.required("id")
    listed = in_order(list(element.all("ocpsTT", "ocpTT")), "sequence")
    points = [_point(each, own, id, report) for each in listed]
    _choose_times(points, [_scopes(each, id, report) for each in listed], id, report)
    element.children = [child for child in element.children if child.tag != "ocpsTT"]
    return Part(id, element, points)


def in_order(elements: list[Element], name: str) -> list[Element]:
    """By this attribute if all have it, or else as they stand."""
    if all(element.text(name) for element in elements):
        return sorted(elements, key=lambda element: element.whole(name) or 0)
    return elements


def _point(element: Element, own: bool, part: str, report: Report) -> Point:
    kind = element.text("ocpType").lower()
    if kind not in ("stop", "pass", "begin", "end", ""):
        raise element.misfit("ocpType", _("stop, pass, begin or end"))
    point = Point(
        intern(element.required("ocpRef")),
        stops=kind != "pass" if kind else None,
        track_ref=intern(element.text("trackRef")),
        track_name=element.attributes.get("trackInfo", "") if own else element.label("trackInfo"),
        estimated=own and "estimated" in element.notes("remarks"),
    )
    if (section := element.first("sectionTT")) is not NOTHING:
        point.distance = section.number("distance", 0)
        point.section_track_ref = intern(section.first("trackRef").text("ref"))
        if own:
            point.section_track = section.whole("trackInfo", 64)
            point.coupled_to = section.notes("remarks").get("coupled", "")
    if (stop := element.first("stopDescription")) is not NOTHING and (own or point.stops is not False):
        point.stops = point.stops is not False
        point.dwell = stop.first("stopTimes").duration("minimalTime")
        point.technical = stop.flag("commercial") is False
        usual: Boarding | None = "on_request" if stop.flag("stopOnRequest") else None
        point.pickup = "none" if stop.text("onOff") == "off" else usual
        point.drop_off = "none" if stop.text("onOff") == "on" else usual
        point.track_name = point.track_name or stop.first("trackInfo").label("track", "platform")
        if stop.text("operatingPeriodRef"):
            report.say("assumed", _("A stop that is made only on some days is taken as made on all."), part)
    return point


def _scopes(element: Element, part: str, report: Report) -> dict[str, Times]:
    scopes = {}
    for times in element.all("times"):
        arrival, departure = (_time(times, name, part, report) for name in ("arrival", "departure"))
        if arrival is not None or departure is not None:
            scopes[times.label("scope")[:40] or _SCOPES[0]] = (arrival, departure)
    return scopes


def _time(times: Element, name: str, part: str, report: Report) -> int | None:
    if (clock := times.clock(name)) is None:
        return None
    if clock[1]:
        report.say("assumed", _("Times with an offset from UTC are read as the clock times written."), part)
    return clock[0] + DAY * (times.whole(f"{name}Day", MOST_DAYS) or 0)


def _choose_times(
    points: Sequence[Point], scopes: Sequence[Mapping[str, Times]], id: str, report: Report
) -> None:
    """One scope serves the whole part. Another plan fills a gap only where it fits in."""
    found = sorted({scope for each in scopes for scope in each})
    if not found:
        return
    best = next((scope for scope in _SCOPES if scope in found), found[0])
    if best != _SCOPES[0]:
        message = _("Train parts with no scheduled times are read by their “{scope}” times.")
        report.say("assumed", message.format(scope=best), id)
    for point, each in zip(points, scopes, strict=True):
        point.arrival, point.departure = each.get(best, (None, None))
    ahead: list[int | None] = [None]
    for point in reversed(points[1:]):
        ahead.append(ahead[-1] if point.earliest is None else point.earliest)
    behind = None
    for point, each, following in zip(points, scopes, reversed(ahead), strict=True):
        if point.earliest is None and (other := next((each[s] for s in _PLANNED if s in each), None)):
            times = [time for time in (behind, *other, following) if time is not None]
            if times == sorted(times):
                point.arrival, point.departure = other
                report.say("assumed", _("Published or calculated times fill gaps in the schedule."), id)
        behind = behind if point.latest is None else point.latest


def days_to_add(time: int, after: int) -> int:
    """A clock that goes back by more than half a day has passed midnight."""
    return max(0, (after - time + DAY // 2 - 1) // DAY)


def settle_times(part: Part, days: int, offsets: Mapping[str, int], report: Report) -> bool:
    """Moves its times by `days` and into one time zone, and over midnight. False if it cannot be used."""
    last: int | None = None
    for index, point in enumerate(part.points):
        times = [point.arrival, point.departure]
        if not index and times[0] is not None and times[1] is not None:
            times[0] -= DAY * days_to_add(times[1], times[0])  # The first departure fixes the date.
        for n, time in enumerate(times):
            if time is None:
                continue
            time += days * DAY + offsets.get(point.ocp, 0)
            if last is not None and time < last:
                time += DAY * days_to_add(time, last)
                if time < last:
                    place = _("{part} at {ocp}").format(part=part.id, ocp=point.ocp)
                    report.say("skipped", _("Train parts whose time runs backwards are left out."), place)
                    return False
                message = _("Times that pass midnight with no day offset are moved to the next day.")
                report.say("assumed", message, part.id)
            times[n] = last = time
        point.arrival, point.departure = times
    if last is None:
        report.say("skipped", _("Train parts with no times are left out."), part.id)
    return last is not None
