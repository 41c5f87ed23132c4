"""From a timetable to railML 2.4."""

from collections.abc import Iterator

from timetables.formats.imported import Exported, Remark
from timetables.formats.railml.ids import SOURCE
from timetables.formats.railml.markup import UNWRITABLE, escaped, tag
from timetables.formats.railml.written_network import infrastructure, sections_of
from timetables.formats.railml.written_trains import timetable_element
from timetables.i18n import gettext as _
from timetables.timetable import Timetable

_NAMESPACES = {"xmlns": "https://www.railml.org/schemas/2018", "xmlns:dc": "http://purl.org/dc/elements/1.1/"}
# The pairs of pickup and drop-off limits that onOff and stopOnRequest can say.
_WRITABLE_LIMITS = {
    (None, None),
    ("none", None),
    (None, "none"),
    ("on_request", "on_request"),
    ("none", "on_request"),
    ("on_request", "none"),
}


def write(timetable: Timetable) -> Exported:
    metadata = tag(
        "metadata",
        f"<dc:title>{escaped(timetable.header.name)}</dc:title>",
        f"<dc:source>{SOURCE}</dc:source>",
    )
    root = tag(
        "railml",
        metadata,
        infrastructure(timetable),
        timetable_element(timetable),
        **_NAMESPACES,
        version="2.4",
    )
    return Exported(f'<?xml version="1.0" encoding="UTF-8"?>\n{root}\n'.encode(), tuple(_remarks(timetable)))


def _remarks(timetable: Timetable) -> Iterator[Remark]:
    trains = timetable.trains.values()
    if lost := [name for name, is_there in _not_carried(timetable).items() if is_there]:
        yield Remark("skipped", _("The railML file does not carry: {list}.").format(list="; ".join(lost)))
    if any((call.pickup, call.drop_off) not in _WRITABLE_LIMITS for train in trains for call in train.calls):
        yield Remark("assumed", _("Some limits on boarding are written as the nearest that railML has."))
    if any(map(UNWRITABLE.search, filter(None, _texts(timetable)))):
        yield Remark("assumed", _("XML cannot hold control characters, so names have “�” in their place."))
    if any(section.length is None or section.tracks is None for section in timetable.sections.values()):
        yield Remark(
            "assumed", _("An unknown length is written as 0, and an unknown number of tracks as one.")
        )
    if any(train.replaces for train in trains) or any(c.train for c in timetable.cancellations.values()):
        yield Remark("note", _("Replacements and cancellations are worked into the operating periods."))
    if any(call.coupled_to for train in trains for call in train.calls):
        yield Remark(
            "note", _("Coupled trains are written as separate trains, with a remark that Nitka reads.")
        )
    if timetable.header.period is None:
        yield Remark("note", _("The timetable has no period, so the railML file has no dates."))


def _not_carried(timetable: Timetable) -> dict[str, bool]:
    stations, sections, trains = (
        timetable.stations.values(),
        timetable.sections.values(),
        timetable.trains.values(),
    )
    return {
        _("running time norms"): any(section.running_times for section in sections),
        _("headways and block systems"): any(
            section.headway or section.headway_backward or section.block != "automatic"
            for section in sections
        ),
        _("station intervals"): any(
            s.crossing_interval or s.arrival_interval or s.track_interval or s.sides for s in stations
        ),
        _("lines with no section"): not all(
            sections_of(line, timetable) for line in timetable.lines.values()
        ),
        _("ranges of train numbers"): any(category.numbers for category in timetable.categories.values()),
        _("turnrounds and connections"): any(
            t.turns_into or any(c.connections for c in t.calls) for t in trains
        ),
        _("locks and pinned times"): any(t.locked or any(c.pinned for c in t.calls) for t in trains),
        _("possessions"): bool(timetable.possessions),
        _("path requests"): bool(timetable.requests),
        _("locomotive types and rotations"): bool(timetable.locomotive_types or timetable.rotations),
        _("the agency"): timetable.header.agency is not None,
    }


def _texts(timetable: Timetable) -> Iterator[str | None]:
    yield from (timetable.header.name, timetable.header.note)
    for collection in ("categories", "lines", "calendars"):
        yield from (each.name for each in timetable.objects(collection).values())
    for station in timetable.stations.values():
        yield from (station.name, station.code, station.district)
    for train in timetable.trains.values():
        yield from (train.number, train.operator)
        yield from (text for call in train.calls for text in (call.number, call.track))
