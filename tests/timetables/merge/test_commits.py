r"""Merging commits of a real repository.

The criss-cross:    root - left  - merge 1 - ours
                         \       X
                           right - merge 2 - theirs
"""

import pytest

from tests.builders import timetable, train
from tests.timetables.merge.editing import put
from timetables.errors import NitkaError
from timetables.merge import merge_commits, revert_commit
from timetables.store import Author, Store

LINE = timetable("A B C")
AUTHOR = Author("Engineer", "engineer")


def version(minutes):
    """A train with these four minutes past ten; or none."""
    if minutes is None:
        return LINE
    return put(LINE, train("1", "A 10:{:02}, B 10:{:02}-10:{:02}, C 10:{:02}".format(*minutes)))


@pytest.fixture
def store(tmp_path):
    return Store.create(tmp_path / "git")


def commit(store, minutes, *parents):
    if not parents:
        return store.commit_whole(version(minutes), AUTHOR, "Start")
    return store.commit(parents, store.read(parents[0]).changes_to(version(minutes)), AUTHOR, "Edit")


def criss_cross(store, left, right, ours, theirs, root=(0, 10, 20, 40)):
    start = commit(store, root)
    left, right = commit(store, left, start), commit(store, right, start)
    heads = commit(store, ours, left, right), commit(store, theirs, right, left)
    assert len(store.merge_bases(*heads)) == 2
    return heads


def test_the_changes_turn_theirs_into_the_result(store):
    root = commit(store, (0, 10, 20, 40))
    ours, theirs = commit(store, (1, 10, 20, 40), root), commit(store, (0, 10, 20, 41), root)
    merged = merge_commits(store, ours, theirs)
    assert store.read(store.commit([theirs, ours], merged.changes, AUTHOR, "")) == version((1, 10, 20, 41))
    assert merge_commits(store, root, theirs).changes == []


def test_after_a_criss_cross_each_side_may_undo_what_came_from_the_other(store):
    heads = criss_cross(store, (1, 10, 20, 40), (0, 10, 20, 41), (1, 10, 20, 40), (0, 10, 20, 41))
    assert merge_commits(store, *heads).timetable == version((0, 10, 20, 40))


@pytest.mark.parametrize(
    ("left", "right", "ours", "theirs"),
    [
        pytest.param(
            (1, 10, 20, 40), (2, 10, 20, 40), (1, 10, 20, 40), (2, 10, 20, 40), id="each kept its own"
        ),
        pytest.param((1, 10, 20, 40), (2, 10, 20, 40), (1, 10, 20, 40), (0, 10, 20, 40), id="one went back"),
        pytest.param((0, 10, 35, 40), (0, 10, 20, 30), (0, 10, 35, 40), (0, 10, 20, 30), id="backwards"),
        pytest.param(None, (2, 10, 20, 40), None, (2, 10, 20, 40), id="deleted or changed"),
    ],
)
def test_a_clash_resolved_in_two_ways_is_a_clash_again(store, left, right, ours, theirs):
    heads = criss_cross(store, left, right, ours, theirs)
    [clash] = merge_commits(store, *heads).clashes
    assert merge_commits(store, *heads, {clash.id: "ours"}).timetable == version(ours)
    assert merge_commits(store, *heads, {clash.id: "theirs"}).timetable == version(theirs)


def test_a_clash_resolved_alike_stays_resolved(store):
    heads = criss_cross(store, (1, 10, 20, 40), (2, 10, 20, 40), (2, 11, 20, 40), (2, 10, 20, 41))
    assert merge_commits(store, *heads).timetable == version((2, 11, 20, 41))


def test_choosing_in_a_criss_cross_keeps_the_other_edits_of_both(store):
    heads = criss_cross(store, (1, 10, 20, 40), (2, 10, 20, 40), (1, 11, 20, 40), (2, 10, 20, 41))
    [clash] = merge_commits(store, *heads).clashes
    assert [value.what for value in clash.values] == ["departure from A"]
    assert merge_commits(store, *heads, {clash.id: "ours"}).timetable == version((1, 11, 20, 41))


def test_three_common_ancestors(store):
    root = commit(store, (0, 10, 20, 40))
    bases = [commit(store, each, root) for each in [(1, 10, 20, 40), (0, 11, 20, 40), (0, 10, 21, 40)]]
    ours, theirs = commit(store, (2, 11, 21, 40), *bases), commit(store, (1, 12, 22, 40), *bases[::-1])
    assert merge_commits(store, ours, theirs).timetable == version((2, 12, 22, 40))


def test_unrelated_histories_clash_only_where_they_differ(store):
    [clash] = merge_commits(store, commit(store, (0, 10, 20, 40)), commit(store, (1, 10, 20, 40))).clashes
    assert clash.label == "Train 1"


def test_reverting_keeps_later_edits_and_clashes_with_those_of_the_same_value(store):
    root = commit(store, (0, 10, 20, 40))
    mistake = commit(store, (1, 10, 20, 40), root)
    head = commit(store, (1, 10, 20, 41), mistake)
    assert revert_commit(store, mistake, head).timetable == version((0, 10, 20, 41))
    head = commit(store, (2, 10, 20, 41), head)
    [clash] = revert_commit(store, mistake, head).clashes
    assert revert_commit(store, mistake, head, {clash.id: "ours"}).timetable == version((0, 10, 20, 41))
    with pytest.raises(NitkaError, match="first version"):
        revert_commit(store, root, head)
