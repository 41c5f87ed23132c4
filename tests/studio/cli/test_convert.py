"""`nitka convert` writes one whole file, or nothing."""

import json
import os
import subprocess
import sys
from itertools import pairwise
from pathlib import Path

import pytest

from studio.cli.main import main
from tests.builders import raw_document, raw_train
from tests.timetables.formats.gtfs.feeds import tables, zipped
from timetables import formats

JANUARY = {"first": "2025-01-01", "last": "2025-01-31"}
FEBRUARY = {"first": "2025-02-01", "last": "2025-02-28"}


@pytest.fixture(autouse=True)
def _in_scratch_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def write(name, train, times="A 10:00, B 10:10", **fields):
    Path(name).write_text(json.dumps(raw_document(trains=[raw_train(train, times)], **fields)))


def test_a_feed_is_converted_with_its_report_on_standard_error(capsys):
    Path("feed.zip").write_bytes(zipped(tables()))
    assert main(["convert", "feed.zip", "out.json"]) == 0
    assert formats.load(Path("out.json")).timetable == formats.load(Path("feed.zip")).timetable
    out, err = capsys.readouterr()
    assert out == ""
    assert err.startswith("Wrote out.json: 1 train, 3 stations, 2 sections, 1 line, from 2025-01-06 to")
    assert "Assumed: A feed gives no tracks." in err


def test_every_run_writes_the_same_bytes_and_needs_no_django():
    trips = {"1": "A 10:00, B 10:10, C 10:20", "2": "X 9:00, B 9:10, A 9:20", "3": "A 8:00, C 8:15"}
    Path("feed.zip").write_bytes(zipped(tables(trips, {"X": (15, 8)})))
    script = "import sys, studio.cli.main as m; sys.exit(m.main() or 'django' in sys.modules)"
    for seed in "12":
        command = [sys.executable, "-c", script, "convert", "feed.zip", f"{seed}.json"]
        subprocess.run(command, env=os.environ | {"PYTHONHASHSEED": seed}, check=True, capture_output=True)
    assert Path("1.json").read_bytes() == Path("2.json").read_bytes()


def test_files_that_agree_are_combined_and_each_train_keeps_its_dates():
    write("a.json", "1", period=JANUARY)
    write("b.json", "2", period=FEBRUARY)
    write("c.json", "3")
    assert main(["convert", "a.json", "b.json", "c.json", "out.json"]) == 0
    combined = formats.load(Path("out.json")).timetable
    assert len(combined.stations) == 3
    days = {id: combined.days.of_train(train).bit_count() for id, train in combined.trains.items()}
    assert days == {"1": 31, "2": 28, "3": 59}


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["a.json", "later.json", "out.json"], "a.json and later.json: Train 1 has the same id in both"),
        (["a.json", "zoned.json", "out.json"], "their time zones differ (UTC, Asia/Irkutsk)"),
        (["a.json", "absent.zip", "out.json"], "Cannot read absent.zip"),
        (["cut.zip", "out.json"], "cut.zip: The zip archive is damaged"),
        (["a.json", "out.doc"], "Nitka writes .json, GTFS"),
        (["a.json", "out.zip"], "no passenger"),
        (["a.json", "out.json", "--timezone", "Mars"], "“Mars” is not a time zone"),
        (["a.json", "out.json", "--choices", "cut.zip"], "cut.zip: "),
        (["a.json", "absent/out.json"], "Cannot write absent/out.json"),
    ],
)
def test_bad_input_gives_status_2_and_leaves_the_folder_as_it_was(arguments, message, capsys):
    write("a.json", "1")
    write("later.json", "1", "A 11:00, B 11:10")
    write("zoned.json", "2", timezone="Asia/Irkutsk")
    Path("cut.zip").write_bytes(zipped(tables())[:200])
    Path("out.json").write_text("an earlier result")
    before = {path: path.read_bytes() for path in Path().iterdir()}
    assert main(["convert", *arguments]) == 2
    assert message in capsys.readouterr().err
    assert {path: path.read_bytes() for path in Path().iterdir()} == before


def test_a_timetable_goes_through_every_format_and_keeps_its_journeys():
    Path("feed.zip").write_bytes(zipped(tables()))
    names = ["feed.zip", "a.xml", "b.xlsx", "c.zip", "d.json"]
    for one, other in pairwise(names):
        assert (
            main(["convert", one, other, "--agency", "Invented", "--agency-url", "https://example.org"]) == 0
        )

    def journeys(name):
        timetable = formats.load(Path(name)).timetable
        return [
            (
                list(timetable.days.listed(timetable.days.of_train(train))),
                [call.departs for call in train.calls],
            )
            for train in timetable.trains.values()
        ]

    assert journeys("d.json") == journeys("feed.zip")


def test_a_table_is_laid_into_a_timetable_with_the_choices_given():
    write("a.json", "1", period=FEBRUARY)
    Path("more.csv").write_text(
        "train,date,station,arrival,departure\n2,02/03/2025,A,,7:05\n2,02/03/2025,Bee,7:20,\n"
    )
    Path("choices.json").write_text('{"stations": {"Bee": "B"}}')
    arguments = ["convert", "more.csv", "out.json", "--into", "a.json", "--choices", "choices.json"]
    assert main(arguments) == 2
    assert main([*arguments, "--date-order", "mdy"]) == 0
    result = formats.load(Path("out.json")).timetable
    [added] = [train for train in result.trains.values() if train.number == "2"]
    assert (len(result.stations), [str(day) for day in result.days.listed(result.days.of_train(added))]) == (
        3,
        ["2025-02-03"],
    )


def test_templates_can_be_converted_as_they_are():
    assert [main(["template", kind, f"{kind}.xlsx"]) for kind in ("stations", "calls")] == [0, 0]
    assert main(["convert", "stations.xlsx", "calls.xlsx", "out.json"]) == 0
    assert formats.load(Path("out.json")).timetable.trains
