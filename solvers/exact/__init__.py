"""The planner that proves its result: CP-SAT, for small problems and for a selected window."""

from importlib import import_module
from typing import Annotated, Any

import msgspec
from msgspec import Meta, Struct

from solvers.contract import Monitor, Problem, Result, options_schema, read_options
from solvers.exact.search import Search
from solvers.paths.solving import solve_on_board
from timetables.i18n import gettext as _


class Options(Struct, frozen=True, forbid_unknown_fields=True):
    stop_cost: Annotated[float, Meta(ge=0, le=60)] = 0


class Exact:
    name = "exact"

    def title(self) -> str:
        return _("Exact")

    def summary(self) -> str:
        return _(
            "For a few trains or a selected window: proves that no result is better, "
            "or says how much better one could be."
        )

    def options_schema(self) -> dict[str, Any]:
        stop_cost = _("Minutes of travel time that it is worth losing to save one stop.")
        return options_schema(Options, stop_cost=(_("Cost of a stop"), stop_cost))

    def prepare(self) -> None:
        import_module("solvers.exact.model")  # Not at the top, as OR-Tools takes a while to import.

    def solve(self, problem: Problem, monitor: Monitor) -> Result:
        search = Search(problem, monitor, round(read_options(problem, Options).stop_cost * 60))
        result = solve_on_board(problem, search.watch, search.run)
        return msgspec.structs.replace(result, bound=search.bound(len(result.changes)))


PLANNER = Exact()
