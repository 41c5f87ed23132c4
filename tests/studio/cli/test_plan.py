"""`nitka plan`, from file to file."""

import subprocess
import sys

import pytest

from studio.cli.main import main
from tests.builders import DATA, raw_train, timetable
from tests.solvers.planning import line, request
from timetables import formats
from timetables.checks import check


@pytest.fixture
def source(tmp_path):
    """Two requests for the same minute on single track, so that only one can be met."""
    path = tmp_path / "in.json"
    formats.save(line(request("1", "A B", "10:00"), request("2", "B A", "10:00")), path)
    return path


def test_it_writes_the_whole_document_and_explains_what_is_unmet(source, tmp_path, capsys):
    out = tmp_path / "out.json"
    assert (
        main(["plan", "priority", str(source), "--out", str(out), "--seed", "3", "--time-limit", "20"]) == 0
    )
    planned = formats.load(out).timetable
    assert list(planned.trains) == ["1"] and list(planned.requests) == ["1", "2"]
    assert not check(planned).conflicts
    assert capsys.readouterr().out.splitlines() == [
        "Laid 1 of 2 requested paths, at a sectional speed of 46.15 km/h.",
        "Request 2: It cannot leave B at 10:00: it finds no gap on A – B. In the way: Train 1. "
        "The nearest departure that would work is 10:13.",
    ]


@pytest.mark.parametrize(
    ("planner", "file", "out", "complaint"),
    [
        ("best", "in.json", "out.json", "The planners are: "),
        ("priority", "absent.json", "out.json", "Cannot read"),
        ("priority", "in.json", "absent/out.json", "its folder does not exist"),
    ],
)
def test_bad_input_gives_exit_2_and_no_file(source, tmp_path, capsys, planner, file, out, complaint):
    assert main(["plan", planner, str(tmp_path / file), "--out", str(tmp_path / out)]) == 2
    assert complaint in capsys.readouterr().err
    assert list(tmp_path.iterdir()) == [source]


@pytest.mark.parametrize("seconds", ["0", "-1", "nan", "soon"])
def test_a_bad_time_limit_is_refused(source, tmp_path, capsys, seconds):
    with pytest.raises(SystemExit, match="2"):
        main(["plan", "priority", str(source), "--out", str(tmp_path / "out.json"), "--time-limit", seconds])
    assert "is not a number of seconds" in capsys.readouterr().err


def test_it_does_not_import_django(source, tmp_path):
    script = "import sys; from studio.cli.main import main; sys.exit(main() or 'django' in sys.modules)"
    arguments = ["plan", "priority", source, "--out", tmp_path / "out.json"]
    assert subprocess.run([sys.executable, "-c", script, *arguments], capture_output=True).returncode == 0


def test_it_takes_options_and_lays_a_train_again(tmp_path):
    path = tmp_path / "slow.json"
    formats.save(line(trains=[raw_train("7", "A 10:00, B 10:13-10:50, C 11:03", category="freight")]), path)
    flags = ["--option", "effort=0", "--train", "7", "--leeway", "0"]
    assert main(["plan", "priority", str(path), "--out", str(path), *flags]) == 0
    calls = formats.load(path).timetable.trains["7"].calls
    assert (calls[0].departs, calls[-1].arrives) == (36_000, 36_000 + 23 * 60)


@pytest.mark.parametrize(
    ("flags", "complaint"),
    [
        (["--option", "magic=1"], "no option “magic”"),
        (["--option", "effort=much"], "“effort” cannot be used"),
        (["--train", "absent"], "absent"),
        (["--window", "08:00-12:00"], "name them with --train"),
    ],
)
def test_bad_flags_are_explained(source, tmp_path, capsys, flags, complaint):
    assert main(["plan", "priority", str(source), "--out", str(tmp_path / "out.json"), *flags]) == 2
    assert complaint in capsys.readouterr().err


def test_repair_writes_a_document_with_no_conflict_and_prints_each_cause(tmp_path, capsys):
    out = tmp_path / "out.json"
    arguments = ["plan", "repair", str(DATA / "lines/small.possessions.json"), "--out", str(out)]
    assert main([*arguments, "--option", "effort=0", "--date", "2027-06-12"]) == 0
    printed = capsys.readouterr().out
    assert (
        "Conflicts before: 8; after: 0." in printed and "for the possession Station 3 – Station 4" in printed
    )
    assert main(["check", str(out)]) == 0


def test_a_date_limits_the_trains_that_get_tracks(tmp_path):
    source, out = tmp_path / "in.json", tmp_path / "out.json"
    days = ["mon", "tue"]
    given = timetable(
        trains=[raw_train(day, "A 10:00, B 10:20-10:25, C 10:45", calendar=day) for day in days],
        calendars=[{"id": day, "weekdays": [day]} for day in days],
        period={"first": "2027-03-01", "last": "2027-03-07"},
    )
    formats.save(given, source)
    assert main(["plan", "tracks", str(source), "--out", str(out), "--date", "2027-03-02"]) == 0
    assert [id for id, train in formats.load(out).timetable.trains.items() if train.calls[1].track] == ["tue"]
