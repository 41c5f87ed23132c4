"""A – B – C, single track. Train N leaves A at 23:40 and is between B and C after midnight."""

import datetime
from dataclasses import replace
from types import SimpleNamespace

import pytest

from tests.builders import raw_train, timetable
from timetables.checks import check
from timetables.in_force import Edition, ReleasedNormative, ReleasedVariant, journeys
from timetables.validation import validate
from timetables.variants import Layer

PERIOD = {"first": "2027-03-01", "last": "2027-03-14"}
NIGHT = raw_train("N", "A 23:40, B 24:00, C 24:30")
DAY = raw_train("D", "C 10:00, B 10:20, A 10:40")
ON_THE_5TH = [{"id": "5", "weekdays": [], "added": ["2027-03-05"]}]


def march(day):
    return datetime.date(2027, 3, day)


def line(*trains, stations="A B C", **fields):
    return timetable(stations, trains, **{"period": PERIOD} | fields)


def normative(number, version, first=1, last=14):
    checked = SimpleNamespace(timetable=version, report=check(version))
    return ReleasedNormative(number, march(first), march(last), lambda: checked)


def variant(number, base, drawn):
    return ReleasedVariant(number, frozenset([march(5), march(6)]), Layer(base, base.changes_to(drawn)))


def late_night(id="N2"):
    late = raw_train(id, "A 23:55, B 24:15, C 24:45", replaces="N", calendar="5")
    return line(NIGHT, DAY, late, calendars=ON_THE_5TH)


def listed(edition, day):
    return [journeys.journey(run) for run in journeys.runs_on(edition.part_on(march(day)), march(day))]


def dates(edition, finding):
    return [(first.day, last.day) for first, last in edition.runs(finding.dates)]


def test_a_date_belongs_to_the_last_release_that_covers_it():
    edition = Edition([normative(1, line(DAY), 2, 14), normative(2, line(NIGHT), 5, 6)], [])
    parts = [edition.part_on(march(day)) for day in (1, 4, 5, 6, 7)]
    assert [part and part.normative.number for part in parts] == [None, 1, 2, 2, 1]


def test_a_replacement_keeps_its_trains_key_and_is_on_the_next_days_board():
    base = line(NIGHT, DAY)
    edition = Edition([normative(1, base)], [variant(2, base, late_night())])
    assert [(j.train, j.runs_as, j.status, j.release) for j in listed(edition, 5)] == [
        ("D", "D", "scheduled", 1),
        ("N", "N2", "changed", 2),
    ]
    board = [
        (e.journey.train, e.journey.date.day, e.call.arrival) for e in journeys.board(edition, "C", march(6))
    ]
    assert board == [("N", 5, datetime.datetime(2027, 3, 6, 0, 45, tzinfo=datetime.UTC)), ("D", 6, None)]
    assert edition.findings == []


def test_cancelled_and_extra_journeys_say_so():
    base = line(NIGHT, DAY)
    extra = raw_train("X", "A 15:00, B 15:20", calendar="5")
    drawn = line(
        NIGHT, DAY, extra, calendars=ON_THE_5TH, cancellations=[{"id": "c", "train": "D", "calendar": "5"}]
    )
    edition = Edition([normative(1, base)], [variant(2, base, drawn)])
    assert [(j.train, j.status) for j in listed(edition, 5)] == [
        ("D", "cancelled"),
        ("X", "extra"),
        ("N", "scheduled"),
    ]


def test_a_conflict_on_the_night_of_a_changeover_is_found():
    early = raw_train("E", "C 00:10, B 00:40")
    edition = Edition([normative(1, line(NIGHT)), normative(2, line(early), 8, 14)], [])
    [finding] = edition.findings
    assert (finding.kind, finding.releases, dates(edition, finding)) == ("error", {1, 2}, [(7, 8)])


def test_so_is_a_journey_that_runs_into_the_next_releases_possession():
    works = {"id": "w", "section": "BC", "start": "00:00", "end": "01:00"}
    edition = Edition([normative(1, line(NIGHT)), normative(2, line(DAY, possessions=[works]), 8, 14)], [])
    [finding] = edition.findings
    assert (finding.conflict().rule, dates(edition, finding)) == ("possession", [(7, 8)])


def test_a_conflict_on_superseded_dates_is_gone():
    clash = raw_train("X", "B 10:05, C 10:25", calendar="5")
    faulty = normative(1, line(DAY, clash, calendars=ON_THE_5TH))
    assert len(Edition([faulty], []).findings) == 1
    assert Edition([faulty, normative(2, line(DAY), 4, 14)], []).findings == []


@pytest.mark.parametrize(
    ("later", "kind"),
    [(line(raw_train("N", "A 23:30, B 23:50, C 24:20"), DAY), "stale"), (line(DAY), "misfit")],
)
def test_a_variant_of_a_train_that_has_changed_or_gone_is_flagged(later, kind):
    base = line(NIGHT, DAY)
    edition = Edition([normative(1, base), normative(3, later, 3, 14)], [variant(2, base, late_night())])
    assert [(each.kind, each.releases, dates(edition, each)) for each in edition.findings] == [
        (kind, {2}, [(5, 5)])
    ]
    assert "N" in edition.findings[0].words()


def test_two_variants_that_replace_one_train_conflict():
    base = line(NIGHT, DAY)
    edition = Edition(
        [normative(1, base)], [variant(2, base, late_night()), variant(3, base, late_night("N3"))]
    )
    assert "replacement" in {each.conflict().rule for each in edition.findings if each.conflict}


@pytest.mark.parametrize(
    "later",
    [
        line(raw_train("N", "A 23:30, B 23:50, C 24:20"), DAY),
        line(
            raw_train("N", "A 23:30, X 23:40, B 23:50"),
            stations="A X B C",
            overrides={"X": {"halt": True, "tracks": None}},
        ),
        line(raw_train("Z", "A 01:00, B 01:10"), overrides={"B": {"halt": True, "tracks": None}}),
        line(
            raw_train("Z", "B 01:00, C 01:10"),
            stations="B C",
            period={"first": "2027-03-06", "last": "2027-04-01"},
        ),
    ],
)
def test_one_file_holds_every_journey_of_every_part(later):
    on_track = raw_train("D", "C 10:00, B 10:20-10:25 track=2, A 10:40", turns_into={"train": "N"})
    base = line(NIGHT, on_track)
    drawn = replace(late_night(), trains=late_night().trains | base.trains)
    edition = Edition([normative(1, base), normative(3, later, 8, 12)], [variant(2, base, drawn)])
    whole = edition.as_one(edition.dates)
    validate(whole)

    def paths(version, date):
        running = [
            t for t in version.trains.values() if version.days.of_train(t) & version.days.of_date(date)
        ]
        return sorted(
            (t.number, [(c.station, c.arrives, c.departs, c.track) for c in t.calls]) for t in running
        )

    for date in map(march, range(1, 15)):
        assert paths(whole, date) == paths(edition.part_on(date).timetable, date)


def test_a_train_that_the_parts_share_is_written_once():
    later = line(raw_train("N", "A 23:30, B 23:50, C 24:20"), DAY)
    edition = Edition([normative(1, line(NIGHT, DAY)), normative(2, later, 8, 14)], [])
    assert sorted(edition.as_one(edition.dates).trains) == ["D", "N", "N@1"]
