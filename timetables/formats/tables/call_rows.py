"""A table with a row for each call."""

from collections.abc import Callable, Iterator
from functools import partial
from operator import itemgetter

from timetables.formats.tables import values
from timetables.formats.tables.categories import Categories
from timetables.formats.tables.days import Days
from timetables.formats.tables.draft import Fields, stated
from timetables.formats.tables.places import Places
from timetables.formats.tables.runs import Run, Stop
from timetables.formats.tables.table import Row, Table
from timetables.i18n import gettext as _
from timetables.times import DAY

_OF_TRAIN = ("train_id", "train", "date", "days")
# The longest wait or run over which rows with different dates are still one journey.
_LONGEST_GAP = 3 * 3600


def read_calls(
    table: Table, places: Places, categories: Categories, days: Days, tick: Callable[[], None]
) -> Iterator[Run]:
    groups: dict[tuple[str, ...], list[tuple[float, Row, Stop | None]]] = {}
    group: list[tuple[float, Row, Stop | None]] = []
    key: tuple[str, ...] = ("",) * len(_OF_TRAIN)
    problems, last = table.report.survey.problems, None
    for row in table.rows():
        tick()
        before = len(problems)
        stop = _stop(row, places)
        own = tuple(map(row.text, _OF_TRAIN))
        # A train's cells may be merged, or filled in its first row only.
        if any(cell and cell != above for cell, above in zip(own, key, strict=True)):
            is_same = own[:2] in (("", ""), key[:2]) or (own[0] != "" and own[0] == key[0])
            if not is_same:
                key = own
            elif own[3] not in ("", key[3]) or not _passes_midnight(last, stop, group):
                key = (*key[:2], *own[2:])
        if not key[0] and not key[1]:
            row.problem("train", _("The row names no train."))
            continue
        order = row.get("sequence", values.number) or 0
        group = groups.setdefault((key[0], key[2]) if key[0] else key, [])
        group.append((order, row, stop if len(problems) == before else None))
        last = stop
    for group in groups.values():
        if len({order for order, _row, _stop in group}) == len(group):
            group.sort(key=itemgetter(0))
        yield from _runs([(row, stop) for _order, row, stop in group], categories, days)


def _passes_midnight(
    last: Stop | None, stop: Stop | None, group: list[tuple[float, Row, Stop | None]]
) -> bool:
    """Whether a row's new date is only that of its own call, later in the same journey."""
    if not (last and stop and group and last.departure and (time := stop.arrival or stop.departure)):
        return False
    if any(earlier and earlier.station == stop.station for _order, _row, earlier in group):
        return False
    is_dated = group[-1][1].text("date") != group[0][1].text("date")
    return (time.seconds - last.departure.seconds) % DAY <= _LONGEST_GAP and (
        is_dated or time.seconds < (last.arrival or last.departure).seconds
    )


def _stop(row: Row, places: Places) -> Stop | None:
    moment, text = row.table.clock.moment, row.text
    arrival, departure = row.get("arrival", moment), row.get("departure", moment)
    if not (arrival or departure):
        departure = row.get("time", moment)
    fields = row.other_fields()
    if text("stops") and row.get("stops", values.flag) is True:
        fields["dwell"] = 0
    if text("dwell") and (dwell := row.seconds("dwell")) is not None:
        fields["dwell"] = dwell
    for name in ("technical", "estimated"):
        if text(name) and row.get(name, values.flag) is True:
            fields[name] = True
    if text("section_track"):
        fields["section_track"] = row.get("section_track", values.count)
    if text("track") not in values.NOTHING:
        fields["track"] = text("track")
    if text("id"):
        fields["id"] = text("id")
    station = places.of_row(row)
    return Stop(station, row.spot(), arrival, departure, fields) if station else None


def _runs(group: list[tuple[Row, Stop | None]], categories: Categories, days: Days) -> Iterator[Run]:
    run: Run | None = None
    said: dict[str, str] = {}
    number = next((text for row, _stop in group if (text := row.text("train"))), "")
    for index, (row, stop) in enumerate(group):
        following = group[index + 1][1] if index + 1 < len(group) else None
        if run is None or (stop and not run.id and _starts_anew(run, stop, following)):
            id = group[0][0].text("train_id")
            # An id that comes back on every date is no more than a name.
            if "date" in row.table.index:
                number, id = number or id, ""
            if run:
                yield run
            run = Run(
                number or id,
                row.spot(),
                id,
                row.get("date", row.table.clock.date) or (run.date if run else None),
            )
            run.states_stops = not row.table.index.keys().isdisjoint(("stops", "dwell"))
            run.fields, said = train_fields(group[0][0], categories, days), {}
        for field in ("train", "category", "length", "days"):
            if (text := row.text(field)) and text != said.get(field):
                if field in said:
                    row.problem(
                        field, _("An earlier row of this train says “{text}”.").format(text=said[field][:40])
                    )
                elif index:
                    run.fields |= train_fields(row, categories, days)
                said.setdefault(field, text)
        if stop is None:
            run.is_broken = True
        elif run.stops and (previous := run.stops[-1]).station == stop.station:
            # An arrival and a departure may have a row each.
            previous.arrival = previous.arrival or previous.departure or stop.arrival
            previous.departure = stop.departure or stop.arrival or previous.departure
            previous.fields |= stop.fields
        else:
            run.stops.append(stop)
    if run:
        yield run


def _starts_anew(run: Run, stop: Stop, following: Stop | None) -> bool:
    """Whether the number is used again, for another journey."""
    if len(run.stops) < 2 or (previous := run.stops[-1]).station == stop.station:
        return False
    if previous.arrival and not previous.departure and stop.departure and not stop.arrival:
        return True
    first, second = run.stops[0].station, run.stops[1].station
    if following and (stop.station, following.station) == (first, second) and previous.station != second:
        return True
    before, after = previous.departure or previous.arrival, stop.arrival or stop.departure
    if not (before and after and before.date and after.date) or stop.station != first:
        return False
    return (after.date - before.date).days * DAY + after.seconds - before.seconds > _LONGEST_GAP


def train_fields(row: Row, categories: Categories, days: Days) -> Fields:
    return row.other_fields("train_more") | stated(
        category=row.name("category", partial(categories.find, spot=row.spot())),
        calendar=row.name("days", partial(days.of_text, clock=row.table.clock, spot=row.spot("days"))),
        length=row.metres("length"),
    )
