import datetime

import pytest
from lxml import etree

from tests.timetables.formats.railml.documents import document, part, read, route, said, track
from timetables.model import Period, Track
from timetables.times import format_time

STOPPING = "A -10:00, B 10:05-10:06, C 10:16-"


def sections(timetable):
    return {s.from_ + s.to: (s.length, s.tracks, s.assumed) for s in timetable.sections.values()}


def connection(id, ref):
    return f'<connection id="{id}" ref="{ref}"/>'


def switch(id, position, orientation, ref):
    return (
        f'<switch id="s{id}" pos="{position}">'
        f'<connection id="{id}" ref="{ref}" orientation="{orientation}"/></switch>'
    )


def test_tracks_through_points_give_sections_and_a_line():
    tracks = track("down", 5000, "A=0 B=5000", mainDir="down") + track(
        "up", 20000, "A=0 B=5000 C=20000", mainDir="up"
    )
    lines = '<line id="l" name="Main"><trackRef ref="up"/><trackRef ref="down"/></line>'
    wrong_line = 'A -11:00|<sectionTT><trackRef ref="down"/></sectionTT>, B 11:05-'
    imported = read(
        document(part("x", "C -10:00, A 10:20-"), part("w", wrong_line), tracks=tracks, lines=lines)
    )
    timetable = imported.timetable
    assert sections(timetable) == {"AB": (5000, 2, False), "BC": (15000, 1, False)}
    assert [(line.name, line.stations) for line in timetable.lines.values()] == [("Main", ("A", "B", "C"))]
    assert route(timetable.trains["x"]) == "C 10:00, B ~10:15, A 10:20"
    assert timetable.trains["w"].calls[0].section_track == 2
    assert timetable.stations["B"].tracks is None


def test_a_junction_between_points_does_not_join_its_branches():
    tracks = track("main", 9000, "A=0 B=9000", switches=switch("c1", 4000, "outgoing", "c2"))
    tracks += track("branch", 3000, "C=3000", begin=connection("c2", "c1"))
    timetable = read(document(part("p", "A -10:00, C 10:07-"), tracks=tracks)).timetable
    assert sections(timetable) == {"AB": (9000, 1, False), "AC": (7000, 1, False)}


def test_station_tracks():
    platform = '<trackElements><platformEdges><platformEdge id="e" pos="0"/></platformEdges></trackElements>'
    tracks = track("main", 9000, "A=0 B=5000 C=9000", name="Gleis 1", inside=platform)
    tracks += track("loop", 650, "B=300", name="Gleis 2")
    parts = part("p", 'A -10:00, B 10:05- trackRef="loop"'), part("q", 'A -11:00, B 11:05- trackInfo="1"')
    timetable = read(document(*parts, tracks=tracks)).timetable
    assert timetable.stations["B"].tracks == (Track("Gleis 1"), Track("Gleis 2", 650, platform=False))
    assert [train.calls[1].track for train in timetable.trains.values()] == ["Gleis 2", "Gleis 1"]


def test_an_express_runs_over_the_sections_of_stopping_trains():
    imported = read(document(part("p", STOPPING), part("x", "A -11:00, C 11:12-")))
    assert sections(imported.timetable).keys() in ({"AB", "BC"}, {"CB", "BA"})
    assert route(imported.timetable.trains["x"]) == "A 11:00, B ~11:04, C 11:12"
    assert "skip points" in said(imported)


@pytest.mark.parametrize("distance", ["7500", "7.5"])
def test_distances_come_from_the_trains_in_metres_or_kilometres(distance):
    imported = read(document(part("p", f'A -10:00|<sectionTT distance="{distance}"/>, B 10:05-')))
    assert [section.length for section in imported.timetable.sections.values()] == [7500]
    assert ("kilometres" in said(imported)) == (distance == "7.5")


def test_points():
    ocps = (
        '<ocp id="A" name="AA" code="AA" description="Aach"><geoCoord coord="50 8" epsgCode="4326"/></ocp>'
        '<ocp id="B" name="Berg"><propOperational operationalType="stoppingPoint"/>'
        '<geoCoord coord="50.1 8 120"/><designator register="RL100" entry="BB"/></ocp>'
        '<ocp id="C" name="Cham"><propOperational operationalType="stoppingPoint"/>'
        '<geoCoord coord="4500000 5600000" epsgCode="31468"/></ocp>'
    )
    imported = read(document(part("p", STOPPING), ocps=ocps))
    assert [(s.name, s.code, s.halt, s.latitude) for s in imported.timetable.stations.values()] == [
        ("Aach", "AA", False, 50),
        ("Berg", "BB", True, 50.1),
        ("Cham", None, False, None),
    ]
    assert [section.length for section in imported.timetable.sections.values()] == [11119, 10000]
    assert "not in degrees" in said(imported)


def test_points_that_are_not_described_are_named_by_id():
    imported = read(document(part("p", "A -10:00, ocp_X 10:05-")))
    assert imported.timetable.stations["ocp_X"].name == "ocp_X"
    assert "does not describe" in said(imported)


def test_the_network_of_the_simple_example(samples):
    text = (samples / "railml/simple-example-2-4.xml").read_text()
    timetable_part = (
        f'<timetable id="t"><trainParts>{part("p", "ocp02 -10:00, ocp01 10:05-")}</trainParts></timetable>'
    )
    timetable = read(text.replace("</railml>", f"{timetable_part}</railml>")).timetable
    assert [(s.length, s.tracks) for s in timetable.sections.values()] == [(4400, 1)]
    assert [[track.id for track in s.tracks] for s in timetable.stations.values()] == [
        ["Gleis 1", "Gleis 2"]
    ] * 2


def test_the_opentrack_sample_keeps_every_point_and_time(samples):
    data = (samples / "railml/opentrack-zurich-timetable-2.2.railml").read_bytes()
    imported = read(data)
    assert imported.survey.lacks == ["timezone", "period"]
    trains = {train.number: train for train in imported.timetable.trains.values()}
    assert len(trains) == 50
    for given in etree.fromstring(data).iter("{*}trainPart"):
        for point, call in zip(given.iter("{*}ocpTT"), trains[given.get("trainNumber")].calls, strict=True):
            assert call.station == point.get("ocpRef")
            times = point.find("{*}times").attrib
            assert call.estimated or "arrival" in times or "departure" in times
            for name, time in (("arrival", call.arrives), ("departure", call.departs)):
                assert times.get(name, format_time(time)).startswith(format_time(time))
    assert imported.timetable.stations["ocp-DUE"].name == "Dübendorf"
    assert all(section.length and section.assumed for section in imported.timetable.sections.values())
    assert "In all: 15 " in said(imported)

    period = Period(datetime.date(2027, 1, 1), datetime.date(2027, 1, 31))
    chosen = read(data, timezone="Europe/Zurich", period=period).timetable
    assert (chosen.header.timezone, chosen.header.period) == ("Europe/Zurich", period)
    assert chosen.trains == imported.timetable.trains
