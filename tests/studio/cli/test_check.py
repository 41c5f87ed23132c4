"""`nitka check`, from the file to the exit status."""

import json
import os
import subprocess
import sys

import pytest

from studio.cli.main import main
from tests.builders import DATA, raw_document, raw_train

HEAD_ON = [raw_train("1", "A 10:00, B 10:10"), raw_train("2", "B 10:05, A 10:15")]


@pytest.fixture
def run(tmp_path, capsys):
    def run(document, *flags):
        path = tmp_path / "timetable.json"
        path.write_text(json.dumps(document))
        return main(["check", str(path), *flags]), *capsys.readouterr()

    return run


def test_json_has_the_conflicts_and_what_was_not_checked(run):
    status, out, err = run(raw_document(trains=HEAD_ON, overrides={"BC": {"tracks": None}}), "--json")
    result = json.loads(out)
    assert (status, err) == (1, "")
    assert [(c["rule"], c["place"], c["trains"], c["severity"]) for c in result["conflicts"]] == [
        ("opposing", "AB", ["1", "2"], "error")
    ]
    assert [(item["rule"], item["place"]) for item in result["not_checked"]] == [
        ("opposing", "BC"),
        ("following", "BC"),
    ]


def test_a_train_against_its_own_journey_is_listed_once(run):
    _status, out, _err = run(
        raw_document(trains=[raw_train("1", "A 10:00, B 10:10-34:00, A 34:10")]), "--json"
    )
    assert [conflict["trains"] for conflict in json.loads(out)["conflicts"]] == [["1"]]


def test_warnings_alone_pass(run):
    status, out, _err = run(raw_document(trains=HEAD_ON, section={"assumed": True}))
    assert status == 0
    assert out.startswith("warning [opposing] Train 2 leaves B for A at 10:05 every day")
    assert out.endswith("0 errors, 1 warning.\n")


def test_text_sums_up_what_was_not_checked(run):
    status, out, _err = run(raw_document("A B C D E F G", station={"tracks": None}))
    assert status == 0
    assert out.splitlines() == [
        "Not checked at 7 stations with unknown tracks (A, B, C, D, E, …): "
        "station_track, station_capacity, track_length, platform.",
        "No conflicts found.",
    ]


def test_remarks_on_the_file_go_to_standard_error(run):
    status, out, err = run(raw_document(colour="red"), "--json")
    assert (status, json.loads(out)) == (0, {"conflicts": [], "not_checked": []})
    assert "colour" in err


def test_a_bad_file_is_refused_with_its_cause(run):
    status, out, err = run(raw_document(trains=[raw_train("1", "A 10:00, C 10:10")]), "--json")
    assert (status, out) == (2, "")
    assert "Train 1: no section joins its calls at A and C" in err


@pytest.mark.parametrize("flags", [[], ["--json"]])
def test_it_runs_without_django_and_on_a_terminal_that_lacks_the_names_letters(flags):
    script = "import sys; from studio.cli.main import main; main(); assert 'django' not in sys.modules"
    command = [sys.executable, "-c", script, "check", DATA / "rules/case-1.json", *flags]
    done = subprocess.run(command, capture_output=True, env=os.environ | {"PYTHONIOENCODING": "ascii"})
    assert (done.returncode, done.stderr) == (0, b"")
    assert b"station_capacity" in done.stdout
