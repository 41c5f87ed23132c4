"""Published feeds keep every rail journey, as a separate and naive reading of them finds it."""

import functools
from itertools import pairwise

import pytest
from msgspec.structs import replace

from tests.timetables.formats.gtfs.published import FEEDS, as_stop, journeys, load, of_sample
from tests.timetables.formats.gtfs.validator import errors
from timetables import checks, formats
from timetables.changes import Change
from timetables.errors import NitkaError
from timetables.formats import gtfs, native
from timetables.times import Time


@functools.cache
def exported(samples, name):
    return gtfs.write(load(samples, name)).data


@pytest.mark.parametrize("name", FEEDS)
def test_every_rail_journey_is_kept(samples, name):
    timetable, published = load(samples, name), of_sample(samples, name)
    assert timetable.trains.keys() == published.keys()
    for id, train in timetable.trains.items():
        dates = set(timetable.days.listed(timetable.days.of_train(train)))
        stops = [as_stop(call) for index, call in enumerate(train.calls) if train.stops_at(index)]
        assert (dates, stops) == published[id], id


@pytest.mark.parametrize("name", FEEDS)
def test_import_then_export_keeps_every_journey(samples, name):
    assert journeys(exported(samples, name)) == of_sample(samples, name)


@pytest.mark.parametrize("name", FEEDS)
def test_an_independent_validator_finds_no_error_in_the_export(samples, name):
    assert errors(exported(samples, name)) == []


def test_via_rails_trains_from_toronto_run_coupled_until_their_routes_part(samples):
    trains = load(samples, "viarail").trains
    pairs = {
        frozenset((train.number, trains[call.coupled_to].number))
        for train in trains.values()
        for call in train.calls
        if call.coupled_to
    }
    assert pairs >= {frozenset(pair) for pair in [("50", "60"), ("52", "62"), ("601", "603"), ("600", "604")]}


@pytest.mark.parametrize("name", FEEDS)
def test_a_published_timetable_has_no_errors(samples, name):
    assert [c for c in checks.check(load(samples, name)).conflicts if c.severity == "error"] == []


@pytest.mark.parametrize("name", FEEDS)
def test_a_few_lines_show_every_section_and_no_shortcut_is_invented(samples, name):
    timetable = load(samples, name)
    between, lines = timetable.network.between, timetable.lines.values()
    assert {between[step].id for line in lines for step in pairwise(line.stations)} == set(timetable.sections)
    assert len({line.name for line in lines}) == len(lines) <= len(timetable.stations) / 15
    # A railway is nearly a tree; each shortcut would add a section but no station.
    assert len(timetable.sections) <= 1.03 * len(timetable.stations)


def test_the_same_file_gives_the_same_document_which_reads_back(samples):
    written = native.write(load(samples, "viarail"))
    assert native.write(formats.load(samples / "gtfs" / "viarail.zip").timetable) == written
    assert native.read(written).timetable == load(samples, "viarail")


def conflicts_after_dragging(timetable, train, shift):
    calls = [
        replace(c, arrival=Time(c.arrives + shift), departure=Time(c.departs + shift)) for c in train.calls
    ]
    dragged = timetable.with_changes([Change("trains", train.id, train, replace(train, calls=tuple(calls)))])
    return {(conflict.rule, conflict.severity) for conflict in checks.check(dragged).conflicts}


def test_wkd_is_quiet_until_a_train_is_dragged_into_another(samples):
    timetable = load(samples, "wkd-2023")
    assert len(checks.check(timetable).conflicts) == 0
    (line,) = timetable.lines.values()
    trains = [train for train in timetable.trains.values() if train.calendar == "D"]
    down, next_down, *_others = (train for train in trains if train.calls[-1].station == line.stations[-1])
    up = next(train for train in trains if train.calls[0].station == line.stations[-1])
    head_on = down.calls[-1].arrives - 30 - up.calls[0].departs
    assert ("opposing", "warning") in conflicts_after_dragging(timetable, up, head_on)
    close_behind = down.calls[0].departs + 60 - next_down.calls[0].departs
    assert ("following", "warning") in conflicts_after_dragging(timetable, next_down, close_behind)


def test_a_feed_of_buses_says_that_it_has_no_rail(samples):
    with pytest.raises(NitkaError, match=r"no rail routes .* only trips by bus"):
        load(samples, "google-sample-feed-1")
