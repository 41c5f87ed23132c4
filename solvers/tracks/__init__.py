"""The planner that assigns station tracks, and changes as little as it can."""

from importlib import import_module
from typing import Any, Final

from solvers.contract import Monitor, Problem, Result, options_schema, read_options
from solvers.platforming.remit import Options
from timetables.i18n import gettext as _


class Tracks:
    name = "tracks"
    task: Final = "tracks"

    def title(self) -> str:
        return _("Station tracks")

    def summary(self) -> str:
        return _(
            "Gives every call a track by length, platform and closures, and keeps your choices if it can."
        )

    def options_schema(self) -> dict[str, Any]:
        return options_schema(
            Options,
            stations=(_("Stations"), _("The ids of the stations to work on. With none, all.")),
            shift=(
                _("Longest shift"),
                _("Minutes by which a whole train may run earlier or later where no track fits."),
            ),
            give_way=(
                _("Trains may give way"),
                _("A train with no conflict may leave its track to make room for another."),
            ),
            keep_tracks=(
                _("Keep every named track"),
                _("Even in a conflict. Only the calls that name no track get one."),
            ),
        )

    def prepare(self) -> None:
        import_module("solvers.tracks.search")  # Not at the top, as OR-Tools takes a while to import.

    def solve(self, problem: Problem, monitor: Monitor) -> Result:
        from solvers.tracks.search import assigned

        read_options(problem, Options)
        return assigned(problem, monitor)


PLANNER = Tracks()
