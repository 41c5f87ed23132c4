"""Changes in words, on the single-track line Lena - Niya - Nebel - Bireya - Ulkan (A to E)."""

import pytest
from msgspec.structs import replace

from tests.builders import raw_train, timetable, train
from tests.timetables.merge.editing import PERIOD, drop, edit, put
from timetables.changes import Change
from timetables.diff import describe_changes
from timetables.model import Agency, Calendar, Norm, Norms, Pin, Possession, Request, Track
from timetables.times import Time

NAMES = {
    id: {"name": name} for id, name in zip("ABCDE", ["Lena", "Niya", "Nebel", "Bireya", "Ulkan"], strict=True)
}
LINE = timetable(
    "A B C D E",
    [raw_train("2041", "A 10:00, B 10:10-10:12, C 10:22, D 10:32")],
    overrides=NAMES,
    period=PERIOD,
    calendars=[{"id": "sun", "weekdays": ["sun"]}, {"id": "mon", "weekdays": ["mon"]}],
)


def summary(after, before=LINE, **options):
    differences = describe_changes(before, after, before.changes_to(after), **options)
    return differences[0].summary


@pytest.mark.parametrize(
    ("route", "words"),
    [
        ("A 10:10, B 10:20-10:22, C 10:32, D 10:42", "runs 10 min later throughout"),
        ("A 10:00, B 10:10-10:18, C 10:28, D 10:38", "leaves Niya 6 min later"),
        (
            "A 09:58, B 10:08-10:12, C 10:22, D 10:32",
            "leaves Lena 2 min earlier; leaves Niya at the same time as before",
        ),
        ("A 10:00, B 10:10-10:12, C 10:23, D 10:33", "passes Nebel 1 min later"),
        ("A 10:00, B 10:10, C 10:20, D 10:30", "leaves Niya 2 min earlier; no longer stops at Niya"),
        ("A 10:00, B 10:10-10:12 dwell=60, C 10:22, D 10:32", "must stop at Niya for at least 1 min"),
        ("A 10:00, B 10:10-10:12 track=2, C 10:22, D 10:32", "uses track 2 at Niya"),
        ("A 10:00, B 10:10-10:12, C 10:22, D 10:32-10:35, E 10:45", "is extended from Bireya to Ulkan"),
        ("B 10:12, C 10:22", "starts at Niya instead of Lena; is cut back from Bireya to Nebel"),
        ("D 10:00, C 10:10, B 10:20, A 10:30", "runs Bireya – Lena instead of Lena – Bireya"),
    ],
)
def test_a_changed_path(route, words):
    assert summary(put(LINE, train("2041", route))).startswith(f"2041 {words}")


def test_locks_and_pins():
    pinned = train(
        "2041", "A 10:00 pinned=departure, B 10:10-10:12 pinned=both, C 10:22, D 10:32", locked=True
    )
    assert summary(put(LINE, pinned)) == (
        "2041 is locked against planners; has its departure pinned at Lena; has its times pinned at Niya"
    )
    assert summary(LINE, put(LINE, pinned)) == "2041 is unlocked; is no longer pinned at Lena, Niya"


def test_limits_on_boarding_and_the_operator():
    old = LINE.trains["2041"]
    calls = (old.calls[0], replace(old.calls[1], pickup="none", drop_off="on_request"), *old.calls[2:])
    limited = put(LINE, replace(old, calls=calls, operator="Taiga Rail"))
    assert (
        summary(limited) == "2041 is run by Taiga Rail; picks nobody up at Niya; sets down on request at Niya"
    )
    assert summary(LINE, limited) == (
        "2041 is no longer run by Taiga Rail; "
        "has no limit on boarding at Niya; has no limit on alighting at Niya"
    )


def test_the_agency():
    header = replace(LINE.header, agency=Agency("Taiga Rail", "https://example.com"))
    after = LINE.with_changes([Change("header", "header", LINE.header, header)])
    assert summary(after).endswith("agency added (Taiga Rail, https://example.com)")


def test_a_requests_pins():
    plain = Request(
        id="r", number="9", category="freight", from_="A", to="C", earliest=Time(0), latest=Time(0)
    )
    pinned = replace(plain, pins=(Pin("B", departure=Time(1800)),))
    before, after = (LINE.with_changes([Change("requests", "r", None, each)]) for each in (plain, pinned))
    assert "pinned departure from Niya" in summary(after, before)
    assert "00:30" in summary(after, before)


def test_number_and_days():
    assert summary(edit(LINE, "trains", "2041", number="2043", calendar="sun")) == (
        "2043 is renumbered from 2041; has the running days “Sun” instead of “every day”"
    )


@pytest.mark.parametrize(
    ("opposing", "calendar", "crosses"),
    [
        ("E 10:00, D 10:10-10:45, C 10:55", None, True),
        ("E 34:00, D 34:10-34:45, C 34:55", "sun", True),
        ("E 10:00, D 10:10-10:45, C 10:55", "sun", False),
    ],
)
def test_a_crossing_moves_only_if_both_trains_run_that_day(opposing, calendar, crosses):
    """2018 waits at Bireya for 2041, which runs on Mondays; held back, 2041 now waits for it at Nebel."""
    route = "B 10:12, C 10:22-{}, D {}, E {}"
    before = put(
        LINE,
        train("2041", route.format("10:22", "10:32", "10:42"), calendar="mon"),
        train("2018", opposing, calendar=calendar),
    )
    after = put(before, train("2041", route.format("10:58", "11:08", "11:18"), calendar="mon"))
    crossing = "; crosses 2018 at Nebel instead of Bireya" if crosses else ""
    assert summary(after, before) == f"2041 leaves Nebel 36 min later{crossing}; now stops at Nebel"
    assert "crosses" not in summary(after, before, crossings=False)


def test_a_meeting_on_the_open_line_is_told_as_one():
    before = put(LINE, train("2018", "D 09:50, C 10:00-10:24, B 10:34"))
    after = put(before, train("2041", "A 10:10, B 10:20-10:22, C 10:32, D 10:42"))
    assert summary(after, before).endswith("crosses 2018 between Niya and Nebel instead of at Nebel")


@pytest.mark.parametrize(
    ("after", "words"),
    [
        (drop(LINE, "trains", "2041"), "Train 2041 deleted: Lena 10:00 – Bireya 10:32, Freight"),
        (
            put(LINE, Possession(id="p", section="BC", start=Time(3600), end=Time(7200), calendar="sun")),
            "Possession on Niya – Nebel added: closed from 01:00 to 02:00, Sun",
        ),
        (put(LINE, Calendar("c", month_days="odd", name="Odd")), "Calendar Odd added: odd dates"),
        (edit(LINE, "sections", "AB", headway=480), "Section Lena – Niya: headway changed from 0 s to 8 min"),
        (
            edit(LINE, "sections", "AB", running_times={"freight": Norms(backward=Norm(600))}),
            "Section Lena – Niya: running time of Freight towards Lena added (10 min)",
        ),
        (
            edit(LINE, "stations", "B", tracks=(Track("1"),)),
            "Station Niya: track 2 removed (was with a platform)",
        ),
        (edit(LINE, "lines", "main", stations=tuple("ABCD")), "Line Main line: no longer shows Ulkan"),
    ],
)
def test_other_objects(after, words):
    assert summary(after) == words
