"""A variant's own objects on a timetable other than the one that they were drawn on."""

import datetime

from msgspec.structs import replace

from tests.builders import raw_train, timetable, train
from timetables.changes import Change, Key
from timetables.model import Calendar
from timetables.variants import Layer, dates_reached, outdated, stacked, to_lay_again

DAY = datetime.date(2027, 6, 5)
BASE = timetable(
    trains=[raw_train("1", "A 23:00, B 23:30, C 24:30", calendar="all")],
    period={"first": "2027-06-01", "last": "2027-06-14"},
    calendars=[{"id": "all"}],
)


def layer(route="A 23:10, B 23:40, C 24:40", date=DAY):
    calendar = Calendar(id="c", weekdays=(), added=(date,))
    new = train("r", route, replaces="1", calendar="c")
    return Layer(BASE, [Change("calendars", "c", None, calendar), Change("trains", "r", None, new)])


def corrected(collection, id, **fields):
    old = BASE.get(Key(collection, id))
    return BASE.with_changes([Change(collection, id, old, replace(old, **fields))])


def test_a_journey_past_midnight_reaches_the_next_date():
    whole = BASE.with_changes(layer().own)
    assert dates_reached(whole, [Key("trains", "r")]) == [DAY, DAY + datetime.timedelta(1)]


def test_two_layers_with_the_same_ids_each_keep_their_dates():
    later = DAY + datetime.timedelta(3)
    stack = stacked(BASE, [layer(), layer(date=later)])
    days, trains = stack.timetable.days, stack.timetable.trains
    assert stack.misfits == []
    assert [list(days.listed(days.of_train(trains[id]))) for id in ("r", "r-2")] == [[DAY], [later]]


def test_only_what_bears_on_the_replaced_journeys_outdates_a_replacement():
    causes = [
        [each.cause for each in outdated(layer(), version)]
        for version in (
            corrected("trains", "1", locked=True),
            corrected("calendars", "all", removed=(DAY + datetime.timedelta(1),)),
            corrected("calendars", "all", removed=(DAY,)),
            corrected("trains", "1", number="3"),
        )
    ]
    assert causes == [[], [], ["redated"], ["changed"]]


def test_a_repair_starts_without_outdated_replacements_but_keeps_a_late_train():
    version = corrected("trains", "1", number="3")
    late = layer("A 23:10 pinned=departure, B 23:40, C 24:40")
    assert to_lay_again(layer(), version).own == [] and to_lay_again(late, version).own == late.own
