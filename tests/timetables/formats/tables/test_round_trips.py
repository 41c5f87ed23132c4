"""What is written reads back."""

import csv
import io
from random import Random

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from msgspec.structs import replace
from openpyxl import load_workbook

from tests.builders import from_raw, invented, raw_train, timetable
from tests.timetables.checks import random_timetables
from tests.timetables.formats.tables.typed import dates, imported, read, route
from timetables.formats import tables
from timetables.i18n import speaking

seeds, languages = st.integers(0, 2**32), st.sampled_from(["en", "ru"])
AWKWARD = [
    *(
        "=1+1",
        "007",
        "+7",
        "-",
        "@a",
        "'=x",
        '="1"',
        "#N/A",
        " a ",
        "a\nb",
        "\x01\r",
        "_x0041_",
        "1e5",
        "7:05",
    ),
    *(
        "Station",
        "Train",
        "Days",
        "Total",
        "km",
        "ОП Луг",
        "Луг (перев.)",
        "a;b",
        "a, b",
        "1 arr",
        "dep",
        "x #1",
    ),
    *("Daily", "A – B", "😀", '"', "1 .", "010", "10", "all", "Mon", "a: 1"),
]


def awkward(random):
    """A random timetable with troublesome text for its names and ids, and fields that have no column."""
    document = random_timetables.document(random)
    document["lines"] = [{"id": "l", "name": "", "stations": list("AHIBC"), "origin": 1.234}][
        : random.randrange(2)
    ]
    document["requests"] = [
        {"id": "r", "number": "", "category": "freight", "from": "A", "to": "C", "via": ["B"]}
        | {"earliest": "-00:10", "latest": "30:00", "dwells": {"B": 100}, "length": 1.234}
    ]
    ids = [*"AHIBCD", "freight", "passenger"]
    ids += [each["id"] for name in ("trains", "calendars", "possessions") for each in document[name]]
    names = dict(zip(ids, random.sample(AWKWARD, len(ids)), strict=True)) if random.random() < 0.7 else {}

    def changed(value, field=""):
        if isinstance(value, list):
            return [changed(each) for each in value]
        if isinstance(value, dict):
            return {(names.get(k, k)): changed(v, k) for k, v in value.items()}
        if field in ("name", "number", "note"):
            return random.choice([*AWKWARD, ""])
        return names.get(value, value) if isinstance(value, str) and field != "kind" else value

    document = changed(document)
    for station in document["stations"]:
        station |= random.choice([{}, {"code": random.choice(AWKWARD), "latitude": random.random()}])
    for each in (document, *document["trains"], *document["sections"], document["trains"][0]["calls"][0]):
        each |= random.choice([{}, {}, {"colour": [random.choice(AWKWARD), {"n": None}]}])
    return from_raw(document)


@settings(max_examples=30)
@given(seeds, st.booleans(), languages)
def test_a_workbook_reads_back_exactly(seed, grid, language):
    original = awkward(Random(seed))
    with speaking(language):
        data = tables.write_workbook(original, grid).data
    assert original.changes_to(read(data)) == []
    if seed % 4 == 0:
        assert original.changes_to(read(data, base=original)) == []


@settings(max_examples=25)
@given(seeds, languages)
def test_each_csv_reads_back_over_its_own_timetable(seed, language):
    original = from_raw(random_timetables.document(Random(seed)))
    for kind in tables.CSV_KINDS:
        with speaking(language):
            result = read(tables.write_csv(original, kind).data, base=original)
        assert (result.stations, result.sections) == (original.stations, original.sections)
        for id, train in original.trains.items() if kind in ("calls", "grid") else ():
            assert route(result, id) == route(original, id)
            assert dates(result, result.trains[id]) == dates(original, train)
            assert kind == "grid" or result.trains[id].calls == train.calls
        for id, possession in original.possessions.items() if kind == "possessions" else ():
            assert dates(result, result.possessions[id]) == dates(original, possession)
            assert replace(result.possessions[id], calendar=possession.calendar) == possession


def test_the_csv_files_together_rebuild_a_line():
    original = invented("lines/small")
    result = read(
        *(tables.write_csv(original, kind).data for kind in ("stations", "norms", "calls", "requests"))
    )
    assert (result.stations, result.lines.popitem()[1].stations) == (
        original.stations,
        tuple(original.stations),
    )
    assert [route(result, id) for id in original.trains] == [route(original, id) for id in original.trains]
    for step, section in original.network.between.items():
        assert result.network.between[step].length == section.length
        assert list(result.network.between[step].running_times.values()) == list(
            section.running_times.values()
        )
    assert len(result.requests) == len(original.requests)


def test_text_is_never_a_formula():
    original = timetable(
        "A B",
        [raw_train("1", "A -00:10, B 00:20", number="+7")],
        overrides={"A": {"name": "=1+1", "code": "007"}},
    )
    book = load_workbook(io.BytesIO(tables.write_workbook(original).data))
    assert [(cell.value, cell.data_type) for cell in book["Stations"][2][:2]] == [("=1+1", "s"), ("007", "s")]
    assert book["Stations"].freeze_panes == "A2"
    data, [remark] = tables.write_csv(original)
    assert list(csv.reader(io.StringIO(data.decode("utf-8-sig"))))[1][:4] == ["'+7", "'=1+1", "", "'-00:10"]
    assert route(read(data), "1") == "=1+1 -00:10, B 00:20"
    assert data.startswith(b"\xef\xbb\xbf") and "only the trains" in remark.message


def test_text_longer_than_a_cell_reads_back():
    original = timetable(note="long, \x7f é " * 8000, overrides={"A": {"name": "n " * 30_000}})
    assert read(tables.write_workbook(original).data) == original


def test_a_workbook_can_be_edited():
    original = timetable(trains=[raw_train("1", "A 10:00, B 10:10, C 10:20")])
    book = load_workbook(io.BytesIO(tables.write_workbook(original).data))
    book["Calls"]["C4"] = "10:25"
    book["Calls"].append(["9", "C", None, "11:00"])
    book["Calls"].append(["9", "A", "11:20"])
    book.save(out := io.BytesIO())
    result = read(out.getvalue())
    assert route(result, "1") == "A 10:00, B 10:10, C 10:25"
    assert route(result, "9") == "C 11:00, B ~11:10, A 11:20"


@pytest.mark.parametrize("language", ["en", "ru"])
@pytest.mark.parametrize("format", ["xlsx", "csv"])
@pytest.mark.parametrize("kind", tables.CSV_KINDS)
def test_each_template_imports(kind, format, language):
    with speaking(language):
        files = [tables.template(each, format) for each in dict.fromkeys((kind, "stations"))]
    result = imported(*files)
    assert result.survey.tables[0].kind == kind
    assert all(column.field for table in result.survey.tables for column in table.columns)
    assert len(result.timetable.stations) == 4
    filled = {"calls": "trains", "grid": "trains", "norms": "categories"}.get(kind, kind)
    assert result.timetable.objects(filled)
