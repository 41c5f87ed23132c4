"""The <timetable> of an export."""

from collections.abc import Iterator
from itertools import pairwise

from timetables.calendars import Dates
from timetables.formats.ids import digest
from timetables.formats.railml.ids import EVERY_DAY, xml_id
from timetables.formats.railml.markup import Value, group, notes, tag
from timetables.formats.railml.written_network import section_track_id
from timetables.model import Call, Category, Train
from timetables.times import DAY
from timetables.timetable import Timetable

_PERIOD = "period"


def timetable_element(timetable: Timetable) -> str:
    period, trains = timetable.header.period, timetable.trains.values()
    operating = _OperatingPeriods(timetable)
    parts = group("trainParts", (part for t in trains for part in _parts(t, operating.of(t), timetable)))
    dates = {"startDate": str(period.first), "endDate": str(period.last)} if period else {}
    return tag(
        "timetable",
        tag("timetablePeriods", tag("timetablePeriod", id=_PERIOD, **dates)) if period else "",
        group("operatingPeriods", operating.elements.values()),
        group("categories", map(_category, timetable.categories.values())),
        parts,
        group("trains", map(_train, trains)),
        id="timetable",
        name=timetable.header.name,
        description=timetable.header.note,
        infrastructureRef="infrastructure",
    )


class _OperatingPeriods:
    """One for each calendar, and one for each set of dates that replacements and cancellations leave."""

    def __init__(self, timetable: Timetable) -> None:
        self._days = timetable.days
        self.elements: dict[str, str] = {}
        for id, calendar in timetable.calendars.items():
            self._add(xml_id("op", id), self._days.of_calendar(id), calendar.name)

    def of(self, train: Train) -> str | None:
        dates = self._days.of_train(train)
        if self._days.endless:
            return None if dates else self._add("never", 0)
        if dates != self._days.of_calendar(train.calendar):
            return self._add(f"days-{digest(hex(dates), 16)}", dates)
        return self._add(EVERY_DAY, dates) if train.calendar is None else xml_id("op", train.calendar)

    def _add(self, id: str, dates: Dates, name: str | None = None) -> str:
        if id not in self.elements and (period := self._days.period):
            self.elements[id] = tag(
                "operatingPeriod",
                id=id,
                name=name,
                timetablePeriodRef=_PERIOD,
                startDate=str(period.first),
                endDate=str(period.last),
                bitMask=f"{dates:0{self._days.length}b}"[::-1],
            )
        elif id not in self.elements:
            self.elements[id] = tag("operatingPeriod", tag("operatingDay", operatingCode="0000000"), id=id)
        return id


def _category(category: Category) -> str:
    return tag(
        "category",
        id=xml_id("cat", category.id),
        name=category.name,
        description=category.kind,
        trainUsage="passenger" if category.kind in ("passenger", "suburban") else "goods",
        deadrun=category.kind == "engine" or None,
        categoryPriority=str(category.priority),
    )


def _cuts(train: Train) -> list[tuple[int, int]]:
    """The first and last call of each part. A new number starts a new part."""
    last = len(train.calls) - 1
    return list(pairwise([0, *(index for index in range(1, last) if train.calls[index].number), last]))


def _train(train: Train) -> str:
    sequences = (
        tag(
            "trainPartSequence",
            tag("trainPartRef", ref=xml_id("tp", train.id, str(n)), position=1),
            sequence=n,
        )
        for n in range(1, len(_cuts(train)) + 1)
    )
    return tag("train", *sequences, id=xml_id("tr", train.id), type="operational", trainNumber=train.number)


def _parts(train: Train, operating: str | None, timetable: Timetable) -> Iterator[str]:
    for n, (first, last) in enumerate(_cuts(train), 1):
        yield tag(
            "trainPart",
            "" if train.length is None else tag("formationTT", length=train.length),
            tag("operatingPeriodRef", ref=operating) if operating else "",
            tag(
                "ocpsTT", *(_point(train, index, first, last, timetable) for index in range(first, last + 1))
            ),
            id=xml_id("tp", train.id, str(n)),
            trainNumber=train.number_at(first),
            categoryRef=xml_id("cat", train.category),
            operator=train.operator,
        )


def _point(train: Train, index: int, first: int, last: int, timetable: Timetable) -> str:
    call = train.calls[index]
    # Where two parts meet, one has the arrival and the other the departure.
    arrival = None if 0 < first == index else call.arrival
    departure = None if index == last < len(train.calls) - 1 else call.departure
    has_tracks = call.track is not None and timetable.stations[call.station].tracks
    return tag(
        "ocpTT",
        tag("times", scope="scheduled", **_time("arrival", arrival), **_time("departure", departure)),
        _section(call, train.calls[index + 1], timetable) if index < last else "",
        _stop(call),
        sequence=index - first + 1,
        ocpRef=xml_id("ocp", call.station),
        ocpType="stop" if train.stops_at(index) else "pass",
        trackRef=xml_id("trk", call.station, call.track) if has_tracks else None,
        trackInfo=call.track,
        remarks="estimated" if call.estimated else None,
    )


def _time(name: str, time: int | None) -> dict[str, Value]:
    if time is None:
        return {}
    day, seconds = divmod(time, DAY)
    return {
        name: f"{seconds // 3600:02}:{seconds // 60 % 60:02}:{seconds % 60:02}",
        f"{name}Day": day or None,
    }


def _section(call: Call, following: Call, timetable: Timetable) -> str:
    section = timetable.network.between[call.station, following.station]
    track = call.section_track or section.default_track(forward=section.from_ == call.station)
    return tag(
        "sectionTT",
        tag("trackRef", ref=section_track_id(section, track)) if (section.tracks or 1) > 1 else "",
        trackInfo=call.section_track,
        distance=section.length,
        remarks=call.coupled_to and notes(coupled=xml_id("tr", call.coupled_to)),
    )


def _stop(call: Call) -> str:
    limits = (call.pickup, call.drop_off)
    if call.dwell is None and not call.technical and not any(limits):
        return ""
    is_closed = limits == ("none", "none")
    return tag(
        "stopDescription",
        "" if call.dwell is None else tag("stopTimes", minimalTime=f"PT{call.dwell}S"),
        commercial=not (call.technical or is_closed),
        stopOnRequest="on_request" in limits or "by_phone" in limits or None,
        onOff=None
        if is_closed
        else "off"
        if call.pickup == "none"
        else "on"
        if call.drop_off == "none"
        else None,
    )
