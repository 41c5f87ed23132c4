"""Files are told apart by their content first and their extension second."""

import json

import pytest

from tests.builders import raw_document, timetable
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


@pytest.mark.parametrize(
    ("name", "data"),
    [("a.xml", b"<railml/>"), ("a.csv", b"train,station"), ("a.xlsx", zipped({"sheet": ""}))],
)
def test_another_kind_of_file_is_told_what_is_read(name, data):
    with pytest.raises(NitkaError, match=rf"{name}: .*Nitka reads GTFS feeds \(.zip\) and .* \(.json\)"):
        formats.read(data, name)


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
