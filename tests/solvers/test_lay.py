"""The default planner. Its kernel has a model of its own, so every result here has been past the checker."""

from dataclasses import replace
from itertools import pairwise

import numpy as np
import pytest

from solvers.lay.grafting import graft
from solvers.lay.kernel import layout as at
from solvers.lay.kernel.anneal import anneal, lay_each, standing
from solvers.lay.tables import Tables
from solvers.paths.districts import districts_of
from solvers.paths.finder import Finder, Path
from tests.builders import invented, raw_train
from tests.solvers.networks import RandomNetwork
from tests.solvers.planning import line, norms, plan, request, sketch
from timetables.checks import check


def lay(timetable, **options):
    return plan(timetable, "lay", options=options, time_limit=600)


def trains(proposal):
    return {change.id: change.after for change in proposal.changes}


def kernel_alone(timetable):
    """The one request's path as the kernel lays it, with no help from the exact search."""
    tables = Tables(list(timetable.requests.values()), Finder(timetable), 0, 0, lambda work: None)
    empty = tables.empty_plan()
    lay_each(tables.model, empty, tables.desk(), np.arange(1))
    return None if empty[0, at.COST] == at.UNLAID else tables.path(empty, 0)


def test_the_checker_accepts_every_result_and_it_lays_as_many_as_priority():
    laid = rival = 0
    for seed in range(60):
        network = RandomNetwork(seed)
        timetable = network.timetable([network.request(n) for n in range(6)])
        laid += lay(timetable, effort=0.01, stop_cost=seed % 2, evenness=seed % 3 / 10).laid
        rival += plan(timetable, options={"effort": 0}).laid
    assert laid >= rival > 150


def test_on_whole_minutes_the_kernel_finds_the_path_of_the_exact_search():
    timetable = invented("lines/medium")
    for each in list(timetable.requests.values())[:6]:
        alone = replace(timetable, requests={each.id: each})
        exact = Finder(alone).find(each)
        assert isinstance(exact, Path) and kernel_alone(alone).duration == exact.duration


def test_norms_in_seconds_lose_nothing_to_the_grid():
    section = {"running_times": norms(pure=607, start=71, stop=43)}
    timetable = line(request("1", "A C", "10:00:07", stretch=0), section=section)
    assert sketch(kernel_alone(timetable).train) == "A 10:00:07, B 10:11:25, C 10:22:15"


def test_the_kernel_runs_through_a_speed_restriction_and_keeps_a_pin():
    slow = [{"id": "slow", "section": "AB", "start": "00:00", "end": "24:00", "extra_time": 300}]
    pins = [{"station": "C", "arrival": "10:58"}]
    timetable = line(request("1", "A C", "10:00-11:00", pins=pins, stretch=0), possessions=slow)
    assert sketch(kernel_alone(timetable).train) == "A 10:30, B 10:47, C 10:58"


def test_it_beats_first_come_first_laid_with_a_little_effort():
    proposal = lay(invented("lines/small"), effort=0.01)
    assert proposal.laid == 24 and proposal.sectional_speed > 48


def test_a_graft_takes_in_another_plans_better_hours_without_a_conflict():
    timetable = invented("lines/small")
    tables = Tables(list(timetable.requests.values()), Finder(timetable), 0, 0, lambda work: None)
    model, desk, everyone = tables.model, tables.desk(), np.arange(24)
    first, donor = tables.empty_plan(), tables.empty_plan()
    lay_each(model, first, desk, everyone)
    anneal(model, first.copy(), donor, desk, everyone, 50_000, 300.0, (0, at.DAY))
    before = standing(model, first, everyone)
    assert graft(model, first, desk, everyone, donor, 20) < before
    laid = {each.id: each for each in (tables.path(first, n).train for n in range(24))}
    assert not check(replace(timetable, trains={**timetable.trains, **laid})).conflicts


def test_it_fills_the_textbook_line_to_its_capacity():
    assert lay(invented("lines/textbook"), effort=0.002).laid == 52


def test_it_sends_trains_in_bunches_where_that_lays_more_than_pairs():
    wishes = [request(str(n), "A C" if n % 2 else "C A", "10:00-13:00") for n in range(60)]
    timetable = line(*wishes, section={"block": "automatic", "headway": 300})
    assert lay(timetable, effort=0).laid >= 30  # Pairs would give 16.


def test_a_cost_on_stops_trades_time_for_fewer_of_them():
    def stops(proposal):
        return sum(call.departs > call.arrives for train in trains(proposal).values() for call in train.calls)

    free, dear = (lay(invented("lines/small"), effort=0.01, stop_cost=cost) for cost in (0, 60))
    assert stops(dear) < stops(free)


def test_evenness_spreads_departures_that_could_leave_at_any_time():
    timetable = line(*(request(str(n), "A C", "00:00-23:59") for n in range(6)), section={"headway": 300})
    times = sorted(train.calls[0].departs for train in trains(lay(timetable, evenness=1)).values())
    assert min(later - earlier for earlier, later in pairwise(times)) >= 3.5 * 3600


@pytest.mark.parametrize(
    ("routes", "districts"),
    [
        (["A C", "E C", "C A"], [[0, 2], [1]]),
        (["A C", "C E", "B D"], [[0, 1, 2]]),
        (["A B", "D E"], [[0], [1]]),
    ],
)
def test_districts_share_only_terminals(routes, districts):
    timetable = line(*(request(str(n), way, "10:00") for n, way in enumerate(routes)), stations="A B C D E")
    finder = Finder(timetable)
    assert districts_of([finder.route(each) for each in timetable.requests.values()]) == districts


def test_districts_planned_apart_do_not_meet_at_their_terminal():
    """Both would reach C, which has one track, at 10:23; the fixed train keeps it from being trivial."""
    timetable = line(
        request("1", "A C", "10:00-10:30"),
        request("2", "E C", "10:00-10:30"),
        stations="A B C D E",
        trains=[raw_train("x", "B 10:30, A 10:42")],
        overrides={"C": {"tracks": [{"id": "1"}], "arrival_interval": 1200}},
    )
    one, two = (train.calls[-1].arrives for train in trains(lay(timetable)).values())
    assert abs(one - two) >= 1200
