"""What a set of rotations achieves, counted afresh from the timetable."""

from msgspec import Struct

from solvers.contract import Progress
from timetables.i18n import gettext as _
from timetables.i18n import ngettext
from timetables.rotations.survey import FleetFigures
from timetables.rotations.uncovered import UncoveredTrain
from timetables.times import format_duration


class FleetReport(Struct, frozen=True):
    fleet: FleetFigures
    types: tuple[FleetFigures, ...]
    uncovered: tuple[UncoveredTrain, ...]
    # No fewer locomotives can haul so many trains. Null if the planner has proved nothing.
    fewest: int | None

    def progress(self) -> Progress:
        trains = self.fleet.trains
        return Progress(1, trains, trains + len(self.uncovered), cost=self.fleet.locomotives)

    def lines(self) -> list[str]:
        fleet = self.fleet
        if not fleet.trains and not self.uncovered:
            return [_("No train runs, so no locomotive is needed.")]
        lines = [
            ngettext(
                "{n} locomotive hauls {trains} of {all} trains.",
                "{n} locomotives haul {trains} of {all} trains.",
                fleet.locomotives,
            ).format(n=fleet.locomotives, trains=fleet.trains, all=fleet.trains + len(self.uncovered))
        ]
        if self.fewest == fleet.locomotives > 0:
            lines.append(_("It is proven that no fewer will do."))
        elif self.fewest:
            lines.append(_("The proven lower limit is {n}.").format(n=self.fewest))
        form = _("{type}: {n}, with trains for {share:.0%} of the day, and running light for {light} in all.")
        lines += [
            form.format(
                type=each.name,
                n=each.locomotives,
                share=each.utilisation,
                light=format_duration(each.light_running),
            )
            for each in self.types
        ]
        return [*lines, *(each.message for each in self.uncovered)]
