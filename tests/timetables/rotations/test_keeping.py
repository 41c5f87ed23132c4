"""Types and rotations in files, merges and differences."""

import pytest

from tests.builders import raw_train, timetable
from tests.timetables.rotations.shuttle import BACK, OUT, rotation, shuttle
from timetables.diff.facts import differing_values
from timetables.diff.names import Names
from timetables.formats import native
from timetables.formats.absorbing import absorb
from timetables.formats.imported import Source
from timetables.formats.tables.reader import read
from timetables.formats.tables.writer import write_workbook
from timetables.i18n import speaking
from timetables.merge.merging import merge_timetables
from timetables.model import Category, Rates
from timetables.rotations.survey import survey

FULL = {"turnarounds": {"C": 601}, "sections": ["AB", "BC"], "categories": [], "light_speed": 80}


def test_a_document_without_them_does_not_mention_them():
    written = native.write(timetable())
    assert b"rotations" not in written and b"locomotive" not in written


@pytest.mark.parametrize("language", ["en", "ru"])
def test_a_workbook_reads_back(language):
    long = rotation(*({"train": f"t{n}", "day": n, "light": True} for n in range(2000)), id="long", days=2000)
    original = shuttle(
        type=FULL | {"turnaround": 130 * 60 + 1}, rotations=[rotation(date="2027-03-02"), long]
    )
    with speaking(language):
        assert read([Source("t.xlsx", write_workbook(original).data)]).timetable == original


def test_a_merge_with_the_deletion_of_a_train_only_breaks_the_rotation():
    merged = merge_timetables(shuttle(rotations=[]), shuttle(), shuttle([OUT], rotations=[]))
    assert merged.clashes == []
    assert "train 2 has been deleted" in survey(merged.timetable).rotations[0].breaks[0].message


def test_an_import_follows_the_trains_to_their_known_ids():
    base = timetable("A B C", [OUT | {"id": "x"}, BACK | {"id": "y"}, raw_train("9", "A 01:00, B 02:00")])
    result = absorb(base, shuttle(), {}, states_network=True, has_own_ids=True).timetable
    assert [haul.train for haul in result.rotations["r"].hauls] == ["x", "y"]
    assert survey(result).rotations[0].breaks == ()


def test_differences_are_in_words():
    old, new = shuttle(), shuttle(type=FULL)
    names = Names(new)
    assert differing_values(names, old.locomotive_types["d"], new.locomotive_types["d"]) == [
        ("turnaround time at C", (None, "10 min 1 s")),
        ("sections that it may work", (None, "A – B, B – C")),
        ("categories that it may haul", (None, "none")),
        ("speed when running light", (None, "80 km/h")),
    ]
    priced = [Category("f", "F", "freight", rates=Rates(hour, 2)) for hour in (100, 120.5)]
    assert differing_values(names, *priced) == [("cost of a train-hour", ("100", "120.5"))]
