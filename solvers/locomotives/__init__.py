"""The planner that covers the trains with the fewest locomotives."""

from importlib import import_module
from typing import Any, Final

from solvers.contract import Monitor, Problem, Result, options_schema
from solvers.rostering.assuming import Assumptions
from solvers.watch import Watch
from timetables.i18n import gettext as _


class Options(Assumptions, frozen=True, forbid_unknown_fields=True):
    pass


class Locomotives:
    name = "locomotives"
    task: Final = "locomotives"

    def title(self) -> str:
        return _("Locomotives")

    def summary(self) -> str:
        return _("Covers the trains with the fewest locomotives, and then with the least light running.")

    def options_schema(self) -> dict[str, Any]:
        only = _("Only for a timetable with no locomotive types.")
        return options_schema(
            Options,
            turnaround=(_("Turnaround, min"), only),
            light_running=(_("May run light"), only),
            light_speed=(_("Speed when running light, km/h"), only),
        )

    def prepare(self) -> None:
        import_module("solvers.locomotives.search")
        import_module("solvers.locomotives.stepping").compile_now()

    def solve(self, problem: Problem, monitor: Monitor) -> Result:
        from solvers.locomotives.search import rostered  # Not at the top, as OR-Tools is slow to import.

        return rostered(problem, Watch(monitor, problem.time_limit))


PLANNER = Locomotives()
