"""`limiting`: the period of the graph, full lines of many kinds, and the checker on random networks."""

import random
from itertools import pairwise

import pytest

from solvers.limiting.flows import main_flow
from solvers.limiting.method import lay_outward
from solvers.limiting.period import limiting
from solvers.paths.board import Board
from solvers.paths.finder import Finder
from solvers.watch import Watch
from tests.builders import from_raw, invented, raw_train
from tests.solvers.networks import RandomNetwork
from tests.solvers.planning import Recorder, line, plan, request
from timetables.changes import Change
from timetables.checks import check

ALL_DAY = "00:00-23:59"


def single_track(seed, down, up, *, block="absolute", unit=60, halts=(), trains=()):
    """An invented line of `textbook`'s kind, with one section that is clearly the hardest."""
    chance = random.Random(seed)
    names = [f"s{n}" for n in range(chance.randint(5, 10))]
    hardest = chance.randrange(len(names) - 1)

    def station(name):
        if name in halts:
            return {"id": name, "name": name, "halt": True}
        limits = {"crossing": chance.randint(1, 2), "arrival": chance.randint(2, 4), "track": 1}
        tracks = [{"id": str(n)} for n in range(chance.randint(2, 3))]
        intervals = {f"{kind}_interval": minutes * 60 for kind, minutes in limits.items()}
        return {"id": name, "name": name, "tracks": tracks} | intervals

    def section(index, origin, destination):
        least, most = (1560, 1800) if index == hardest else (600, 1200)
        norms = {
            way: {"pure": chance.randrange(least, most, unit), "start": 120, "stop": 60}
            for way in ("forward", "backward")
        }
        ends = {"id": origin + destination, "from": origin, "to": destination, "length": 15_000}
        return ends | {"tracks": 1, "block": block, "headway": 240, "running_times": {"freight": norms}}

    ways = [f"{names[0]} {names[-1]}"] * down + [f"{names[-1]} {names[0]}"] * up
    return from_raw(
        {"format": "nitka/1", "name": "Invented", "timezone": "UTC", "trains": list(trains)}
        | {"categories": [{"id": id, "name": id, "kind": id} for id in ("freight", "passenger")]}
        | {"stations": [station(name) for name in names]}
        | {"sections": [section(index, *ends) for index, ends in enumerate(pairwise(names))]}
        | {"requests": [request(str(n), way, ALL_DAY, stretch=0) for n, way in enumerate(ways)]}
    )


def board_of(timetable):
    return Board(list(timetable.requests.values()), Finder(timetable))


def limiting_pair(timetable):
    board = board_of(timetable)
    return limiting(main_flow(board, board.requests).pairs())


def patterned(timetable):
    """The trains that the even pattern alone lays, once the checker has accepted them."""
    board = board_of(timetable)
    lay_outward(board, Watch(Recorder(), 60))
    changes = [Change("trains", id, None, path.train) for id, path in board.paths.items()]
    assert not check(timetable.with_changes(changes)).conflicts
    return [change.after for change in changes]


def test_the_four_periods_of_the_textbook_line():
    pair = limiting_pair(invented("lines/textbook"))
    assert (pair.down.entry.station.id, pair.down.exit.station.id) == ("s4", "s5")
    assert [period / 60 for period in pair.periods()] == [59, 55, 57, 57]
    assert pair.capacity == 26


def test_a_halt_joins_two_sections_into_one_limiting_stretch():
    pair = limiting_pair(single_track(1, 1, 1, halts=("s1", "s2", "s3")))
    assert (pair.down.entry.station.id, pair.down.exit.station.id) == ("s0", "s4")


def test_it_fills_the_textbook_line():
    proposal = plan(invented("lines/textbook"), "limiting")
    assert proposal.laid == 52
    assert proposal.sectional_speed >= 37.13


@pytest.mark.parametrize("seed", range(12))
def test_it_reaches_the_capacity_that_the_period_gives(seed):
    kind = {
        "block": "automatic" if seed % 3 == 0 else "absolute",
        "unit": {5: 15, 7: 1}.get(seed, 60),
        "halts": ("s2",) if seed % 4 == 2 else (),
    }
    capacity = limiting_pair(single_track(seed, 1, 1, **kind)).capacity
    asked = capacity + (0, 3, -2, 0)[seed % 4]
    assert len(patterned(single_track(seed, asked, asked, **kind))) >= 2 * min(asked, capacity)


@pytest.mark.parametrize("block", ["absolute", "automatic"])
@pytest.mark.parametrize("busier", ["down", "up"])
def test_the_busier_way_gets_more_trains_than_there_could_be_pairs(block, busier):
    capacity = limiting_pair(single_track(3, 1, 1)).capacity
    asked = (capacity + 4, capacity // 2)[:: 1 if busier == "down" else -1]
    assert len(patterned(single_track(3, *asked, block=block))) == sum(asked)


def test_the_pattern_is_turned_to_miss_a_fixed_train():
    fixed = raw_train("p", "s0 00:00, s1 00:40")
    assert len(patterned(single_track(2, 8, 8, trains=[fixed]))) == 16


def test_a_pinned_request_keeps_its_time_and_the_flow_goes_round_it():
    pinned = request("pinned", "A C", ALL_DAY, pins=[{"station": "B", "departure": "00:12"}])
    flow = [request(str(n), "A C" if n % 2 else "C A", ALL_DAY) for n in range(12)]
    proposal = plan(line(*flow, pinned), "limiting")
    assert proposal.laid == 13
    assert next(c.after for c in proposal.changes if c.id == "pinned").calls[1].departs == 720


def test_the_checker_accepts_every_result_on_random_networks():
    """`run_planner` raises if a path adds a conflict or falls short of its request."""
    laid = 0
    for seed in range(25):
        network = RandomNetwork(seed)
        requests = [network.request(n) for n in range(3)]
        there = requests[0] | {"earliest": "00:00", "latest": "23:59"}
        back = there | {"from": there["to"], "to": there["from"], "via": there.get("via", [])[::-1]}
        requests += [way | {"id": f"f{n}", "number": f"30{n}"} for n, way in enumerate([there, back] * 2)]
        proposal = plan(network.timetable(requests), "limiting")
        assert proposal.laid + len(proposal.unmet) == 7, seed
        laid += proposal.laid
    assert laid > 80
