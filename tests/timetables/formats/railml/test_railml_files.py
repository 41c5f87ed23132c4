import random
import re
from contextlib import suppress

import pytest

from tests.timetables.formats.railml.documents import (
    FORTNIGHT,
    NAMESPACE,
    document,
    part,
    read,
    said,
    track,
    train,
    weekly,
)
from tests.timetables.formats.railml.test_railml_export import random_timetable
from timetables.errors import NitkaError
from timetables.formats import native, railml
from timetables.formats.railml import limits

OCPS = '<ocp id="A" name="Тверь" timezone="UTC"/><ocp id="B" name="Клин"><geoCoord coord="56 36"/></ocp>'
STOP = '<stopDescription commercial="true"><stopTimes minimalTime="PT30S"/></stopDescription>'
PLAIN = document(
    part("p", f'A -23:40|<sectionTT distance="9000"/>, B 23:50-23:52|{STOP}', "d", categoryRef="c"),
    part("q", "B -23:52, C, D 00:20+1-", "m", trainNumber="2"),
    part("x", "D -10:00, A 10:30-", inside='<formationTT length="70"/>'),
    trains=train("t", "p", "q", trainNumber="1"),
    operating=weekly("d", "1111100", '<specialService type="exclude" singleDate="2027-03-02"/>')
    + '<operatingPeriod id="m" bitMask="11110000111100"/>',
    period=FORTNIGHT.format(""),
    ocps=OCPS,
    tracks=track("main", 20000, "A=0 B=9000 C=20000", mainDir="up") + track("loop", 600, "B=300"),
    lines='<line id="l"><trackRef ref="main"/></line>',
    categories='<category id="c" trainUsage="goods"/>',
)


def declared(encoding):
    return f'<?xml version="1.0" encoding="{encoding}"?>\n{PLAIN}'


@pytest.mark.parametrize(
    "data",
    [
        *(
            declared(name).encode(name)
            for name in ("utf-16", "utf-16-be", "utf-32-le", "cp1251", "koi8-r", "shift_jis")
        ),
        declared("cp037").encode("cp037", "xmlcharrefreplace"),
        declared("utf-8").encode("utf-8-sig"),
        declared("utf-8").encode("cp1251"),
        declared("utf-16").encode(),
        declared("ISO-8859-1").encode(),
        f"\r\n{declared('utf-8')}",
        f"<!DOCTYPE railml>{PLAIN}",
        PLAIN.replace(NAMESPACE, "https://www.railml.org/schemas/2021").replace('"2.2"', '"2.5"'),
        PLAIN.replace(f' xmlns="{NAMESPACE}" version="2.2"', ""),
        re.sub("<(/?)", r"<\1r:", PLAIN).replace("xmlns=", "xmlns:r="),
        PLAIN.replace("</ocpTT>", '<x:times xmlns:x="urn:x" scope="scheduled" arrival="01:00:00"/></ocpTT>'),
    ],
    ids=lambda _data: "",
)
def test_every_way_of_saving_gives_the_same_timetable(data):
    assert read(data).timetable == read(PLAIN).timetable


def test_a_false_declaration_is_reported():
    assert "read as windows-1251" in said(read(declared("utf-8").encode("cp1251")))


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("<railml", '<!DOCTYPE railml [<!ENTITY a "b">]><railml', "DOCTYPE"),
        ("<railml", '<!DOCTYPE railml SYSTEM "railml.dtd"><railml', "DOCTYPE"),
        ("<railml", '<?xml version="1.0" encoding="zip"?><railml', "encoding “zip” is unknown"),
        ("railml ", "html ", "not railML: it starts with <html>"),
        ('"2.2"', '"3.2"', "is railML 3.2"),
        ('"2.2"', '"1.0"', "is railML 1.0"),
        ("</railml>", "", r"not valid XML: no element found at line \d+"),
        ("23:40:00", "23:61:00", r"Line 7, <times>: departure=“23:61:00” is not a time"),
        ("2027-03-02", "02.03.2027", "singleDate=“02.03.2027” is not a date"),
        ("2027-03-14", "2027-02-14", "ends on 2027-02-14, before"),
        ("PT30S", "30", "is not a duration"),
        ('"9000"/>', '"9,5"/>', "“9,5” is not a number"),
        ('"1111100"', '"11111"', "0 or 1 for each day"),
        ('Ref ref="m"', 'Ref ref="n"', "no <operatingPeriod> with the id “n”"),
        ('ref="q"', 'ref="z"', "no <trainPart> with the id “z”"),
        ('id="q"', 'id="p"', "“p” is already used at line 6"),
        ('arrivalDay="1"', 'arrivalDay="417"', "more than 9999 hours"),
        ("<trains>", "<a>" * 200, "nested more than 100 deep"),
    ],
)
def test_faults_are_named(old, new, message):
    with pytest.raises(NitkaError, match=message):
        read(PLAIN.replace(old, new))


def test_a_chosen_time_zone_is_checked():
    with pytest.raises(NitkaError, match="“Mars” is not a time zone"):
        read(PLAIN.replace(' timezone="UTC"', ""), timezone="Mars")


@pytest.mark.parametrize(
    "limit",
    ["FILE_BYTES", "ELEMENTS_OF_OBJECT", "OBJECTS", "OPERATING_PERIODS", "PARTS_OF_TRAIN", "TRAINS", "CALLS"],
)
def test_limits(limit, monkeypatch):
    monkeypatch.setattr(limits, limit, 1)
    with pytest.raises(NitkaError, match=r"more than|at most"):
        read(PLAIN)


def test_an_endless_tag_is_refused():
    with pytest.raises(NitkaError, match="longer than"):
        read(PLAIN.replace("Клин", "x" * 2 * limits.TAG_BYTES))


@pytest.mark.parametrize(("name", "message"), [("2-4", "has no timetable"), ("3-1", "is railML 3.1")])
def test_the_examples_say_why_they_cannot_be_read(samples, name, message):
    with pytest.raises(NitkaError, match=message):
        read((samples / f"railml/simple-example-{name}.xml").read_bytes())


def test_progress_rises_to_the_end():
    shares = []
    railml.read(PLAIN.encode(), "test.xml", progress=shares.append)
    assert shares == sorted(shares) and shares[0] < shares[-1] == 1


VALUES = [
    "",
    "0",
    "-1",
    "1e99",
    "1e999",
    "nan",
    "0.5",
    "416",
    "9" * 500,
    "true",
    "x",
    "00:00:00",
    "24:00:00",
    "0001-01-01",
]
VALUES += [
    "9999-12-31",
    "0000000",
    "pass",
    "stop",
    "Asia/Tokyo",
    "op._x0_",
    "ocp._xd800_",
    "tr.",
    "1e-9",
    "99999999",
]


def damaged(chance, text):
    for _change in range(chance.randint(1, 4)):
        kind = chance.random()
        if kind < 0.8:
            values = list(re.finditer(r'(\w+)="([^"]*)"', text))
            found = chance.choice(values)
            alike = [other[2] for other in values if other[1] == found[1]]
            start, end, new = *found.span(2), chance.choice(chance.choice([VALUES, alike, alike]))
        elif kind < 0.97:
            found = chance.choice(list(re.finditer(r"<(\w+)[^<>]*/>|(?s:<(ocpTT|track) .*?</\2>)", text)))
            start, end, new = *found.span(), found[0] * chance.choice([0, 2])
        else:
            start = chance.randrange(len(text))
            end, new = start + chance.randint(0, 9), chr(chance.randrange(256))
        text = text[:start] + new + text[end:]
    return text


def test_damaged_files_give_a_sound_timetable_or_our_own_error(rounds=600):
    chance, sound = random.Random(8), 0
    exported = [railml.write(random_timetable(random.Random(seed))).data.decode() for seed in range(3)]
    for _round in range(rounds):
        timetable = None
        with suppress(NitkaError):
            timetable = read(damaged(chance, chance.choice([PLAIN] * 6 + exported))).timetable
        if timetable:
            sound += 1
            assert native.read(native.write(timetable)).timetable == timetable
    assert rounds / 5 < sound < rounds
