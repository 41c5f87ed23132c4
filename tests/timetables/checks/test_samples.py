"""The checker on whole timetables whose conflicts are known."""

import pytest

from tests.builders import DATA, invented
from timetables import formats
from timetables.checks import check


@pytest.mark.parametrize("case", range(1, 7))
def test_random_timetables_have_exactly_the_expected_conflicts(case):
    found = {
        " ".join([c.rule, c.place, *([] if c.rule == "station_capacity" else sorted(c.trains))])
        for c in check(invented(f"rules/case-{case}")).conflicts
    }
    assert found == set((DATA / f"rules/case-{case}.expected.txt").read_text().splitlines())


@pytest.mark.parametrize("line", ["small", "medium", "dense", "long", "textbook"])
def test_the_sample_lines_are_free_of_conflicts(line):
    assert not check(invented(f"lines/{line}")).conflicts


@pytest.mark.parametrize("line", ["small", "long"])
def test_possessions_added_to_a_sound_timetable_cause_only_their_own_conflicts(line):
    assert {c.rule for c in check(invented(f"lines/{line}.possessions")).conflicts} == {"possession"}


def test_every_conflict_of_a_real_timetable_can_be_described(samples):
    report = check(formats.load(samples / "xuzhou-shanghai.json").timetable)
    views = [report.describe(conflict) for conflict in report.conflicts]
    assert len({view.id for view in views}) == len(views)
    assert all(0 <= view.spot.share <= 1 for view in views)
    assert report.not_checked()
