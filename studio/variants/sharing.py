"""Checks a variant against the others on its dates, as if both were in force."""

import datetime
from collections.abc import Iterator

from msgspec import Struct

from studio.variants.family import Family
from studio.variants.inheritance import layer_of
from studio.variants.models import Variant
from studio.versions.snapshots import Snapshot, at_commit
from timetables.checks import ConflictView
from timetables.variants import stacked

_MOST_LISTED = 100


class SharedDates(Struct, frozen=True):
    variant: int
    name: str
    dates: list[datetime.date]
    # It is released, and this one is built on it, so their conflicts are among this one's own.
    is_inherited: bool
    # Those that neither has alone.
    conflicts: list[ConflictView]
    conflict_count: int


def shared_dates(family: Family, variant: Variant, version: Snapshot) -> Iterator[SharedDates]:
    """`version` is a working copy of the variant."""
    parent = family.parent_of(variant)
    inherited = {id for each in (variant, parent) if each for id, _commit in each.sources["released"]}
    for other in family.sharing_dates(variant):
        found, report = [], version.report
        if other.pk not in inherited:
            above = family.parent_of(other)
            line = [above, other] if above and above is not parent and above.pk not in inherited else [other]
            layers = [layer_of(each.branch, each.branch.head) for each in line]
            report = version.with_changes(stacked(version.timetable, layers).changes).report
            found = report.new_since(version.report, at_commit(family.project, other.branch.head).report)
        yield SharedDates(
            variant=other.pk,
            name=other.branch.name,
            dates=sorted(set(variant.footprint_days).intersection(other.footprint_days)),
            is_inherited=other.pk in inherited,
            conflicts=[report.describe(each) for each in found[:_MOST_LISTED]],
            conflict_count=len(found),
        )
