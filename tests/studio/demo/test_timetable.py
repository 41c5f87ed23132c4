"""The demo timetable is the first thing a newcomer sees."""

import csv
import datetime
from itertools import pairwise

import pytest

from studio.demo.timetable import build
from tests.solvers.planning import plan
from timetables.checks import check
from timetables.times import DAY
from timetables.validation import validate

TODAY = datetime.date(2027, 3, 1)


@pytest.mark.parametrize("today", [TODAY, datetime.date(2028, 2, 29), datetime.date(2030, 12, 31)])
def test_it_is_valid_and_fully_checked_with_no_conflict_in_any_year(today):
    demo = build(today)
    validate(demo)
    assert demo.header.period.first <= today <= demo.header.period.last
    assert not check(demo).conflicts and not check(demo).not_checked()
    assert demo == build(today)


def test_odd_numbers_run_down_the_line_and_some_train_crosses_midnight():
    demo = build(TODAY)
    (position,) = (line.stations.index for line in demo.lines.values())
    for train in demo.trains.values():
        assert (position(train.calls[0].station) < position(train.calls[-1].station)) == int(train.number) % 2
    assert any(train.calls[0].departs < DAY < train.calls[-1].arrives for train in demo.trains.values())
    assert {station.district for station in demo.stations.values()} == {"West", "East"}


def test_it_shows_a_turnround_a_connection_a_technical_stop_and_a_changing_number():
    trains = build(TODAY).trains.values()
    assert any(train.turns_into for train in trains)
    for field in ("connections", "technical", "number"):
        assert any(getattr(call, field) for train in trains for call in train.calls)


def test_every_number_is_in_a_range_of_its_category():
    demo = build(TODAY)
    for each in (*demo.trains.values(), *demo.requests.values()):
        assert any(r.first <= int(each.number) <= r.last for r in demo.categories[each.category].numbers)


def test_all_its_freight_can_be_laid():
    proposal = plan(build(TODAY), options={"effort": 0.1})
    assert proposal.laid == proposal.requested == 22


def test_names_codes_and_distances_are_those_of_the_tariff_guide(samples):
    with (samples / "tables" / "lena-severobaikalsk.csv").open(encoding="utf-8-sig") as file:
        rows = [row for row in csv.DictReader(file) if "(перев.)" not in row["name"]]
    demo = build(TODAY)
    assert [(s.code, s.name, s.halt) for s in demo.stations.values()] == [
        (row["esr"], row["name"].removeprefix("ОП ").removesuffix(" (рзд)"), row["name"].startswith("ОП "))
        for row in rows
    ]
    kilometres = [int(row["tariff_km"]) for row in rows]
    assert [s.length for s in demo.sections.values()] == [(b - a) * 1000 for a, b in pairwise(kilometres)]
