"""Files are told apart by their content first and their extension second."""

import json

import pytest

from tests.builders import raw_document, raw_train, timetable
from tests.timetables.formats.gtfs.feeds import tables, zipped
from timetables import formats
from timetables.errors import NitkaError

DOCUMENT = json.dumps(raw_document())


@pytest.mark.parametrize("name", ["feed.zip", "FEED.ZIP", "download", "feed.json"])
def test_a_feed_is_read_under_any_name(name):
    assert list(formats.read(zipped(tables()), name).timetable.trains) == ["1"]


@pytest.mark.parametrize("name", ["line.json", "line.txt", "line.zip"])
@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16"])
def test_a_document_is_read_under_any_name(name, encoding):
    assert formats.read(f"\n {DOCUMENT}".encode(encoding), name).timetable == timetable()


@pytest.mark.parametrize("format", ["railml", "xlsx", "csv"])
def test_the_other_formats_are_read_under_any_name_too(format):
    line = timetable(
        trains=[raw_train("1", "A 10:00, B 10:20")], period={"first": "2027-03-01", "last": "2027-03-02"}
    )
    assert [
        train.number
        for train in formats.read(formats.export(line, format).data, "download").timetable.trains.values()
    ] == ["1"]


def test_another_kind_of_file_is_told_what_is_read():
    with pytest.raises(NitkaError, match=r"a\.pdf: .*It reads GTFS, railML"):
        formats.read(b"%PDF-1.7", "a.pdf")


def test_an_empty_file_is_called_empty():
    with pytest.raises(NitkaError, match=r"a\.zip: The file is empty"):
        formats.read(b"", "a.zip")


def test_a_whole_number_may_be_written_with_a_point():
    data = json.dumps(raw_document(section={"headway": 120.0})).encode()
    assert formats.read(data, "a.json").timetable.sections["AB"].headway == 120


def test_nan_is_refused_with_its_line():
    with pytest.raises(NitkaError, match="NaN is not a number at line 2"):
        formats.read(b'{"name": "NaN",\n "length": NaN}', "a.json")


def test_what_is_saved_loads_again(tmp_path):
    formats.save(timetable(), tmp_path / "line.JSON")
    assert formats.load(tmp_path / "line.JSON").timetable == timetable()
