"""Other people's tables."""

from itertools import pairwise

import pytest

from tests.timetables.formats.tables.typed import dates, read, remarks, route

FINNISH = ("pieksamaki-iisalmi.times.csv", "pieksamaki-iisalmi.stations.csv")
LENA, TARIFF = "lena-severobaikalsk.csv", "tr4-book1-east-siberian-cp1251.csv"


@pytest.fixture
def files(samples):
    return lambda *names: [(samples / "tables" / name).read_bytes() for name in names]


def test_the_finnish_tables(files):
    timetable = read(*files(*FINNISH))
    assert (len(timetable.stations), len(timetable.sections), len(timetable.trains)) == (23, 22, 49)
    assert sum(section.length for section in timetable.sections.values()) == 159_200
    assert [call.station for call in timetable.trains["2210"].calls] == ["PMLA", "PMT", "PMLA", "TMU", "PM"]
    assert route(timetable, "2253").startswith("Pieksämäki 25:47")
    assert dates(timetable, timetable.trains["2253"]) == ["2025-02-16"]
    assert [call.station for call in timetable.trains["73"].calls if call.estimated] == ["TMU", "PMLA", "PMT"]
    said = remarks(*files(*FINNISH))
    assert "called by their code: ILH" in said and "reverse on their way: 2210" in said


def test_the_finnish_times_alone_give_the_same_sections(files):
    assert read(*files(FINNISH[0])).network.between.keys() == read(*files(*FINNISH)).network.between.keys()


def test_the_tariff_sheet(files):
    timetable = read(*files(TARIFF))
    lines = list(timetable.lines.values())
    assert len(lines) == 16
    assert sum(timetable.network.between[step].length for step in pairwise(lines[0].stations)) == 670_000
    assert lines[0].stations[-1] == lines[1].stations[0] == "930108"
    assert timetable.stations["920074"].halt and not timetable.stations["920407"].halt
    assert sum(station.name == "ОП Заимка" for station in timetable.stations.values()) == 2
    assert all(section.length for section in timetable.sections.values())


def test_a_cut_of_the_tariff_sheet(files):
    timetable = read(*files(LENA))
    [line] = timetable.lines.values()
    assert (line.name, line.origin, len(line.stations)) == ("Лена – Северобайкальск", 720_000, 30)


@pytest.mark.parametrize("names", [FINNISH, FINNISH[:1], (LENA,), (TARIFF,)])
def test_reading_again_changes_nothing(files, names):
    once = read(*files(*names))
    assert once.changes_to(read(*files(*names), base=once)) == []
