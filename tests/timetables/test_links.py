"""What becomes of links and sides when versions are merged, compared, restored and carried over."""

import datetime

import pytest

from tests.builders import raw_train, timetable, train
from tests.timetables.merge.editing import PERIOD, drop, edit, put, resolved
from timetables.diff import describe_changes
from timetables.formats import native
from timetables.formats.combining import combine
from timetables.merge import merge_timetables
from timetables.model import Intervals, Link, NumberRange, Period
from timetables.new_period import carried_over
from timetables.restoring import restoration
from timetables.validation import InvalidTimetable, validate


def first(a="", b="", **fields):
    return train("1", f"A 10:00 {a}, B 10:10-10:12 {b}, C 10:20", **fields)


LINE = put(
    timetable(trains=[raw_train("2", "C 11:00, B 11:10"), raw_train("3", "C 12:00, B 12:10")], period=PERIOD),
    first(),
)
LINKED = [first(turns_into={"train": "2"}), first("coupled_to=2"), first(b="connects=2/60")]


@pytest.mark.parametrize("linked", LINKED)
def test_deleting_a_linked_train_is_refused(linked):
    before = put(LINE, linked)
    after = drop(before, "trains", "2")
    with pytest.raises(InvalidTimetable, match="Train 1: there is no train “2”"):
        validate(after, before.changes_to(after))


@pytest.mark.parametrize("linked", LINKED)
def test_a_link_to_a_train_that_the_other_side_deleted_clashes(linked):
    ours, theirs = drop(LINE, "trains", "2"), edit(put(LINE, linked), "trains", "1", length=300)
    (clash,) = merge_timetables(LINE, ours, theirs).clashes
    assert (clash.kind, clash.object_id) == ("use_delete", "2")
    assert resolved(LINE, ours, theirs, lambda _clash: "theirs")[0] == theirs
    assert resolved(LINE, ours, theirs, lambda _clash: "ours")[0] == edit(ours, "trains", "1", length=300)


def test_a_new_train_loses_only_its_link_to_a_deleted_one():
    ours = drop(LINE, "trains", "2")
    theirs = put(LINE, train("4", "A 09:00, B 09:10 connects=2/0 connects=3/0"))
    expected = put(ours, train("4", "A 09:00, B 09:10 connects=3/0"))
    assert resolved(LINE, ours, theirs, lambda _clash: "ours")[0] == expected


def test_taking_back_a_link_brings_back_the_one_before_it():
    base = put(LINE, first(turns_into={"train": "3"}))
    ours, theirs = drop(base, "trains", "2"), put(base, LINKED[0])
    assert resolved(base, ours, theirs, lambda _clash: "ours")[0] == ours


def test_connections_merge_by_train_and_sides_by_neighbour_and_interval():
    ours = edit(put(LINE, first(b="connects=2/60")), "stations", "B", sides={"A": Intervals(60)})
    their_sides = {"A": Intervals(track_interval=30), "C": Intervals(120)}
    theirs = edit(put(LINE, first(b="connects=3/0")), "stations", "B", sides=their_sides)
    merged = merge_timetables(LINE, ours, theirs).timetable
    assert {link.train for link in merged.trains["1"].calls[1].connections} == {"2", "3"}
    assert merged.stations["B"].sides == their_sides | {"A": Intervals(60, track_interval=30)}


@pytest.mark.parametrize(
    ("after", "done", "undone"),
    [
        (
            put(LINE, first(turns_into={"train": "2", "least": 600})),
            "turns round as 2 in at least 10 min",
            "no longer turns round as 2",
        ),
        (
            put(LINE, first("coupled_to=2", "coupled_to=2")),
            "runs coupled to 2 from A to C",
            "no longer runs coupled to 2 from A to C",
        ),
        (
            put(LINE, first(b="connects=2/300")),
            "connects with 2 at B with at least 5 min to change",
            "no longer connects with 2 at B",
        ),
        (put(LINE, first(b="number=11")), "runs as 11 from B", "no longer changes its number at B"),
        (
            edit(LINE, "sections", "AB", headway_backward=300),
            "headway towards A added (5 min)",
            "headway towards A removed (was 5 min)",
        ),
        (
            edit(LINE, "stations", "B", sides={"C": Intervals(120)}),
            "crossing interval on the side of C added (2 min)",
            "crossing interval on the side of C removed (was 2 min)",
        ),
        (
            edit(LINE, "categories", "freight", numbers=(NumberRange(2001, 2998),)),
            "train numbers added (2001–2998)",
            "train numbers removed (was 2001–2998)",
        ),
        (
            edit(LINE, "lines", "main", origin=720_500),
            "first kilometre post added (km 720.5)",
            "first kilometre post removed (was km 720.5)",
        ),
    ],
)
def test_each_field_is_told_in_words(after, done, undone):
    for old, new, words in [(LINE, after, done), (after, LINE, undone)]:
        (difference,) = describe_changes(old, new, old.changes_to(new))
        assert difference.details == (words,)


def test_a_clash_shows_links_in_words():
    ours, theirs = (edit(LINE, "trains", "1", turns_into=link) for link in (Link("2", 600), Link("3")))
    ((value,),) = (clash.values for clash in merge_timetables(LINE, ours, theirs).clashes)
    assert (value.what, value.ours, value.theirs) == ("turnround", "train 2 after at least 10 min", "train 3")


def test_a_restored_train_keeps_its_links_only_to_trains_that_are_still_there():
    source = put(LINE, first(b="connects=3/0", turns_into={"train": "2"}))
    (change,) = restoration(drop(source, "trains", "1", "2"), source, "1")
    assert change.after == first(b="connects=3/0")


def test_a_new_period_drops_links_to_replacements_and_says_so():
    old = edit(put(LINE, first(b="connects=3/0", turns_into={"train": "2"})), "trains", "2", replaces="3")
    new = carried_over(old, Period(datetime.date(2028, 1, 1), datetime.date(2028, 1, 31)))
    assert new.timetable.trains["1"] == first(b="connects=3/0")
    assert any("1 train loses a turnround" in remark.message for remark in new.remarks)


@pytest.mark.parametrize("linked", LINKED)
def test_links_outlast_combining_and_writing(linked):
    later = timetable(period={"first": "2027-02-01", "last": "2027-02-28"})
    combined = combine([("one", put(LINE, linked)), ("other", later)])
    written = native.read(native.write(combined)).timetable.trains["1"]
    assert (written.turns_into, written.calls) == (linked.turns_into, linked.calls)
