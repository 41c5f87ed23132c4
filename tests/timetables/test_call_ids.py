"""Calls get ids that stay with them."""

from msgspec.structs import replace

from tests.builders import invented, train
from timetables.call_ids import with_all_call_ids, with_call_ids


def unnamed(route):
    named = train("1", route)
    return replace(named, calls=tuple(replace(call, id=None) for call in named.calls))


def ids(value):
    return [call.id for call in value.calls]


def test_a_second_visit_gets_an_id_of_its_own():
    assert ids(with_call_ids(unnamed("A 10:00, B 10:10, A 10:20"))) == ["A", "B", "A~2"]


def test_ids_that_are_there_are_kept_and_not_given_again():
    value = unnamed("A 10:00, B 10:10")
    value = replace(value, calls=(value.calls[0], replace(value.calls[1], id="A")))
    assert ids(with_call_ids(value, like=train("1", "A 10:00, B 10:10"))) == ["A~2", "A"]


def test_of_two_visits_the_one_nearest_in_time_lends_its_id():
    like = train("1", "A 10:00 id=a, B 10:10 id=out, C 10:20 id=c, B 10:30 id=back, A 10:40 id=z")
    assert ids(with_call_ids(unnamed("D 10:20, B 10:31"), like)) == ["D", "back"]


def test_an_id_fits_however_long_the_stations_is():
    station = "x" * 200
    named = with_call_ids(unnamed(f"{station} 10:00, B 10:10, {station} 10:20 id=x"))
    assert len(set(ids(named))) == 3 and max(map(len, ids(named))) <= 200


def test_nothing_is_copied_when_nothing_lacks_an_id():
    named = with_all_call_ids(invented("lines/small"))
    assert all(None not in ids(each) for each in named.trains.values())
    assert with_all_call_ids(named) is named
