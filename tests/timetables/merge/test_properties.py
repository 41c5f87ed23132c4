"""What holds for any two sets of edits."""

from random import Random

from hypothesis import given, settings
from hypothesis import strategies as st
from msgspec.structs import asdict, replace

from tests.timetables.merge.editing import busy_line, put, randomly_edited, resolved
from timetables import codec
from timetables.call_ids import match_calls
from timetables.diff import describe_changes
from timetables.formats import native
from timetables.merge import merge_timetables
from timetables.model import COLLECTIONS, Link, Train
from timetables.validation import validate

LINE = busy_line()
UNNAMED = put(
    LINE, *(replace(t, calls=tuple(replace(call, id=None) for call in t.calls)) for t in LINE.trains.values())
)
LINKED = put(
    LINE,
    replace(LINE.trains["1"], turns_into=Link("2", 600)),
    replace(LINE.trains["2"], turns_into=Link("1")),
)
seeds = st.integers(0, 2**32)


def three_versions(seed):
    random = Random(seed)
    base = random.choice([LINE, UNNAMED, LINKED])
    return base, *(randomly_edited(base, random, random.randint(1, 6)) for _side in range(2))


def parts(place, value):
    """Sides, turnrounds and connections merge part by part."""
    if place[-1] == "sides":
        return {(*place, id, name): n for id in value or () for name, n in asdict(value[id]).items()}
    if place[-1] == "turns_into" and value:
        return {(*place, name): part for name, part in asdict(value).items()}
    if place[-1] == "connections":
        return {(*place, link.train): link for link in value}
    return {place: value}


def values(version, base):
    """Every single value by its place; a call's place is the base's call that it matches."""
    found = {}
    for collection in COLLECTIONS:
        for id, value in version.objects(collection).items():
            for field in {*value.__struct_fields__} - {"calls", "stations"}:
                found |= parts((collection, id, field), getattr(value, field))
            if collection == "stations":
                del found[collection, id, "tracks"]
                found |= {(collection, id, "track", track.id): track for track in value.tracks or ()}
            found |= {(collection, id, "shows", station): True for station in getattr(value, "stations", ())}
            if isinstance(value, Train):
                matched = dict(match_calls(value.calls, base.trains.get(id, value).calls))
                for index, call in enumerate(value.calls):
                    place = matched.get(index, (call.station, call.arrival, call.departure))
                    for field in {*call.__struct_fields__} - {"id"}:
                        found |= parts((collection, id, place, field), getattr(call, field))
    return found


@settings(max_examples=300)
@given(seeds)
def test_a_clean_merge_is_valid_and_has_every_edit_and_nothing_else(seed):
    base, ours, theirs = three_versions(seed)
    merged = merge_timetables(base, ours, theirs)
    if merged.clashes:
        assert all(clash.message and clash.if_ours and clash.if_theirs for clash in merged.clashes)
        assert codec.to_builtins(merged.clashes)[0]["id"] == merged.clashes[0].id
        return
    validate(merged.timetable)
    assert theirs.with_changes(merged.changes) == merged.timetable
    old, one, other, result = (values(version, base) for version in (base, ours, theirs, merged.timetable))
    for place in {*old, *one, *other, *result}:
        edits = [side.get(place) for side in (one, other) if side.get(place) != old.get(place)]
        assert all(result.get(place) == value for value in edits or [old.get(place)]), place


@settings(max_examples=200)
@given(seeds)
def test_swapping_the_sides_gives_the_same_file(seed):
    base, ours, theirs = three_versions(seed)
    one, other = merge_timetables(base, ours, theirs), merge_timetables(base, theirs, ours)
    assert bool(one.clashes) == bool(other.clashes)
    if not one.clashes:
        assert native.write(one.timetable) == native.write(other.timetable)


@settings(max_examples=300)
@given(seeds)
def test_any_choices_end_in_a_valid_timetable(seed):
    base, ours, theirs = three_versions(seed)
    random = Random(seed)
    result, _rounds = resolved(base, ours, theirs, lambda clash: random.choice(["ours", "theirs"]))
    validate(result)
    changes = base.changes_to(result)
    assert len(describe_changes(base, result, changes)) == len(changes)


@settings(max_examples=50)
@given(seeds)
def test_merging_with_the_base_or_with_itself_changes_nothing(seed):
    base, ours, _theirs = three_versions(seed)
    assert merge_timetables(base, ours, base).timetable == ours
    assert merge_timetables(base, ours, ours).timetable == ours
