"""A ─ B ─ C ─ D ─ E, of which the reader looks at A and B."""

from tests.builders import raw_train, timetable
from timetables.excerpts import TrainEntry, excerpt, opening

PERIOD = {"first": "2027-03-01", "last": "2027-03-31"}


def railway(*trains, **fields):
    calendars = [{"id": "odd", "month_days": "odd"}]
    return timetable("A B C D E", trains, period=PERIOD, calendars=calendars, **fields)


def seen(whole, stations="AB", ids=()):
    return [train.id for train in excerpt(whole, set(stations), ids)]


def test_trains_are_chosen_by_station_or_by_id():
    whole = railway(raw_train("near", "B 10:00, C 10:20"), raw_train("far", "D 10:00, E 10:20"))
    assert (seen(whole), seen(whole, "", ["far", "unknown"])) == (["near"], ["far"])


def test_turnrounds_are_followed_one_step_either_way():
    whole = railway(
        raw_train("before", "D 08:00, C 08:20", turns_into={"train": "near"}),
        raw_train("near", "C 09:00, B 09:20-09:30, C 09:50", turns_into={"train": "next"}),
        raw_train("next", "C 10:00, D 10:20", turns_into={"train": "later"}),
        raw_train("later", "D 11:00, E 11:20"),
    )
    assert seen(whole) == ["before", "near", "next"]


def test_couplings_and_replacements_are_followed_to_the_end():
    whole = railway(
        raw_train("near", "B 10:00, C 10:20 coupled_to=second, D 10:40"),
        raw_train("second", "C 10:20, D 10:40 coupled_to=third, E 11:00"),
        raw_train("third", "D 10:40, E 11:00"),
        raw_train("instead", "D 12:40, E 13:00", replaces="third", calendar="odd"),
        raw_train("stranger", "D 15:00, E 15:20"),
    )
    assert seen(whole) == ["near", "second", "third", "instead"]


def test_only_a_large_timetable_opens_without_its_trains():
    whole = railway(raw_train("1", "A 10:00, B 10:20 number=2, C 10:40", calendar="odd"))
    assert (opening(whole, 1).document, opening(whole, 1).left_out) == (whole.to_document(), [])
    large = opening(whole, 0)
    assert (large.document.trains, large.document.stations) == ((), whole.to_document().stations)
    assert large.left_out == [TrainEntry("1", "1", "freight", "A", "C", "odd", ("2",))]
