"""The checker against a brute-force one, and the incremental check against the full one."""

from collections import defaultdict
from random import Random

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from tests.builders import from_raw
from tests.timetables.checks import brute_force, random_timetables
from timetables.checks import check, scene, traffic
from timetables.errors import NitkaError

seeds = st.integers(0, 2**32)


def assert_equals_brute_force(document):
    timetable = from_raw(document)
    report, found = check(timetable), defaultdict(set)
    for conflict in report.conflicts:
        own_days = {day for train, _station, _visit, day in conflict.parties if train == conflict.trains[0]}
        found[conflict.rule, conflict.place, conflict.trains, conflict.severity].update(
            frozenset(date.toordinal() + day for day in own_days)
            for date in timetable.days.listed(conflict.dates)
        )
    expected = brute_force.conflicts(document)
    assert found.keys() == expected.keys()
    if timetable.header.period:
        assert found == expected

    views = [report.describe(conflict) for conflict in report.conflicts]
    assert len({view.id for view in views}) == len(views)
    for view in views:
        assert 0 <= view.spot.share <= 1
        assert view.shortfall is None or view.shortfall >= 0
        assert "None" not in view.message


@settings(max_examples=300)
@given(seeds)
def test_the_checker_finds_the_conflicts_severities_and_dates_that_brute_force_does(seed):
    assert_equals_brute_force(random_timetables.document(Random(seed)))


def assert_edits_equal_full_checks(random):
    document = random_timetables.document(random)
    history = [check(from_raw(document))]
    for _step in range(8):
        candidate = document
        for _edit in range(random.choice([1, 1, 3])):
            candidate = random_timetables.edited(random, candidate)
        try:
            target = from_raw(candidate)
        except NitkaError:
            continue
        document, old = candidate, history[-1]
        changes = old.timetable.changes_to(target)
        report, full = old.after(old.timetable.with_changes(changes), changes), check(target)
        assert report.conflicts == full.conflicts
        assert report.new_since(old) == full.new_since(old)
        history.append(report)
    # An early report is still good for another line of edits.
    changes = history[0].timetable.changes_to(history[-1].timetable)
    assert (
        history[0].after(history[0].timetable.with_changes(changes), changes).conflicts
        == history[-1].conflicts
    )


@settings(max_examples=60)
@given(seeds)
def test_following_any_edits_gives_what_a_full_check_gives(seed):
    assert_edits_equal_full_checks(Random(seed))


@pytest.mark.parametrize(
    ("module", "name", "value"), [(traffic, "_BATCH", 4), (scene, "_PAIRS_PER_JOURNEY", 0.001)]
)
def test_the_ways_of_large_timetables_find_the_same_conflicts(module, name, value, monkeypatch):
    """Many batches instead of one; journeys laid on their dates instead of on one clock."""
    timetables = [from_raw(random_timetables.document(Random(seed))) for seed in range(30)]
    expected = [check(timetable).conflicts for timetable in timetables]
    monkeypatch.setattr(module, name, value)
    assert [check(timetable).conflicts for timetable in timetables] == expected
