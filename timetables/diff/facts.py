"""An object as a list of named values in words, so that any versions of it can be set side by side."""

from collections import Counter
from collections.abc import Hashable, Iterator, Sequence
from typing import Any, NamedTuple, get_args

from timetables import codec
from timetables.call_ids import match_calls
from timetables.diff import vocabulary
from timetables.diff.names import Names
from timetables.i18n import gettext as _
from timetables.model import Calendar, Call, IntervalName, Norm, Pin, Rates, Station, Train
from timetables.times import format_duration, format_with_day


class Fact(NamedTuple):
    what: str
    # Compared instead of the text, which two different values may share.
    value: Any
    text: str


class Row(NamedTuple):
    what: str
    # One for each version; None where it has no such value.
    texts: tuple[str | None, ...]


def differing_values(names: Names, one: Any, other: Any, *also: Any) -> list[Row]:
    """The values in which two versions of an object differ, as they and any further versions have them."""
    versions = (one, other, *also)
    facts = [dict(_facts(names, version)) if version else {} for version in versions]
    if isinstance(one or other, Train):
        _add_calls(names, versions, facts)
    rows = []
    for place, fact in (facts[0] | facts[1]).items():
        found = [version.get(place) for version in facts]
        if found[0] is None or found[1] is None or found[0].value != found[1].value:
            rows.append(Row(fact.what, tuple(each and each.text for each in found)))
    return rows


def _facts(names: Names, record: Any) -> Iterator[tuple[Hashable, Fact]]:
    for field in record.__struct_fields__:
        value = getattr(record, field)
        if field in ("id", "calls") or value is None:
            continue
        if field == "tracks" and isinstance(value, tuple) and value:
            for track in value:
                what = _("track {id}").format(id=track.id)
                yield (field, track.id), Fact(what, track, vocabulary.track_text(track))
        elif field == "running_times":
            yield from _running_times(names, record)
        elif field == "sides":
            yield from _sides(names, record)
        elif field == "headway_backward":
            what = _("headway towards {station}").format(station=names.station(record.from_))
            yield field, Fact(what, value, format_duration(value))
        elif field in ("numbers", "origin", "possessions") and not value:
            continue
        elif field == "pins":
            yield from _pins(names, value)
        elif field == "dwells":
            for station, seconds in value.items():
                what = _("required stop at {station}").format(station=names.station(station))
                yield (field, station), Fact(what, seconds, format_duration(seconds))
        elif field == "turnarounds":
            for station, seconds in value.items():
                what = _("turnaround time at {station}").format(station=names.station(station))
                yield (field, station), Fact(what, seconds, format_duration(seconds))
        elif field == "rates":
            yield from _rates(value)
        elif field == "unknown_fields":
            for name, raw in value.items():
                yield (field, name), Fact(name, raw, codec.encode(raw).decode())
        elif field not in ("added", "removed"):
            yield field, Fact(vocabulary.field_name(field), value, vocabulary.value_text(names, field, value))
    if isinstance(record, Calendar):
        for date in sorted({*record.added, *record.removed}):
            state = (date in record.added, date in record.removed)
            text = _("does not run") if date in record.removed else _("runs")
            yield date, Fact(_("exception on {date}").format(date=date), state, text)


def _rates(rates: Rates) -> Iterator[tuple[Hashable, Fact]]:
    for what, rate in (
        (_("cost of a train-hour"), rates.train_hour),
        (_("cost of a train-km"), rates.train_km),
        (_("cost of a stop"), rates.stop),
    ):
        if rate:
            yield ("rate", what), Fact(what, rate, f"{rate:.15g}")


def _pins(names: Names, pins: Sequence[Pin]) -> Iterator[tuple[Hashable, Fact]]:
    for pin in pins:
        station = _visit_name(names, pin.station, pin.visit)
        forms = _("pinned arrival at {station}"), _("pinned departure from {station}")
        for index, time in enumerate((pin.arrival, pin.departure)):
            if time is not None:
                fact = Fact(forms[index].format(station=station), time, format_with_day(time))
                yield ("pin", pin.station, pin.visit, index), fact


def _sides(names: Names, station: Station) -> Iterator[tuple[Hashable, Fact]]:
    for side, intervals in (station.sides or {}).items():
        for field in get_args(IntervalName):
            if (seconds := getattr(intervals, field)) is not None:
                what = _("{interval} on the side of {station}").format(
                    interval=vocabulary.field_name(field), station=names.station(side)
                )
                yield ("side", side, field), Fact(what, seconds, format_duration(seconds))


def _running_times(names: Names, section: Any) -> Iterator[tuple[Hashable, Fact]]:
    for category, norms in section.running_times.items():
        directions: list[tuple[bool, Norm | None]] = [(True, norms.forward), (False, norms.backward)]
        for forward, norm in directions:
            if norm:
                what = _("running time of {category} towards {station}").format(
                    category=names.of("categories", category),
                    station=names.station(section.to if forward else section.from_),
                )
                yield ("norm", category, forward), Fact(what, norm, vocabulary.norm_text(norm))


def _add_calls(names: Names, trains: Sequence[Train | None], facts: list[dict[Hashable, Fact]]) -> None:
    """A call that both compared versions make is given field by field; any other as one value."""
    reference = next(train for train in trains if train).calls
    placed = [_placed(train.calls, reference) if train else {} for train in trains]
    for calls, found in zip(placed, facts, strict=True):
        for place, (call, station) in zip(calls, visit_names(names, list(calls.values())), strict=True):
            if place not in placed[0] or place not in placed[1]:
                what = _("call at {station}").format(station=station)
                found[place] = Fact(what, call, _call_text(call))
                continue
            for field in _differing_fields(placed[0][place], placed[1][place]):
                if (value := getattr(call, field)) is not None:
                    what = vocabulary.call_field_name(field).format(station=station)
                    found[place, field] = Fact(what, value, vocabulary.value_text(names, field, value))


def _differing_fields(one: Call, other: Call) -> list[str]:
    return [
        name for name in Call.__struct_fields__ if name != "id" and getattr(one, name) != getattr(other, name)
    ]


def _placed(calls: Sequence[Call], reference: Sequence[Call]) -> dict[Hashable, Call]:
    matched = dict(match_calls(calls, reference))
    extra: Counter[str] = Counter()
    placed: dict[Hashable, Call] = {}
    for index, call in enumerate(calls):
        extra[call.station] += index not in matched
        placed[matched.get(index, ("call", call.station, extra[call.station]))] = call
    return placed


def visit_names(names: Names, calls: Sequence[Call]) -> list[tuple[Call, str]]:
    """Each call with its station's name: `Niya`, and `Niya (visit 2)` when the train comes back."""
    visits: Counter[str] = Counter()
    named = []
    for call in calls:
        visits[call.station] += 1
        named.append((call, _visit_name(names, call.station, visits[call.station])))
    return named


def _visit_name(names: Names, station: str, visit: int) -> str:
    name = names.station(station)
    return _("{station} (visit {n})").format(station=name, n=visit) if visit > 1 else name


def _call_text(call: Call) -> str:
    times = dict.fromkeys(
        format_with_day(time) for time in (call.arrival, call.departure) if time is not None
    )
    parts = ["–".join(times)]
    if call.track is not None:
        parts.append(_("track {id}").format(id=call.track))
    if call.dwell is not None:
        parts.append(_("required stop of {duration}").format(duration=format_duration(call.dwell)))
    return ", ".join(parts)
