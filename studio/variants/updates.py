"""What it would mean for a variant to take in a new foundation."""

from functools import cached_property
from typing import Literal

from msgspec import Struct

from studio.variants.inheritance import layer_of
from studio.variants.models import Variant
from studio.versions.snapshots import Snapshot, at_commit
from timetables.changes import Change
from timetables.checks import Conflict
from timetables.diff import Difference, describe_changes
from timetables.i18n import gettext as _
from timetables.i18n import ngettext
from timetables.variants import Layer, outdated, stacked, to_lay_again

_MOST_IN_A_NOTE = 20


class StaleReason(Struct, frozen=True):
    cause: Literal["changed", "redated", "deleted", "misfit", "period", "conflict"]
    message: str
    # The trains to look at.
    trains: tuple[str, ...] = ()


class Update:
    """The variant's head with its own objects moved onto the commit `foundation`."""

    def __init__(self, variant: Variant, foundation: str) -> None:
        self.variant, self.foundation = variant, foundation
        trunk = variant.branch
        self.head = at_commit(trunk.project, trunk.head)
        self.under = at_commit(trunk.project, foundation)
        self.layer = layer_of(trunk, trunk.head)

    @cached_property
    def incoming(self) -> list[Change]:
        return self.layer.foundation.changes_to(self.under.timetable)

    @cached_property
    def as_it_is(self) -> Snapshot:
        """With every own object that can still stand."""
        return self._with(self.layer)

    @cached_property
    def to_repair(self) -> Snapshot:
        return self._with(to_lay_again(self.layer, self.under.timetable))

    @cached_property
    def new_conflicts(self) -> list[Conflict]:
        """Those that neither the variant nor its new foundation has alone."""
        if not self.layer.own:
            return []
        return self.as_it_is.report.new_since(self.head.report, self.under.report)

    @cached_property
    def breaks(self) -> list[StaleReason]:
        """Every reason not to take it in, other than conflicts."""
        timetable = self.under.timetable
        found = outdated(self.layer, timetable)
        reasons = [
            StaleReason(each.cause, each.message, tuple(k.id for k in each.own if k.collection == "trains"))
            for each in found
        ]
        told = {key for each in found for key in each.own}
        reasons += [
            StaleReason("misfit", each.message, (each.key.id,) if each.key.collection == "trains" else ())
            for each in stacked(timetable, [self.layer]).misfits
            if each.key not in told
        ]
        before = self.head.timetable.days
        if lost := [
            day for day in self.variant.days if before.of_date(day) and not timetable.days.of_date(day)
        ]:
            message = _("The timetable's period no longer includes {date}.").format(date=lost[0])
            reasons.append(StaleReason("period", message))
        return reasons

    @property
    def is_clean(self) -> bool:
        return not self.breaks and not self.new_conflicts

    def differences(self, limit: int) -> list[Difference]:
        """What comes in, trains and possessions first."""
        changes = sorted(self.incoming, key=lambda change: change.collection not in ("trains", "possessions"))
        return describe_changes(self.layer.foundation, self.under.timetable, changes[:limit])

    def left_out(self, version: Snapshot) -> list[Difference]:
        """The own objects that `version` lacks."""
        gone = [
            change.inverted()
            for change in self.layer.own
            if change.collection != "calendars" and version.timetable.get(change.key) is None
        ]
        return describe_changes(self.head.timetable, version.timetable, gone, crossings=False)

    def note(self, subject: str) -> str:
        """A commit message that lists what comes in."""
        lines = [f"- {each.summary}" for each in self.differences(_MOST_IN_A_NOTE)]
        if (more := len(self.incoming) - len(lines)) > 0:
            lines.append(ngettext("and {n} more change", "and {n} more changes", more).format(n=more))
        is_told = len(lines) == 1 and subject.endswith(lines[0].removeprefix("- "))
        return "\n".join([subject] if is_told else [subject, "", *lines]).replace("\0", "")

    def _with(self, layer: Layer) -> Snapshot:
        return self.under.with_changes(stacked(self.under.timetable, [layer]).changes)
