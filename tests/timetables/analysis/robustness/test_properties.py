"""The simulation against the checker, on random timetables that use every field."""

import datetime
from contextlib import suppress
from dataclasses import replace
from random import Random

from msgspec import structs

from tests.builders import from_raw
from tests.timetables.checks import random_timetables
from timetables.analysis.robustness.building import event_graph
from timetables.analysis.robustness.disturbances import Disturbances, RobustnessSettings
from timetables.analysis.robustness.spread import as_run
from timetables.analysis.robustness.sweep import Sweep
from timetables.analysis.robustness.traffic import Traffic
from timetables.checks import check
from timetables.errors import NitkaError
from timetables.links import without_links_to
from timetables.model import Period
from timetables.times import DAY

ROUGH = RobustnessSettings(entry_share=0.6, entry_delay=900, extension=0.4)


def timetables(count):
    for seed in range(count):
        with suppress(NitkaError):
            yield seed, from_raw(random_timetables.document(Random(seed)))


def sweep_of(timetable):
    date = timetable.header.period and datetime.date(2027, 1, 31)
    traffic = Traffic(timetable, date, -4 * DAY, 4 * DAY)
    return Sweep(event_graph(traffic)) if traffic.journeys else None


def timing_conflicts(timetable):
    return [each for each in check(timetable).conflicts if each.rule not in ("track_length", "platform")]


def without_conflicts(timetable):
    """With every train running daily, and then as few taken out as it takes."""
    daily = {id: structs.replace(t, calendar=None, replaces=None) for id, t in timetable.trains.items()}
    timetable = replace(timetable, trains=daily, cancellations={})
    while conflicts := timing_conflicts(timetable):
        gone = conflicts[0].parties[-1][0]
        rest = {id: without_links_to(t, {gone}) for id, t in timetable.trains.items() if id != gone}
        timetable = replace(timetable, trains=rest)
    return timetable


def test_nothing_is_late_without_a_disturbance_whatever_rules_the_plan_breaks():
    broken = 0
    for seed, timetable in timetables(60):
        if sweep := sweep_of(timetable):
            delays, extensions = sweep.blank(1)
            assert not sweep.run(delays, extensions).any() and not delays.any(), seed
            broken += len(sweep.graph.broken)
    assert broken > 500


def test_a_disturbed_day_written_back_keeps_the_interval_rules():
    held = 0
    for seed, timetable in timetables(80):
        # One date alone, on which the trains that meet around midnight have the same service day.
        day = datetime.date(2027, 1, 31)
        header = structs.replace(timetable.header, period=Period(first=day, last=day))
        timetable = without_conflicts(replace(timetable, header=header))
        if (sweep := sweep_of(timetable)) is None:
            continue
        assert not sweep.graph.broken, seed
        delays, extensions = Disturbances(sweep, ROUGH).draw(3)
        held += sweep.run(delays, extensions).any()
        for run in delays.T.astype(int).tolist():
            trains = {each.train.id: as_run(each, run) for each in sweep.graph.traffic.journeys}
            # A possession starts late for a train that is already there, and a stop may shrink to nothing.
            left = timing_conflicts(replace(timetable, trains=trains))
            assert [
                c for c in left if not c.possessions and not (c.rule == "connection" and c.cause)
            ] == [], seed
    assert held > 20
