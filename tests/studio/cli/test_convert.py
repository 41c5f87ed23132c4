"""`nitka convert` writes one whole file, or nothing."""

import json
import os
import subprocess
import sys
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
        (["a.json", "out.xlsx"], "Nitka writes .json files"),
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
