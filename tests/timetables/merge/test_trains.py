"""Two people edit one train, on the line A - B - C - D - E - F."""

import pytest
from msgspec.structs import replace

from tests.builders import raw_train, timetable, train
from tests.timetables.merge.editing import put, resolved
from timetables.changes import Change
from timetables.merge import EditClash, apply_edit, merge_timetables
from timetables.model import Agency

LINE = timetable("A B C D E F")
BASE = "B 10:00, C 10:10-10:12, D 10:22-10:24, E 10:34"
THERE_AND_BACK = "A 10:00, B 10:10, C 10:20-10:30, B 10:40, A 10:50"


def without_ids(value):
    return replace(value, calls=tuple(replace(call, id=None) for call in value.calls))


@pytest.fixture(params=["with ids", "without ids"])
def version(request):
    strip = without_ids if request.param == "without ids" else lambda value: value
    return lambda route, **fields: put(LINE, strip(train("2041", route, **fields)))


@pytest.mark.parametrize(
    ("base", "ours", "theirs", "result"),
    [
        pytest.param(
            BASE,
            "B 09:55, C 10:10-10:12, D 10:22-10:24, E 10:34",
            "B 10:00, C 10:10-10:12, D 10:22-10:30, E 10:40",
            "B 09:55, C 10:10-10:12, D 10:22-10:30, E 10:40",
            id="different districts",
        ),
        pytest.param(
            BASE,
            "B 10:00, C 10:10-10:12, D 10:22-10:24, E 10:34-10:40, F 10:50",
            "B 10:00, C 10:10-10:12, D 10:22-10:24, E 10:36 track=2",
            "B 10:00, C 10:10-10:12, D 10:22-10:24, E 10:36-10:40 track=2, F 10:50",
            id="extended beyond a call that the other changes",
        ),
        pytest.param(
            BASE,
            "A 09:45, B 09:55-10:00, C 10:10-10:12, D 10:22-10:24, E 10:34",
            "B 10:00, C 10:10-10:12, D 10:22",
            "A 09:45, B 09:55-10:00, C 10:10-10:12, D 10:22",
            id="extended at one end and cut at the other",
        ),
        pytest.param(
            THERE_AND_BACK,
            "A 10:00, B 10:10 track=1, C 10:20-10:30, B 10:40, A 10:50",
            "A 10:00, B 10:10, C 10:20-10:30, B 10:40 track=2, A 10:50",
            "A 10:00, B 10:10 track=1, C 10:20-10:30, B 10:40 track=2, A 10:50",
            id="each changes another visit",
        ),
        pytest.param(
            THERE_AND_BACK,
            "C 10:30, B 10:40 id=B2, A 10:50 id=A2",
            "A 10:00, B 10:10, C 10:20-10:30, B 10:40 track=2, A 10:50",
            "C 10:30, B 10:40 track=2 id=B2, A 10:50 id=A2",
            id="the first visit is dropped and the second changed",
        ),
        pytest.param(
            "B 10:00, C 10:10",
            "B 10:00, C 10:10, D 10:20 id=x",
            "B 09:59, C 10:10, D 10:20 id=y",
            "B 09:59, C 10:10, D 10:20 id=x",
            id="the same extension under different ids",
        ),
    ],
)
def test_edits_that_merge_cleanly(version, base, ours, theirs, result):
    for one, other in [(ours, theirs), (theirs, ours)]:
        assert merge_timetables(version(base), version(one), version(other)).timetable == version(result)


@pytest.mark.parametrize(
    ("kind", "ours", "theirs", "if_ours", "if_theirs"),
    [
        (
            "same_value",
            "B 10:00 track=1, C 10:10-10:13, D 10:22-10:24, E 10:34",
            "B 10:00, C 10:10-10:14, D 10:22-10:24, E 10:36",
            "B 10:00 track=1, C 10:10-10:13, D 10:22-10:24, E 10:36",
            "B 10:00 track=1, C 10:10-10:14, D 10:22-10:24, E 10:36",
        ),
        (
            "edit_delete",
            "B 09:58, C 10:10-10:12, D 10:22",
            "B 10:00, C 10:10-10:12, D 10:22-10:24, E 10:36",
            "B 09:58, C 10:10-10:12, D 10:22",
            "B 09:58, C 10:10-10:12, D 10:22-10:24, E 10:36",
        ),
        (
            "backwards",
            "B 09:58, C 10:10-10:20, D 10:22-10:24, E 10:34",
            "B 10:00, C 10:10-10:12, D 10:18-10:20, E 10:30 track=2",
            "B 09:58, C 10:10-10:20, D 10:22-10:24, E 10:34 track=2",
            "B 09:58, C 10:10-10:12, D 10:18-10:20, E 10:30 track=2",
        ),
    ],
)
def test_a_choice_keeps_the_other_sides_edits_that_do_not_clash(
    version, kind, ours, theirs, if_ours, if_theirs
):
    versions = version(BASE), version(ours), version(theirs)
    assert [clash.kind for clash in merge_timetables(*versions).clashes] == [kind]
    assert resolved(*versions, lambda clash: "ours") == (version(if_ours), 1)
    assert resolved(*versions, lambda clash: "theirs") == (version(if_theirs), 1)


def test_a_clash_shows_the_three_values_and_what_each_choice_does(version):
    versions = [version(BASE.replace("10:12", time)) for time in ("10:12", "10:13", "10:14")]
    merged = merge_timetables(*versions)
    [clash] = merged.clashes
    assert clash.message == "Train 2041 was changed differently in the two versions: departure from C."
    assert [(v.what, v.base, v.ours, v.theirs) for v in clash.values] == [
        ("departure from C", "10:12", "10:13", "10:14")
    ]
    assert clash.if_ours == "Train 2041: departure from C will be 10:13."
    assert [clash.base, clash.ours, clash.theirs] == [each.trains["2041"] for each in versions]
    with pytest.raises(EditClash):
        _ = merged.timetable


def test_a_choice_does_not_settle_a_clash_that_has_changed_since(version):
    base, ours, theirs, later = (version(BASE.replace("10:12", f"10:1{n}")) for n in range(2, 6))
    [clash] = merge_timetables(base, ours, theirs).clashes
    assert merge_timetables(base, ours, later, {clash.id: "ours"}).clashes


def test_giving_calls_ids_is_not_an_edit_that_stands_against_deleting():
    named = train("1", BASE)
    assert merge_timetables(put(LINE, without_ids(named)), put(LINE, named), LINE).timetable == LINE


def test_two_different_paths_for_one_request_clash_as_wholes(version):
    ours, theirs = version(BASE), version("B 11:00, C 11:10", length=500)
    [clash] = merge_timetables(LINE, ours, theirs).clashes
    assert "added in both versions" in clash.message
    assert resolved(LINE, ours, theirs, lambda clash: "ours")[0] == ours


def test_a_late_edit_keeps_what_a_neighbour_changed_meanwhile():
    current = timetable("A B C", [raw_train("1", "A 10:00, B 10:10, C 10:25")])
    late = Change(
        "trains", "1", train("1", "A 10:00, B 10:10, C 10:20"), train("1", "A 09:55, B 10:10, C 10:20")
    )
    [change] = apply_edit(current, [late])
    assert (change.before, change.after) == (current.trains["1"], train("1", "A 09:55, B 10:10, C 10:25"))
    assert apply_edit(current.with_changes([change]), [late]) == []


def test_a_late_edit_of_the_same_value_or_of_a_deleted_train_is_refused():
    late = Change("trains", "1", train("1", "A 10:00, B 10:10"), train("1", "A 10:00, B 10:11"))
    with pytest.raises(EditClash, match="arrival at B"):
        apply_edit(put(LINE, train("1", "A 10:00, B 10:12")), [late])
    with pytest.raises(EditClash) as refusal:
        apply_edit(LINE, [late])
    assert [clash.kind for clash in refusal.value.clashes] == ["edit_delete"]


def test_limits_on_boarding_and_agency_details_merge_field_by_field():
    def edited(agency, **limits):
        old = train("2041", BASE)
        new = replace(old, calls=(old.calls[0], replace(old.calls[1], **limits), *old.calls[2:]))
        header = Change("header", "header", None, replace(LINE.header, agency=Agency("Rail", **agency)))
        return put(LINE, new).with_changes([header])

    url, phone = {"url": "https://example.com"}, {"phone": "555 01"}
    merged = merge_timetables(edited({}), edited(url, pickup="none"), edited(phone, drop_off="by_phone"))
    assert merged.timetable == edited(url | phone, pickup="none", drop_off="by_phone")
    assert merge_timetables(edited({}), edited({}, pickup="none"), edited({}, pickup="on_request")).clashes
