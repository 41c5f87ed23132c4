"""`priority`, rule by rule. The line is A ── B ── C, single track, unless a test says otherwise."""

import pytest

from tests.builders import from_raw, invented, raw_document, raw_train
from tests.solvers.planning import PERIOD, line, norms, plan, request, sketch
from timetables.errors import NitkaError

DOWN = request("1", "A C", "10:00")
UNHINDERED = "A 10:00, B 10:12, C 10:23"
UP = raw_train("up", "C 10:05 track=1, B 10:20 track=1, A 10:35 track=1")
HALT = {"B": {"halt": True, "tracks": None}}
ODD_AND_EVEN = {
    "period": PERIOD,
    "calendars": [{"id": "odd", "month_days": "odd"}, {"id": "even", "month_days": "even"}],
}


def laid(timetable):
    proposal = plan(timetable)
    assert not proposal.unmet
    return proposal.changes[0].after


def reason(timetable):
    (unmet,) = plan(timetable).unmet
    return unmet.reason


def works(start, end, **fields):
    return [{"id": "works", "start": start, "end": end, **fields}]


def test_on_an_empty_line_a_path_takes_the_least_time_and_names_its_tracks_and_calls():
    train = laid(line(DOWN))
    assert sketch(train) == UNHINDERED
    assert all(call.track for call in train.calls)
    assert len({call.id for call in train.calls} - {None}) == 3


def test_it_waits_in_the_loop_for_an_opposing_train_and_the_crossing_interval():
    train = laid(line(DOWN, trains=[UP], station={"crossing_interval": 60}))
    assert sketch(train) == "A 10:00, B 10:13-10:21, C 10:34"
    assert train.calls[1].track == "2"


def test_it_leaves_later_when_that_is_quicker():
    assert sketch(laid(line(request("1", "A C", "10:00-11:00"), trains=[UP]))) == "A 10:08, B 10:20, C 10:31"


@pytest.mark.parametrize("tracks", [2, None])
def test_opposing_trains_do_not_matter_on_double_or_unknown_track(tracks):
    assert sketch(laid(line(DOWN, trains=[UP], section={"tracks": tracks}))) == UNHINDERED


@pytest.mark.parametrize(("block", "departure"), [("automatic", "10:05"), ("absolute", "10:17")])
def test_it_follows_at_the_headway(block, departure):
    ahead = raw_train("ahead", UNHINDERED)
    timetable = line(
        request("1", "A C", "10:00-11:00"), trains=[ahead], section={"block": block, "headway": 300}
    )
    assert sketch(laid(timetable)).startswith(f"A {departure}")


def test_it_uses_its_stretch_to_avoid_a_stop():
    closed = works("10:00", "10:14", section="BC")
    assert sketch(laid(line(DOWN, possessions=closed))) == "A 10:00, B 10:14, C 10:25"
    assert sketch(laid(line(DOWN | {"stretch": 0}, possessions=closed))) == "A 10:00, B 10:13-10:14, C 10:27"


def test_it_keeps_the_arrival_interval():
    other = raw_train("other", "C 10:00, B 10:11 track=2")
    timetable = line(DOWN, trains=[other], station={"arrival_interval": 180})
    assert sketch(laid(timetable)) == "A 10:00, B 10:14, C 10:25"


def test_trains_cannot_cross_at_a_halt():
    assert reason(line(DOWN, trains=[UP], overrides=HALT)) == (
        "It cannot leave A at 10:00: it finds no gap on A – B. In the way: Train up."
        " The nearest departure that would work is 09:42."
    )


def test_it_does_not_overtake_a_train_that_stands_at_a_halt():
    standing = raw_train("local", "A 09:40, B 09:52-10:30 dwell=60, C 10:42")
    timetable = line(
        request("1", "A C", "10:00-11:00"), trains=[standing], overrides=HALT, section={"headway": 120}
    )
    assert sketch(laid(timetable)) == "A 10:21, B 10:33, C 10:44"


def test_a_passenger_stop_gets_its_dwell_and_a_platform():
    tracks = [{"id": "1", "platform": False}, {"id": "2"}, {"id": "3", "platform": False}]
    wish = DOWN | {"category": "passenger", "dwells": {"B": 180}}
    train = laid(line(wish, overrides={"B": {"tracks": tracks}}))
    assert sketch(train) == "A 10:00, B 10:13-10:16, C 10:29"
    assert (train.calls[1].track, train.calls[1].dwell) == ("2", 180)
    assert "platform" in reason(line(wish, overrides={"B": {"tracks": tracks[:1]}}))


def test_a_long_train_passes_a_short_loop_but_cannot_wait_in_it():
    short = {"B": {"tracks": [{"id": "1", "length": 850}, {"id": "2", "length": 850}]}}
    long = DOWN | {"length": 950}
    assert sketch(laid(line(long, overrides=short))) == UNHINDERED
    assert reason(line(long, trains=[UP], overrides=short)) == (
        "It gets as far as B and could leave at 10:12–10:14, but finds no gap on B – C. In the way: Train up."
        " The nearest departure that would work is 10:06."
    )
    assert "950 m long and the longest track 850 m" in reason(line(long | {"to": "B"}, overrides=short))


def test_trains_that_name_no_track_fill_a_station_only_on_the_dates_they_share():
    def standing(first, second):
        return [
            raw_train("x", "C 08:00, B 08:15-12:00, C 12:15", calendar=first),
            raw_train("y", "C 09:00, B 09:15-13:00, C 13:15", calendar=second),
        ]

    assert sketch(laid(line(DOWN, trains=standing("odd", "even"), **ODD_AND_EVEN))) == UNHINDERED
    assert "no suitable track is free" in reason(line(DOWN, trains=standing("odd", "odd"), **ODD_AND_EVEN))


def test_a_closed_station_track_is_avoided_and_a_closed_station_named():
    assert laid(line(DOWN, possessions=works("09:00", "11:00", station="B", track="1"))).calls[1].track == "2"
    assert "Possession at B, 09:00–11:00" in reason(
        line(DOWN, possessions=works("09:00", "11:00", station="B"))
    )


def test_it_takes_the_open_track_of_a_double_line_when_its_own_is_closed_all_day():
    train = laid(
        line(DOWN, section={"tracks": 2}, possessions=works("00:00", "24:00", section="BC", track=1))
    )
    assert [call.section_track for call in train.calls] == [None, 2, None]


def test_a_speed_restriction_slows_only_a_train_that_meets_it():
    slow = works("10:00", "11:00", section="BC", extra_time=300)
    assert sketch(laid(line(DOWN, possessions=slow))) == "A 10:00, B 10:12, C 10:28"
    assert sketch(laid(line(DOWN | {"latest": "12:00"}, possessions=slow))) == "A 10:48, B 11:00, C 11:11"


def test_past_midnight_it_meets_the_next_dates_trains():
    def at_night(calendar):
        other = raw_train("other", "C 00:05, B 00:20", calendar=calendar)
        return sketch(
            laid(line(request("1", "A C", "23:55", calendar="odd"), trains=[other], **ODD_AND_EVEN))
        )

    assert at_night("odd") == "A 23:55, B 24:07, C 24:18"
    assert at_night("even") == "A 23:55, B 24:08-24:20, C 24:33"


def test_a_replaced_train_leaves_its_path_free():
    later = raw_train("later", "C 15:00, B 15:15, A 15:30", replaces="up", calendar="odd")
    assert sketch(laid(line(DOWN | {"calendar": "odd"}, trains=[UP, later], **ODD_AND_EVEN))) == UNHINDERED


def test_it_reverses_at_a_via_station_beyond_a_junction():
    """
    A ── B ── C
         └─── D
    """
    raw = raw_document(section={"running_times": norms()}, requests=[request("1", "A D C", "10:00")])
    raw["stations"].append({"id": "D", "name": "D"})
    raw["sections"].append(raw["sections"][0] | {"id": "BD", "from": "B", "to": "D"})
    assert sketch(laid(from_raw(raw))) == "A 10:00, B 10:12, D 10:23-10:24, B 10:36, C 10:47"
    raw["sections"].pop()
    assert reason(from_raw(raw)) == "No route leads from A to D."


def test_a_journey_of_over_a_day_waits_for_its_own_next_journey():
    """Leaving C at 33:48, it would meet tomorrow's train between B and A."""
    train = laid(line(request("1", "A C A", "10:00", dwells={"C": 23 * 3600 + 25 * 60})))
    assert sketch(train) == "A 10:00, B 10:12, C 10:23-34:00, B 34:12, A 34:23"


def test_times_in_seconds_are_kept_exactly():
    timetable = line(DOWN | {"stretch": 0}, section={"running_times": norms(437, 41, 13)})
    assert sketch(laid(timetable)) == "A 10:00, B 10:07:58, C 10:15:28"


def test_with_no_norm_it_runs_at_60_km_h_as_far_as_its_stretch_allows():
    no_norm = {"running_times": None}
    assert sketch(laid(line(DOWN | {"stretch": 3600}, section=no_norm))) == "A 10:00, B 10:10, C 10:20"
    assert sketch(laid(line(DOWN, section=no_norm))) == "A 10:00, B 10:02, C 10:04"


def test_the_higher_priority_gets_the_only_path():
    proposal = plan(line(request("1", "A B", "10:00"), request("2", "B A", "10:00", category="passenger")))
    assert [change.id for change in proposal.changes] == ["2"]
    assert "Train 2" in proposal.unmet[0].reason


def test_another_ordering_lays_what_first_come_cannot():
    timetable = line(request("1", "A B", "10:00-11:00"), request("2", "B A", "10:05"))
    assert plan(timetable).laid == 2


def test_a_little_effort_beats_first_come_on_a_whole_line():
    small = invented("lines/small")
    first_come, reordered = (plan(small, options={"effort": effort}) for effort in (0, 0.15))
    assert first_come.laid == reordered.laid == 24
    assert reordered.sectional_speed > first_come.sectional_speed > 46
    assert all(call.departs % 60 == 0 for change in reordered.changes for call in change.after.calls)


@pytest.mark.parametrize("options", [{"effort": -1}, {"efort": 2}])
def test_bad_options_are_refused(options):
    with pytest.raises(NitkaError, match="options cannot be used"):
        plan(line(DOWN), options=options)
