"""Whatever is in a file, only our own error comes out."""

import re
from contextlib import suppress
from random import Random

from hypothesis import given, settings
from hypothesis import strategies as st

from tests.builders import from_raw
from tests.timetables.checks import random_timetables
from tests.timetables.formats.tables.test_kinds import GRIDS
from tests.timetables.formats.tables.test_round_trips import AWKWARD
from tests.timetables.formats.tables.typed import read
from timetables.errors import NitkaError
from timetables.formats import tables
from timetables.formats.imported import TableChoice
from timetables.formats.tables.kinds import kinds
from timetables.validation import validate

ODD = [
    *AWKWARD,
    *(
        "",
        "",
        ",",
        "\n",
        "\n\n",
        "\0",
        "²",
        "٣",
        "nan",
        "1e400",
        "-5",
        "9" * 50,
        "x" * 300,
        "9999:59",
        "25:00 +99",
    ),
    *(
        "0001-01-01",
        "2027-02-30",
        "01/02/27",
        "1900-01-01",
        "2199-12-31 23:00Z",
        "0.99999",
        "45000.5",
        "|",
        "~",
    ),
    *(
        '"{""calls"":[{""station"":[]}]}"',
        '"{""calendar"":[],""id"":1,""number"":{}}"',
        '"{""from"":[],""to"":1}"',
    ),
]
ORIGINAL = from_raw(random_timetables.document(Random(3)))
TEMPLATES = [tables.template(kind, "csv").decode() for kind in tables.CSV_KINDS]
EXPORTS = [tables.write_csv(ORIGINAL, kind).data.decode() for kind in tables.CSV_KINDS]
WORKBOOK = tables.write_workbook(ORIGINAL, grid=True).data


def mangled(random, text):
    parts = re.split(r"([,\n])", text)
    for _change in range(random.randrange(4)):
        parts[random.randrange(len(parts))] = random.choice(random.choice([ODD, parts]))
    return "".join(parts)


def read_if_possible(random):
    texts = random.choice([TEMPLATES, EXPORTS, list(GRIDS.values())])
    files = [mangled(random, text) for text in random.sample(texts, random.randint(1, 3))]
    kind = random.choice(list(kinds()))
    columns = {random.randint(0, 9): field for field in kinds()[kind].fields if random.random() < 0.6}
    choice = TableChoice(kind, random.choice([None, 0, 1, 2, 3, 99]), columns)
    chosen = {"1.csv": choice} if random.random() < 0.3 else {}
    with suppress(NitkaError):
        return read(*files, base=random.choice([None, ORIGINAL]), tables=chosen)
    return None


@settings(max_examples=300)
@given(st.integers(0, 2**32))
def test_mangled_tables(seed):
    if timetable := read_if_possible(Random(seed)):
        validate(timetable)


@settings(max_examples=25)
@given(st.integers(0, len(WORKBOOK)), st.binary(max_size=4), st.binary(max_size=200))
def test_damaged_bytes(place, patch, noise):
    for data in (WORKBOOK[:place] + patch + WORKBOOK[place + len(patch) :], noise):
        try:
            timetable = read(data)
        except NitkaError:
            continue
        validate(timetable)
