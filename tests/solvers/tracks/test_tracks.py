import datetime
from random import Random

import pytest
from msgspec.structs import replace

from solvers.contract import Problem, Result, Scope
from solvers.platforming.task import TracksTask
from studio.cli.main import main
from tests.builders import raw_train
from tests.solvers.planning import PERIOD, Recorder, plan, request
from tests.solvers.tracks.stations import assign, at_b, calling, junction, random_call
from timetables import codec, formats
from timetables.changes import Change
from timetables.checks import check
from timetables.errors import NitkaError
from timetables.slack import shifted

TRACKS = [{"id": "1", "length": 500}, {"id": "2", "length": 900, "platform": False}, {"id": "3"}]


def test_calls_get_tracks_by_length_platform_and_closures():
    timetable = junction(
        calling("long", "10:00-10:30", length=800),
        calling("local", "10:00-10:30 dwell=60", category="passenger"),
        tracks=TRACKS,
        possessions=[{"id": "w", "station": "B", "track": "3", "start": "09:00", "end": "10:01"}],
    )
    planned, report = assign(timetable)
    assert at_b(planned) == {"long": "2", "local": "1"}
    assert (report.named, report.moves, report.without_tracks) == (2, (), 2)


@pytest.mark.parametrize(("day", "shares"), [("tue", False), ("wed", True)])
def test_a_track_is_held_across_midnight_on_the_right_dates(day, shares):
    timetable = junction(
        calling("1", "23:50-24:30 track=1", calendar="mon"),
        calling("2", "00:10-00:40 track=1", calendar=day),
        period=PERIOD,
        calendars=[{"id": each, "weekdays": [each]} for each in ("mon", day)],
    )
    assert (set(at_b(assign(timetable)[0]).values()) == {"1"}) == shares


def test_a_train_gives_way_only_if_it_may():
    trains = calling("short", "10:00-10:30 track=2"), calling("long", "10:10-10:20", length=800)
    timetable = junction(*trains, tracks=TRACKS[:2])
    planned, report = assign(timetable)
    assert at_b(planned) == {"short": "1", "long": "2"}
    assert [note.text for note in report.moves] == ["B, 10:00: short moves from track 2 to track 1."]
    for options in ({"give_way": False}, {"keep_tracks": True}):
        planned, report = assign(timetable, **options)
        assert at_b(planned) == {"short": "2", "long": None}
        assert (
            report.unplaced[0].text
            == "B, 10:10–10:20: no track for long. Competing for the same tracks: short."
        )


def test_of_two_in_a_conflict_the_locked_one_stays():
    timetable = junction(calling("1", "10:00-10:30 track=1", locked=True), calling("2", "10:10 track=1"))
    planned, report = assign(timetable)
    assert at_b(planned) == {"1": "1", "2": "2"}
    assert (report.conflicts, report.conflicts_left) == (1, 0)
    assert codec.to_builtins(report)["moves"][0]["time"] == 36_600
    assert assign(timetable, keep_tracks=True)[1].conflicts_left == 1


def test_a_turnround_and_coupled_trains_each_take_one_track():
    timetable = junction(
        raw_train("in", "A 09:50, B 10:00", turns_into={"train": "out"}),
        raw_train("out", "B 11:00, A 11:10"),
        raw_train("head", "A 10:20, B 10:30-10:35, C 10:45", length=300),
        raw_train("tail", "A 10:20 coupled_to=head, B 10:30-10:35 coupled_to=head, C 10:45", length=300),
        tracks=TRACKS[:2],
    )
    assert at_b(assign(timetable)[0]) == {"in": "1", "out": "1", "head": "2", "tail": "2"}


def test_the_shortest_shift_is_proposed_where_nothing_fits():
    first = calling("1", "10:00-10:10 track=1", category="passenger")
    timetable = junction(first, calling("2", "10:09-10:20"), tracks=1, interval=120)
    planned, report = assign(timetable)
    assert [note.text for note in report.shifts] == ["B, 10:12: 2 runs 3 min later all the way."]
    assert at_b(planned) == {"1": "1", "2": "1"} and not check(planned).conflicts
    assert assign(timetable, shift=2)[1].unplaced[0].trains == ("2", "1")


def test_a_shift_keeps_pinned_times_and_adds_no_conflict_on_the_line():
    pair = calling("1", "10:00-10:10"), calling("2", "10:08-10:20 pinned=arrival")
    fields = {"tracks": 1, "section": {"tracks": 2, "headway": 300}}
    report = assign(junction(*pair, **fields))[1]
    assert [note.text for note in report.shifts] == ["B, 09:57: 1 runs 3 min earlier all the way."]
    report = assign(junction(*pair, calling("ahead", "09:55"), **fields))[1]
    assert not report.shifts and report.unplaced[0].trains == ("2", "1")


def test_it_says_when_no_track_could_ever_fit():
    report = assign(junction(calling("1", "10:00-10:10", length=950), tracks=TRACKS[:2]))[1]
    assert report.unplaced[0].text == "B, 10:00–10:10: no track for 1. No track is 950 m long."


def test_it_keeps_to_the_stations_and_dates_asked_for():
    calendars = [{"id": day, "weekdays": [day]} for day in ("tue", "wed")]
    trains = [calling(day, "10:00", calendar=day) for day in ("tue", "wed")]
    timetable = junction(*trains, period=PERIOD, calendars=calendars)
    assert assign(timetable, stations=["A"])[1].changed == 0
    tuesday = Scope(dates=(datetime.date(2027, 6, 1),))
    assert [change.id for change in plan(timetable, "tracks", scope=tuesday).changes] == ["tue"]
    with pytest.raises(NitkaError, match="no station with the id “Z”"):
        assign(timetable, stations=["Z"])


def test_a_seed_fixes_the_result_and_stop_ends_the_search():
    random = Random(1)
    timetable = junction(*(random_call(random, str(n), 3, 20, 3, 0.5) for n in range(30)), tracks=TRACKS)
    assert plan(timetable, "tracks", seed=3) == plan(timetable, "tracks", seed=3)
    assert plan(timetable, "tracks", Recorder(lambda progress: True)).status == "stopped"


def on_track(train, track):
    return replace(train, calls=(train.calls[0], replace(train.calls[1], track=track), train.calls[2]))


@pytest.mark.parametrize(
    ("id", "edit", "cause"),
    [
        ("1", lambda train: shifted(train, 301), "more than 5 min"),
        ("1", lambda train: replace(train, length=1), "more than its tracks"),
        ("1", lambda train: replace(train, calls=()), "more than its tracks"),
        ("1", lambda train: None, "no change to a train"),
        ("1", lambda train: on_track(train, None), "keep its track at B"),
        ("1", lambda train: on_track(train, "9"), "no track “9”"),
        ("1", lambda train: on_track(train, "2"), "adds a conflict"),
        ("1", lambda train: shifted(train, -60), "window of its request"),
        ("locked", lambda train: on_track(train, "1"), "is locked"),
        ("pinned", lambda train: shifted(train, 60), "pinned times"),
        ("clashing", lambda train: shifted(train, -60), "adds a conflict"),
    ],
)
def test_the_verifier_refuses(id, edit, cause):
    timetable = junction(
        calling("1", "10:00-10:10 track=1"),
        calling("locked", "10:00-10:10 track=2", locked=True),
        calling("clashing", "10:09-10:20 track=2"),
        calling("pinned", "12:00 pinned=both"),
        requests=[request("1", "A C", "09:50-10:30")],
    )
    change = Change("trains", id, timetable.trains[id], edit(timetable.trains[id]))
    task = TracksTask.of(Problem(document=timetable.to_document()))
    with pytest.raises(NitkaError, match=cause):
        task.proposal(Result(status="finished", changes=(change,)))


def test_the_command_writes_the_tracks(tmp_path, capsys):
    formats.save(junction(calling("1", "10:00-10:30 track=1"), calling("2", "10:10")), tmp_path / "in.json")
    arguments = [str(tmp_path / "in.json"), "--out", str(tmp_path / "out.json")]
    assert main(["plan", "tracks", *arguments]) == 0
    assert at_b(formats.load(tmp_path / "out.json").timetable) == {"1": "1", "2": "2"}
    assert capsys.readouterr().out.startswith("Calls given a track: 1.")
