"""The planner that mends a timetable around possessions, late trains and extra trains."""

from typing import Any, Final

from solvers.contract import Monitor, Problem, Result, options_schema, read_options
from solvers.repair.options import Options
from solvers.watch import Watch
from timetables.i18n import gettext as _


class Repair:
    name = "repair"
    task: Final = "repair"

    def title(self) -> str:
        return _("Repair")

    def summary(self) -> str:
        return _(
            "Removes conflicts by holding trains, moving crossings and changing tracks, "
            "for the least delay weighted by priority."
        )

    def options_schema(self) -> dict[str, Any]:
        return options_schema(
            Options,
            cancel_passenger=(
                _("May cancel passenger trains"),
                _("Any other train is cancelled if that costs less than its delay."),
            ),
            warnings=(
                _("Mend warnings too"),
                _("Conflicts that rest on estimated times. Those with a possession are always mended."),
            ),
            any_track=(
                _("Use the opposite track anywhere"),
                _("Otherwise a train takes it only on a section that has works on one track."),
            ),
            slowing=(
                _("Slowing down"),
                _("Minutes that a train may lose on one section, rather than wait at a station."),
            ),
            effort=(_("Effort"), _("How long to search, within the time limit: 2 is twice the usual.")),
        )

    def prepare(self) -> None:
        from solvers.repair.warming import warm_up  # Not at the top, as numba takes a while to import.

        warm_up()

    def solve(self, problem: Problem, monitor: Monitor) -> Result:
        from solvers.repair.search import repaired

        return repaired(problem, read_options(problem, Options), Watch(monitor, problem.time_limit))


PLANNER = Repair()
