"""Rights name districts, so they must follow a district that is renamed."""

from collections import defaultdict
from collections.abc import Sequence

from studio.projects import services
from studio.projects.rights import Access
from timetables.changes import Change
from timetables.timetable import Timetable


def follow_renamings(access: Access, before: Timetable, after: Timetable, changes: Sequence[Change]) -> None:
    if names := _renamings(before, after, changes):
        for member in access.project.memberships.select_related("user"):
            if names.keys() & member.districts:
                districts = [names.get(district, district) for district in member.districts]
                services.set_member(access, member.user, member.role, districts)


def _renamings(before: Timetable, after: Timetable, changes: Sequence[Change]) -> dict[str, str]:
    """Only where the old and the new name cover the same stations, so that nobody's rights widen."""
    if not any(change.collection == "stations" for change in changes):
        return {}
    kept = before.stations.keys() & after.stations.keys()

    def districts(version: Timetable) -> dict[frozenset[str], str]:
        stations = defaultdict(set)
        for id in kept:
            stations[version.stations[id].district].add(id)
        return {frozenset(ids): name for name, ids in stations.items() if name is not None}

    old, new = districts(before), districts(after)
    return {name: new[ids] for ids, name in old.items() if new.get(ids, name) != name}
