import random

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from lxml import etree
from msgspec.structs import replace

from tests.builders import from_raw, invented, raw_train, timetable
from tests.timetables.checks import random_timetables
from tests.timetables.formats.railml.documents import read, said
from timetables import formats
from timetables.formats import railml

# The railML schema imports these two by URL.
STAND_INS = {
    "dc.xsd": """<schema xmlns="http://www.w3.org/2001/XMLSchema" targetNamespace="http://purl.org/dc/elements/1.1/">
        <complexType name="elementContainer"><sequence>
        <any namespace="##targetNamespace" processContents="skip" minOccurs="0" maxOccurs="unbounded"/>
        </sequence></complexType></schema>""",
    "xml.xsd": """<schema xmlns="http://www.w3.org/2001/XMLSchema" targetNamespace="http://www.w3.org/XML/1998/namespace">
        <attribute name="lang" type="language"/><attribute name="base" type="anyURI"/></schema>""",
}
LIMITS = [
    {},
    {},
    {"pickup": "none"},
    {"drop_off": "none"},
    {"pickup": "on_request", "drop_off": "on_request"},
]


class StandIns(etree.Resolver):
    def resolve(self, url, _id, context):
        text = STAND_INS.get(url.rpartition("/")[2])
        return text and self.resolve_string(text, context)


@pytest.fixture(scope="module")
def schema(samples):
    parser = etree.XMLParser(no_network=True)
    parser.resolvers.add(StandIns())
    return etree.XMLSchema(etree.parse(samples / "railml/xsd-2.4/railML.xsd", parser))


def random_timetable(chance):
    raw = random_timetables.document(chance)
    raw["timezone"] = chance.choice(["UTC", "Asia/Irkutsk"])
    raw["lines"] = [
        {"id": "1", "name": "Ring", "stations": list("AHIBCDB"), "origin": chance.choice([0, 12.5])}
    ]
    for station in raw["stations"]:
        place = {"latitude": chance.uniform(-90, 90), "longitude": chance.uniform(-180, 180)}
        station |= random_timetables.maybe(chance, 0.5, code="007", district="East", **place)
    for section in raw["sections"]:
        section |= random_timetables.maybe(chance, 0.7, length=chance.choice([0, 3, 1200.25, 9000]))
    for train in raw["trains"]:
        train |= random_timetables.maybe(chance, 0.3, operator="Rail & Co")
        for call in train["calls"]:
            call |= chance.choice(LIMITS)
    return from_raw(raw)


def carried(timetable):
    """All that an export promises to keep."""
    days = timetable.days
    # With no period there is no calendar for a train that never runs.
    kept = {id: train for id, train in timetable.trains.items() if days.of_train(train) or not days.endless}

    def journeys(train):
        calls = [
            replace(call, id=None, connections=(), pinned=None, number=train.number_at(index))
            for index, call in enumerate(train.calls)
        ]
        calls = [call if call.coupled_to in kept else replace(call, coupled_to=None) for call in calls]
        # These say how a train leaves, which it does not at its last call.
        calls[-1] = replace(calls[-1], number=None, section_track=None, coupled_to=None)
        return train.number, train.category, train.length, train.operator, days.of_train(train), calls

    intervals = {"crossing_interval": 0, "arrival_interval": 0, "track_interval": 0, "sides": None}
    return {
        "header": replace(timetable.header, agency=None),
        "categories": [replace(category, numbers=()) for category in timetable.categories.values()],
        "stations": [replace(station, **intervals) for station in timetable.stations.values()],
        "sections": [
            (s.id, s.from_, s.to, s.length, s.tracks, s.assumed) for s in timetable.sections.values()
        ],
        "lines": list(timetable.lines.values()),
        "trains": {id: journeys(train) for id, train in kept.items()},
    }


def assert_returns(original):
    data = railml.write(original).data
    returned = read(data).timetable
    assert carried(returned) == carried(original)
    for id, calendar in original.calendars.items():
        assert returned.days.of_calendar(id) == original.days.of_calendar(id)
        assert returned.calendars[id].name == calendar.name
    return data


def named(id, name):
    """A timetable in which everything has this id and this name."""
    other = "B" if id != "B" else "C"
    calls = [{"station": id, "departure": "-00:10", "track": id}, {"station": other, "arrival": "9999:59:59"}]
    return from_raw(
        {
            "format": "nitka/1",
            "name": name,
            "timezone": "UTC",
            "period": {"first": "2027-01-01", "last": "2027-01-03"},
            "categories": [{"id": id, "name": name, "kind": "works", "priority": 0.5}],
            "stations": [{"id": id, "name": name, "tracks": [{"id": id}]}, {"id": other, "name": name}],
            "sections": [{"id": id, "from": id, "to": other}],
            "lines": [{"id": id, "name": name, "stations": [other, id]}],
            "calendars": [{"id": id, "month_days": "odd"}],
            "trains": [{"id": id, "number": name, "category": id, "calendar": id, "calls": calls}],
        }
    )


IDS = st.text(min_size=1, max_size=200) | st.sampled_from(
    ["1", "a.b", "_x41_", "every-day", "я" * 200, " ", "_ "]
)


@settings(max_examples=80)
@given(st.integers())
def test_a_random_timetable_returns(seed):
    assert_returns(random_timetable(random.Random(seed)))


@given(IDS, st.text(st.characters(exclude_categories=["Cc", "Cs", "Cn"], include_characters='\n\t<&"')))
def test_any_id_and_name_returns(id, name):
    assert_returns(named(id, name))


@settings(max_examples=50)
@given(seed=st.integers(), id=IDS, name=st.text())
def test_any_export_fits_the_schema(schema, seed, id, name):
    for each in (random_timetable(random.Random(seed)), named(id, name)):
        schema.assertValid(etree.fromstring(railml.write(each).data))


def test_real_timetables_fit_the_schema_and_return(schema, samples):
    opentrack = read((samples / "railml/opentrack-zurich-timetable-2.2.railml").read_bytes()).timetable
    for each in (
        opentrack,
        formats.load(samples / "gtfs/viarail.zip").timetable,
        invented("lines/small"),
        timetable(),
    ):
        schema.assertValid(etree.fromstring(assert_returns(each)))


def test_an_export_means_the_same_without_its_notes():
    """As another tool reads it, which knows only railML's own attributes."""
    original = invented("lines/small")
    returned = read(railml.write(original).data.replace(b">Nitka<", b">Other<")).timetable

    def plainly(timetable):
        names = timetable.network.station_name
        return (
            [(names(s.from_), names(s.to), s.length, s.tracks) for s in timetable.sections.values()],
            [
                (
                    t.number,
                    [
                        (names(c.station), c.arrives, c.departs, c.track, t.stops_at(n))
                        for n, c in enumerate(t.calls)
                    ],
                )
                for t in timetable.trains.values()
            ],
        )

    assert plainly(returned) == plainly(original)


def test_the_same_timetable_gives_the_same_bytes():
    assert railml.write(random_timetable(random.Random(1))) == railml.write(
        random_timetable(random.Random(1))
    )


def test_remarks_say_what_is_not_carried():
    train = raw_train("1", "A 10:00, B 10:10", number="1\x00")
    train["calls"][0]["pickup"] = "by_phone"
    remarks = said(railml.write(timetable(trains=[train], section={"headway": 60})))
    assert "does not carry: headways and block systems." in remarks
    assert "control characters" in remarks and "limits on boarding" in remarks
