"""`priority` among limits by direction, turnrounds, couplings and connections. The line is A ── B ── C."""

import pytest
from msgspec.structs import replace

from solvers.requests import breaches
from tests.builders import raw_train
from tests.solvers.planning import line, plan, request, sketch
from tests.solvers.test_priority import DOWN, ODD_AND_EVEN, UNHINDERED, UP, laid, reason
from timetables.model import Link

DOUBLE = {"tracks": 2}
ONE_TRACK = {"tracks": [{"id": "1"}]}
SOON = request("1", "A C", "10:00-12:00")


@pytest.mark.parametrize(
    ("block", "route", "backward", "departure"),
    [
        ("automatic", "B A", 480, "10:08"),
        ("automatic", "B A", 0, "10:00"),
        ("automatic", "B A", 90, "10:01:30"),
        ("automatic", "A B", 480, "10:05"),
        ("absolute", "B A", 480, "10:21"),
        ("absolute", "B A", 60, "10:14"),
        ("absolute", "A B", 60, "10:18"),
    ],
)
def test_it_follows_at_the_headway_of_its_direction(block, route, backward, departure):
    origin, end = route.split()
    ahead = raw_train("ahead", f"{origin} 10:00, {end} 10:13")
    section = {"block": block, "headway": 300, "headway_backward": backward}
    train = laid(line(request("1", route, "10:00-11:00"), trains=[ahead], section=section))
    assert sketch(train).startswith(f"{origin} {departure},")


@pytest.mark.parametrize(
    ("side", "seconds", "leaves"), [("C", 240, "10:24"), ("C", 0, "10:20"), ("A", 240, "10:22")]
)
def test_the_crossing_interval_is_that_of_the_section_s_side(side, seconds, leaves):
    station = {"crossing_interval": 120, "sides": {side: {"crossing_interval": seconds}}}
    assert f"B 10:13-{leaves}," in sketch(laid(line(DOWN, trains=[UP], overrides={"B": station})))


@pytest.mark.parametrize(
    ("other_arrives", "side", "leaves"),
    [("10:11", "A", "10:04"), ("10:11", "C", "10:00"), ("10:13", "A", "10:00"), ("10:13", "C", "10:02")],
)
def test_the_arrival_interval_is_that_of_the_later_train_s_side(other_arrives, side, leaves):
    other = raw_train("up", f"C 10:00, B {other_arrives}")
    overrides = {"B": {"sides": {side: {"arrival_interval": 300}}}}
    train = laid(line(SOON, trains=[other], section=DOUBLE, overrides=overrides))
    assert sketch(train).startswith(f"A {leaves},")


@pytest.mark.parametrize(
    ("other_passes", "side", "leaves"),
    [("10:11", "A", "10:04"), ("10:11", "C", "10:00"), ("10:13", "A", "10:00"), ("10:13", "C", "10:02")],
)
def test_the_track_interval_is_that_of_the_side_that_the_earlier_train_leaves_to(other_passes, side, leaves):
    other = raw_train("up", f"C 10:00, B {other_passes} track=1, A 10:30")
    overrides = {"B": ONE_TRACK | {"sides": {side: {"track_interval": 300}}}}
    train = laid(line(SOON, trains=[other], section=DOUBLE, overrides=overrides))
    assert sketch(train).startswith(f"A {leaves},")


def turnround(track="track=1", leaves="11:00", **fields):
    """A train from C ends at B at 10:00, and goes back as another."""
    return [
        raw_train("in", f"C 09:45, B 10:00 {track}", turns_into={"train": "out", "least": 600}),
        raw_train("out", f"B {leaves} {track}, C 35:00", **fields),
    ]


UNKNOWN = {"tracks": None}


@pytest.mark.parametrize("track", ["track=1", ""])
def test_it_keeps_off_a_track_that_is_held_for_a_turnround(track):
    timetable = line(SOON, trains=turnround(track), section=UNKNOWN, overrides={"B": ONE_TRACK})
    assert sketch(laid(timetable)) == "A 10:49, B 11:01, C 11:12"


def test_it_takes_the_other_track_past_a_turnround():
    train = laid(line(DOWN, trains=turnround(), section=UNKNOWN))
    assert (sketch(train), train.calls[1].track) == (UNHINDERED, "2")


def test_the_two_trains_of_a_turnround_take_one_track_between_them():
    assert sketch(laid(line(DOWN, trains=turnround("", leaves="10:12"), section=UNKNOWN))) == UNHINDERED


def test_the_reason_names_the_train_that_waits_for_its_turnround():
    assert reason(line(DOWN, trains=turnround(), section=UNKNOWN, overrides={"B": ONE_TRACK})) == (
        "It gets as far as B at 10:12–10:15, but no suitable track is free for long enough. "
        "In the way: Train in. The nearest departure that would work is 09:47."
    )


@pytest.mark.parametrize(("leaves", "calendar", "count"), [("11:00", "odd", 0), ("11:00", "even", 1)])
def test_the_track_is_held_only_on_the_dates_when_the_other_train_runs(leaves, calendar, count):
    trains = turnround(leaves=leaves, calendar=calendar)
    wanted = DOWN | {"calendar": "odd"}
    timetable = line(wanted, trains=trains, section=UNKNOWN, overrides={"B": ONE_TRACK}, **ODD_AND_EVEN)
    assert plan(timetable).laid == count


@pytest.mark.parametrize(("calendar", "count"), [("odd", 1), ("even", 0)])
def test_a_turnround_holds_its_track_overnight(calendar, count):
    trains = [
        raw_train("in", "C 21:45, B 22:00 track=1", calendar="odd", turns_into={"train": "out"}),
        raw_train("out", "B 11:00 track=1, C 11:15", calendar="even"),
    ]
    wanted = DOWN | {"calendar": calendar}
    timetable = line(wanted, trains=trains, section=UNKNOWN, overrides={"B": ONE_TRACK}, **ODD_AND_EVEN)
    assert plan(timetable).laid == count


def coupled(id, to=None, **fields):
    """It stands at B while the requested train wants to pass."""
    train = raw_train(id, "C 09:45, B 10:00-11:00, A 11:15", **fields)
    for call in train["calls"][:-1] if to else ():
        call["coupled_to"] = to
    return train


@pytest.mark.parametrize(
    ("trains", "count"),
    [
        ([coupled("x"), coupled("y")], 0),
        ([coupled("x"), coupled("y", to="x")], 1),
        ([coupled("x"), coupled("y", to="x"), coupled("z", to="y")], 1),
        ([coupled("x", to="z"), coupled("y", to="z"), coupled("z")], 1),
        ([coupled("x", to="z"), coupled("y", to="z"), coupled("z", calendar="odd")], 0),
    ],
)
def test_coupled_trains_take_one_of_a_station_s_two_tracks(trains, count):
    assert plan(line(DOWN, trains=trains, section=UNKNOWN, **ODD_AND_EVEN)).laid == count


def test_it_runs_between_connecting_trains_and_leaves_them_as_they_are():
    feeder = raw_train("feeder", "C 09:50, B 10:05 track=1")
    feeder["calls"][-1]["connections"] = [{"train": "onward", "least": 600}]
    proposal = plan(line(DOWN, trains=[feeder, raw_train("onward", "B 10:15 track=1, A 10:30")]))
    assert [(change.id, sketch(change.after)) for change in proposal.changes] == [("1", UNHINDERED)]


def test_a_passenger_train_s_wait_is_technical_and_needs_no_platform():
    loop = {"tracks": [{"id": "1"}, {"id": "2", "platform": False}]}
    train = laid(line(DOWN | {"category": "passenger", "number": "71"}, trains=[UP], overrides={"B": loop}))
    assert (train.calls[1].technical, train.calls[1].track, train.number_at(1)) == (True, "2", "71")


@pytest.mark.parametrize(
    ("fields", "breach"),
    [
        ({"technical": True}, "closed to passengers"),
        ({"number": "2"}, "changes its number"),
        ({"coupled_to": "up"}, "not asked for"),
        ({"connections": (Link(train="up"),)}, "not asked for"),
    ],
)
def test_a_path_may_not_depart_from_its_request_by_these_fields(fields, breach):
    timetable = line(DOWN | {"category": "passenger", "dwells": {"B": 60}}, trains=[UP])
    train = laid(timetable)
    first, stop, last = train.calls
    changed = replace(train, calls=(first, replace(stop, **fields), last))
    (found,) = breaches(timetable.requests["1"], changed, timetable)
    assert breach in found
