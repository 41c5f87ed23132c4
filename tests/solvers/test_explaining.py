"""One path at once, and what an unmet request is told."""

import pytest
from msgspec.structs import replace

from solvers.contract import Result, Unmet
from solvers.explaining import explained
from solvers.paths.finder import Finder, Path
from solvers.single import find_path
from solvers.verifying import verified
from tests.builders import raw_train, train
from tests.solvers.networks import RandomNetwork
from tests.solvers.planning import line, request, sketch
from timetables.changes import Change
from timetables.checks import check
from timetables.errors import NitkaError
from timetables.times import Time, format_time

WORKS = {"id": "works", "section": "AB", "start": "08:00", "end": "10:40"}


def unmet_of(timetable):
    return find_path(check(timetable), timetable.requests["1"]).unmet


def test_it_names_what_blocks_it_and_the_nearest_departure():
    trains = [raw_train("up", "B 10:20, A 10:50"), raw_train("far", "C 10:00, B 10:15")]
    unmet = unmet_of(line(request("1", "A C", "10:00-10:30"), trains=trains, possessions=[WORKS]))
    assert (unmet.reached, unmet.trains, unmet.possessions) == ("A", ("up",), ("works",))
    assert format_time(unmet.nearest) == "10:50"
    assert unmet.reason.endswith(
        "In the way: Possession on A – B, 08:00–10:40; Train up. "
        "The nearest departure that would work is 10:50."
    )


def test_the_nearest_departure_may_be_earlier():
    assert format_time(unmet_of(line(request("1", "A C", "08:10"), possessions=[WORKS])).nearest) == "07:48"


def test_the_quickest_path_of_a_wide_window_is_found_in_any_hour_of_it():
    works = {"id": "works", "section": "BC", "start": "06:00", "end": "10:40"}
    timetable = line(request("1", "A C", "07:00-12:00"), possessions=[works])
    assert sketch(find_path(check(timetable), timetable.requests["1"]).train) == "A 10:28, B 10:40, C 10:51"


def test_a_line_that_is_always_closed_has_none():
    closed = {"id": "works", "section": "BC", "start": "00:00", "end": "24:00"}
    unmet = unmet_of(line(request("1", "A C", "10:00"), possessions=[closed]))
    assert (unmet.reached, unmet.possessions, unmet.nearest) == ("B", ("works",), None)
    assert unmet.reason.endswith("No departure within a day would work.")


def test_a_pin_is_named_when_it_is_the_cause():
    unmet = unmet_of(line(request("1", "A C", "10:00", pins=[{"station": "C", "arrival": "10:20"}])))
    assert unmet.reason == (
        "The arrival at C is pinned at 10:20; without pins there is a path. "
        "The nearest departure that would work is 09:57."
    )


def test_a_pin_off_the_route_is_refused():
    with pytest.raises(NitkaError, match="Request 1 has a pinned time at C that is not on its route"):
        unmet_of(line(request("1", "A B", "10:00", pins=[{"station": "C", "arrival": "10:20"}])))


def test_any_planners_unmet_requests_are_explained_against_its_own_paths():
    timetable = line(request("1", "A B", "10:00"), request("2", "B A", "10:05"), request("3", "B C", "15:00"))
    laid = Change("trains", "1", None, train("1", "A 10:00 track=1, B 10:13 track=1"))
    answer = Result(status="time_limit", changes=(laid,), unmet=(Unmet("2", "No."), Unmet("3", "No time.")))
    blocked, free = verified(answer, timetable, list(timetable.requests.values())).unmet
    assert (blocked.trains, format_time(blocked.nearest)) == (("1",), "10:13")
    assert free.reason == "No time. A path that leaves at 15:00 is still free."


def test_with_no_time_to_explain_the_planners_reason_stands():
    timetable = line(request("1", "A C", "10:00"), possessions=[WORKS])
    given = Unmet("1", "No.", reached="A", possessions=("works",))
    assert explained(timetable, [timetable.requests["1"]], {"1": given}, seconds=0) == [given]


def test_on_random_networks_the_nearest_departure_works_and_none_is_nearer():
    tried = 0
    for seed in range(120):
        network = RandomNetwork(seed, paces=(60, 60, 47))
        timetable = network.timetable([network.request(0)])
        wish, report, everywhere = timetable.requests["r0"], check(timetable), Finder(timetable)
        # `find_path` reads only the route, and raises unless the checker passes its train.
        found = find_path(report, wish)
        assert (found.train is not None) == isinstance(everywhere.find(wish), Path), seed
        if found.unmet and (nearest := found.unmet.nearest) is not None:
            tried += 1
            assert find_path(report, replace(wish, earliest=nearest, latest=nearest)).train, seed
            less = max(wish.earliest - nearest, nearest - wish.latest) - 60
            wider = replace(wish, earliest=Time(wish.earliest - less), latest=Time(wish.latest + less))
            assert less <= 0 or not find_path(report, wider).train, seed
    assert tried > 10
