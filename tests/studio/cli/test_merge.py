"""`nitka merge` on the single-track line A - B - C."""

import json

import pytest

from studio.cli.main import main
from tests.builders import raw_document, raw_train


@pytest.fixture
def merge(tmp_path, capsys):
    def run(base, ours, theirs, *options):
        paths = [tmp_path / f"{name}.json" for name in ("base", "ours", "theirs")]
        for path, trains in zip(paths, (base, ours, theirs), strict=True):
            path.write_text(json.dumps(raw_document("A B C", trains)))
        out = tmp_path / "out.json"
        status = main(["merge", *map(str, paths), "--out", str(out), *options])
        return status, capsys.readouterr(), json.loads(out.read_text())["trains"] if out.exists() else None

    return run


def unnamed(id, route, **fields):
    train = raw_train(id, route, **fields)
    for call in train["calls"]:
        del call["id"]
    return train


def test_the_result_keeps_the_order_and_unknown_fields_and_invents_no_ids(merge):
    first, middle, last = (unnamed(id, f"A 1{n}:00, B 1{n}:10") for n, id in enumerate("zma"))
    status, printed, trains = merge(
        [unnamed("1", "A 08:00, B 08:10"), last],
        [unnamed("1", "A 07:58, B 08:10", colour="red"), middle, last],
        [first, unnamed("1", "A 08:00, B 08:10, C 08:20"), last],
        "--json",
    )
    assert (status, json.loads(printed.out)) == (0, {"clashes": [], "new_conflicts": []})
    assert trains == [first, unnamed("1", "A 07:58, B 08:10, C 08:20", colour="red"), middle, last]


def test_only_conflicts_that_neither_side_had_are_new(merge):
    ours = [
        raw_train("1", "A 10:00, B 10:10"),
        raw_train("5", "B 15:00, C 15:10"),
        raw_train("6", "C 15:00, B 15:10"),
    ]
    theirs = [raw_train("2", "B 10:05, A 10:15")]
    status, printed, trains = merge([], ours, theirs, "--json")
    [conflict] = json.loads(printed.out)["new_conflicts"]
    assert (status, len(trains), conflict["rule"], set(conflict["trains"])) == (0, 4, "opposing", {"1", "2"})
    assert "1 conflict that neither copy had" in merge([], ours, theirs)[1].out


def test_a_clash_writes_nothing_until_a_side_is_taken(merge):
    versions = [[raw_train("1", f"A 10:0{n}, B 10:10")] for n in range(3)]
    status, printed, trains = merge(*versions, "--json")
    [clash] = json.loads(printed.out)["clashes"]
    assert (status, trains, clash["kind"], [clash["ours"]]) == (1, None, "same_value", versions[1])
    assert "departure from A: BASE 10:00, OURS 10:01, THEIRS 10:02" in merge(*versions)[1].out
    assert merge(*versions, "--take-ours", clash["id"], "--take-theirs", clash["id"])[::2] == (2, None)
    assert merge(*versions, "--take-theirs", clash["id"])[::2] == (0, versions[2])


def test_a_bad_file_is_named_and_nothing_is_written(merge):
    status, printed, trains = merge([], [], [raw_train("1", "A 10:00, C 10:10")])
    assert (status, trains) == (2, None)
    assert "theirs.json: Train 1" in printed.err
