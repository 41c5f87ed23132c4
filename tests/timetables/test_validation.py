"""A document that breaks the format is refused whole, with the object and the cause."""

import json

import pytest

from tests.builders import from_raw, raw_document, raw_train
from timetables.errors import NitkaError
from timetables.formats import native

PERIOD = {"first": "2027-01-01", "last": "2027-01-31"}


def with_train(route="A 10:00, B 10:10", **fields):
    return raw_document(trains=[raw_train("t7", route, number="2041", **fields)])


def with_possession(**fields):
    return raw_document(possessions=[{"id": "w", "start": "01:00", "end": "02:00", **fields}])


def with_pins(*pins):
    ends = {"from": "A", "to": "C", "earliest": "10:00", "latest": "11:00"}
    return raw_document(requests=[{"id": "r", "number": "9", "category": "freight", **ends, "pins": pins}])


@pytest.mark.parametrize(
    ("raw", "message"),
    [
        (raw_document(format="nitka/2"), "must be “nitka/1”"),
        (raw_document(timezone="Mars/Base"), "“Mars/Base” is not a time zone"),
        (raw_document(period={"first": "2027-02-01", "last": "2027-01-01"}), "ends on 2027-01-01, before"),
        (raw_document(period={"first": "1 May", "last": "2027-01-01"}), "“period.first”: this is not a date"),
        (raw_document(calendars=[{"id": "c"}]), "Calendar c: a document with no period has no calendars"),
        (raw_document("A B A"), "Station A: the id “A” is repeated"),
        (
            raw_document(overrides={"A": {"halt": True, "tracks": None}}),
            "Station A: a halt lies between exactly two",
        ),
        (raw_document(overrides={"B": {"halt": True}}), "Station B: a halt has no tracks"),
        (
            raw_document(overrides={"B": {"halt": True, "tracks": None}, "AB": {"headway": 60}}),
            "must have the same",
        ),
        (raw_document(overrides={"BC": {"to": "A"}}), "Section BC: section AB already joins B – A"),
        (raw_document(overrides={"AB": {"headway": -1}}), "Section AB, field “headway”"),
        (with_train("A 10:00, C 10:10"), "Train 2041 (id t7): no section joins its calls at A and C"),
        (with_train("A 10:00, X 10:10"), "Train 2041 (id t7): there is no station “X”"),
        (with_train("A 10:00, B 09:10"), "it reaches B at 09:10, but leaves A at 10:00"),
        (with_train("A 10:00, B 10:10-10:05, C 10:20"), "it leaves B at 10:05, but arrives at 10:10"),
        (with_train("A 10:00, B 10:61"), "call 2 at B, field “arrival”: “10:61” is not a time"),
        (with_train("A 10:00"), "at least two calls"),
        (with_train("A 10:00 id=x, B 10:10 id=x"), "the call id “x” is repeated"),
        (with_train("A 10:00 section_track=2, B 10:10"), "section A – B has no track 2"),
        (with_train(turns_into={"train": "x"}), "Train 2041 (id t7): there is no train “x”"),
        (with_train("A 10:00 coupled_to=x, B 10:10"), "there is no train “x”"),
        (with_train("A 10:00, B 10:10 connects=x/0"), "there is no train “x”"),
        (with_train(turns_into={"train": "t7"}), "cannot turn into, be coupled to or connect with itself"),
        (raw_document(overrides={"A": {"sides": {"X": {}}}}), "Station A: there is no station “X”"),
        (raw_document(overrides={"A": {"sides": {"A": {}}}}), "named by its neighbours, not by itself"),
        (
            raw_document(overrides={"B": {"halt": True, "tracks": None}, "AB": {"headway_backward": 60}}),
            "must have the same",
        ),
        (
            raw_document(
                categories=[{"id": "f", "name": "F", "kind": "freight", "numbers": [{"first": 9, "last": 1}]}]
            ),
            "its train numbers from 9 to 1 run backwards",
        ),
        (with_train(replaces="t7"), "its replacements form a cycle"),
        (
            with_train(calls=[{"station": "A", "departure": "10:00"}, {"station": "B"}]),
            "call 2 at B has no arrival",
        ),
        (with_possession(), "Possession w: it must name either a section or a station"),
        (with_possession(section="AB", end="00:30"), "before its start"),
        (with_possession(station="A", extra_time=60), "lies on a section"),
        (
            raw_document(period=PERIOD, cancellations=[{"id": "c", "train": "t", "calendar": "x"}]),
            "no train “t”",
        ),
        (raw_document(requests=[{"id": "r"}]), "Request r: the field “number” is missing"),
        (with_pins({"station": "X", "arrival": "10:30"}), "Request 9 (id r): there is no station “X”"),
        (with_pins({"station": "B"}), "its pin at B has no time"),
        (with_pins({"station": "B", "arrival": "10:30", "departure": "10:20"}), "leave B at 10:20, before"),
        (with_pins(*[{"station": "B", "arrival": "10:30"}] * 2), "two pins for one visit to B"),
    ],
)
def test_refusals(raw, message):
    with pytest.raises(NitkaError) as refusal:
        from_raw(raw)
    assert message in str(refusal.value)


def test_unknown_fields_are_reported_kept_and_written_back():
    raw = with_train(colour="red") | {"owner": {"depot": 7}}
    imported = native.read(json.dumps(raw).encode("utf-16"))
    assert len(imported.remarks) == 2
    written = json.loads(native.write(imported.timetable))
    assert (written["owner"], written["trains"]) == (raw["owner"], raw["trains"])
