"""How a project's timetables stand to each other, from the tables alone."""

import datetime
import hashlib
import json
from collections.abc import Iterator
from typing import Any, Literal

from studio.projects.models import Project
from studio.variants.models import Variant

State = Literal["current", "updating", "stale", "waiting", "past", "archived"]


class Family:
    """A project's variant and daily timetables as one query found them, parents first."""

    def __init__(self, project: Project) -> None:
        self.project = project
        rows = Variant.objects.filter(branch__project=project).select_related("branch", "parent", "owner")
        self.variants = {variant.pk: variant for variant in rows}
        for variant in self:
            variant.branch.project = variant.parent.project = project
        self._released = sorted(
            (variant for variant in self if variant.released),
            key=lambda each: (each.first_released_at, each.pk),
        )

    def __iter__(self) -> Iterator[Variant]:
        return iter(self.variants.values())

    def parent_of(self, variant: Variant) -> Variant | None:
        return self.variants.get(variant.parent_id)

    def children_of(self, variant: Variant) -> list[Variant]:
        return [each for each in self if each.parent_id == variant.pk]

    def state(self, variant: Variant) -> State:
        if variant.branch.archived:
            return "archived"
        if self._is_past(variant):
            return "past"
        if self.sources(variant) != variant.sources:
            return "stale" if variant.stale_in == self.situation(variant) else "updating"
        parent = self.parent_of(variant)
        above = parent and self.state(parent)
        return "waiting" if above == "stale" else "updating" if above == "updating" else "current"

    def sources(self, variant: Variant) -> dict[str, Any]:
        """What its foundation should be made of now: the parent's head, and released commits in order."""
        parent = self.parent_of(variant)
        through_parent = {id for id, _commit in parent.sources["released"]} if parent else set()
        released = [[each.pk, each.released] for each in self.under(variant) if each.pk not in through_parent]
        return {"parent": variant.parent.head, "released": released}

    def situation(self, variant: Variant) -> str:
        """Changes with anything that could change the outcome of an update."""
        facts = [self.sources(variant), variant.branch.head, variant.dates]
        return hashlib.sha256(json.dumps(facts).encode()).hexdigest()

    def under(self, variant: Variant) -> list[Variant]:
        """The released timetables that it is planned around, and those that they are, in order of release."""
        found: list[Variant] = []
        dates, since = variant.footprint, variant.first_released_at
        parents: set[int] = set()
        for each in reversed(self._released):
            assert each.first_released_at
            if are_in_line(each, variant) or (since and each.first_released_at > since):
                continue
            if each.pk in parents or not dates.isdisjoint(each.released_footprint):
                found.insert(0, each)
                dates = dates.union(each.released_footprint)
                parents.add(each.parent_id)
        return found

    def sharing_dates(self, variant: Variant) -> list[Variant]:
        """The others in use on its dates, but for its own parent and children."""
        dates = variant.footprint
        return [
            each
            for each in self
            if not each.branch.archived and not are_in_line(each, variant) and dates & each.footprint
        ]

    def _is_past(self, variant: Variant) -> bool:
        # A day's grace covers every time zone. One made for dates already gone is a study, and follows on.
        end = datetime.date.fromisoformat(max(variant.footprint))
        is_over = variant.dated_on <= end < datetime.date.today() - datetime.timedelta(1)
        return is_over and all(
            each.branch.archived or self._is_past(each) for each in self.children_of(variant)
        )


def are_in_line(one: Variant, other: Variant) -> bool:
    """Whether they are the same, or parent and child. A daily timetable has no children."""
    return one.pk in (other.pk, other.parent_id) or other.pk == one.parent_id
