"""Merging everything but calls, and edits of different objects that do not fit together."""

from datetime import date

import pytest

from tests.builders import timetable, train
from tests.timetables.merge.editing import PERIOD, drop, edit, put, resolved
from timetables.merge import merge_timetables
from timetables.model import Norm, Norms, Section, Station, Track

BASE = timetable("A B C D", period=PERIOD, calendars=[{"id": "c", "added": ["2027-01-01"]}])


def both_ways(ours, theirs, base=BASE):
    one, other = merge_timetables(base, ours, theirs), merge_timetables(base, theirs, ours)
    assert one.timetable == other.timetable
    return one.timetable


def only_clash(ours, theirs, base=BASE):
    """The clash, and the results of choosing each side."""
    [clash] = merge_timetables(base, ours, theirs).clashes
    return clash, *(resolved(base, ours, theirs, lambda _, side=side: side)[0] for side in ("ours", "theirs"))


def test_station_tracks_merge_by_id_and_by_field():
    ours = edit(BASE, "stations", "B", tracks=(Track("1", 850), Track("2"), Track("3")))
    theirs = edit(BASE, "stations", "B", tracks=(Track("1", platform=False),))
    assert both_ways(ours, theirs).stations["B"].tracks == (Track("1", 850, False), Track("3"))


def test_running_times_merge_by_category_and_direction():
    ours = edit(BASE, "sections", "AB", running_times={"freight": Norms(forward=Norm(600))})
    theirs = edit(BASE, "sections", "AB", running_times={"freight": Norms(backward=Norm(660))})
    assert both_ways(ours, theirs).sections["AB"].running_times == {"freight": Norms(Norm(600), Norm(660))}


def test_a_calendars_dates_merge_as_sets():
    ours = edit(BASE, "calendars", "c", added=(date(2027, 1, 5),))
    theirs = edit(BASE, "calendars", "c", added=(date(2027, 1, 1), date(2027, 1, 3)))
    assert both_ways(ours, theirs).calendars["c"].added == (date(2027, 1, 3), date(2027, 1, 5))


def test_a_date_added_by_one_and_removed_by_the_other_clashes():
    ours = edit(BASE, "calendars", "c", added=(date(2027, 1, 1), date(2027, 1, 5)))
    theirs = edit(BASE, "calendars", "c", removed=(date(2027, 1, 5),))
    clash, *outcomes = only_clash(ours, theirs)
    assert (clash.values[0].ours, clash.values[0].theirs) == ("runs", "does not run")
    assert outcomes == [ours, theirs]


@pytest.mark.parametrize(
    ("base", "ours", "theirs", "result"),
    [("BC", "ABC", "BCD", "ABCD"), ("ABCD", "ACD", "ABD", "AD"), ("ACD", "ABCD", "AD", "ABD")],
)
def test_a_lines_stations_merge_as_a_sequence(base, ours, theirs, result):
    base, ours, theirs = (edit(BASE, "lines", "main", stations=tuple(each)) for each in (base, ours, theirs))
    assert both_ways(ours, theirs, base).lines["main"].stations == tuple(result)


def test_turning_a_line_round_clashes_with_extending_it():
    base, ours, theirs = (edit(BASE, "lines", "main", stations=tuple(s)) for s in ("ABC", "CBA", "ABCD"))
    assert list(only_clash(ours, theirs, base)[1:]) == [ours, theirs]


def test_a_deleted_station_is_one_clash_however_many_trains_use_it():
    """A - B - C ~ D: one side closes D while the other lays two trains to it."""
    ours = edit(drop(drop(BASE, "stations", "D"), "sections", "CD"), "lines", "main", stations=tuple("ABC"))
    elsewhere = train("5", "A 08:00, B 08:10")
    theirs = put(BASE, train("1", "C 10:00, D 10:10"), train("3", "C 11:00, D 11:10"), elsewhere)
    clash, closed, kept = only_clash(ours, theirs)
    assert clash.message == "Station D was deleted in one version, but the other uses it: Train 1, Train 3."
    assert clash.if_ours == "Train 1 is deleted. Train 3 is deleted."
    assert clash.if_theirs == "Section C – D is kept. Station D is kept."
    assert closed == put(ours, elsewhere)
    assert (kept.trains, kept.stations, kept.sections) == (theirs.trains, BASE.stations, BASE.sections)


def test_choosing_about_a_deleted_track_touches_nothing_else():
    base = put(BASE, train("1", "A 10:00, B 10:10"))
    ours = edit(base, "stations", "B", name="Niya", tracks=(Track("1"), Track("3")))
    theirs = put(base, train("1", "A 10:02, B 10:10 track=2"))
    clash, without, kept = only_clash(ours, theirs, base)
    assert clash.kind == "use_delete"
    assert without == put(ours, train("1", "A 10:02, B 10:10"))
    assert kept == edit(theirs, "stations", "B", name="Niya", tracks=(Track("1"), Track("2"), Track("3")))


def test_a_new_halt_goes_whole_or_stays_whole():
    """A - H - B replaces A - B, over which the other side lays a train."""
    halves = Section("AH", "A", "H"), Section("HB", "H", "B")
    ours = put(drop(BASE, "sections", "AB"), Station("H", "H", halt=True), *halves)
    theirs = put(BASE, train("1", "A 10:00, B 10:10"))
    clash, without, kept = only_clash(ours, theirs)
    assert (clash.kind, clash.label) == ("use_delete", "Section A – B")
    assert without == ours
    assert set(kept.sections) == {"AB", "AH", "HB", "BC", "CD"}


def test_two_new_sections_between_the_same_stations_clash():
    ours, theirs = put(BASE, Section("x", "A", "D")), put(BASE, Section("y", "D", "A"))
    clash, *outcomes = only_clash(ours, theirs)
    assert (clash.kind, outcomes) == ("invalid", [ours, theirs])


def test_keeping_a_train_can_reveal_that_its_calendar_is_gone():
    base = put(BASE, train("1", "A 10:00, B 10:10", calendar="c"))
    ours = edit(base, "trains", "1", number="7")
    theirs = drop(drop(base, "trains", "1"), "calendars", "c")
    assert resolved(base, ours, theirs, lambda clash: "ours") == (ours, 2)
