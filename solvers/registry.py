"""The planners that installed packages offer."""

import logging
from importlib.metadata import EntryPoint, entry_points

from solvers.contract import Planner
from timetables.errors import NitkaError
from timetables.i18n import gettext as _

GROUP = "nitka.planners"
_FIRST = ("lay", "priority", "limiting", "exact")
logger = logging.getLogger(__name__)


def planners() -> dict[str, Planner]:
    """By name. One that fails to load is logged and left out, so that the others stay usable."""
    found = {}
    for name, entry in _entries().items():
        try:
            found[name] = _load(entry)
        except NitkaError as error:
            logger.warning("%s", error)
    return found


def find(name: str) -> Planner:
    entries = _entries()
    if name not in entries:
        raise NitkaError(
            _("There is no planner called “{name}”. The planners are: {known}.").format(
                name=name, known=", ".join(entries)
            )
        )
    return _load(entries[name])


def _entries() -> dict[str, EntryPoint]:
    return {entry.name: entry for entry in sorted(entry_points(group=GROUP), key=_place)}


def _place(entry: EntryPoint) -> tuple[int, str]:
    return (*_FIRST, entry.name).index(entry.name), entry.name


def _load(entry: EntryPoint) -> Planner:
    try:
        planner: Planner = entry.load()
    except Exception as error:
        raise NitkaError(
            _("The planner “{name}” cannot be loaded: {cause}.").format(name=entry.name, cause=error)
        ) from error
    return planner
