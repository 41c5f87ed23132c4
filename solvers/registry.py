"""The planners that installed packages offer, and those that the administrator has registered."""

import logging
from functools import cache
from importlib.metadata import EntryPoint, entry_points
from typing import Any, Final

from solvers.contract import Planner
from solvers.external import ExternalPlanner
from solvers.registering import (
    Registration,
    planners_file,
    read_tables,
    registration_from,
    wrongly_registered,
)
from timetables.errors import NitkaError
from timetables.i18n import gettext as _

GROUP = "nitka.planners"
DEFAULT: Final = "lay"
_FIRST = (DEFAULT, "priority", "limiting", "exact", "repair", "tracks", "locomotives")
logger = logging.getLogger(__name__)


def names() -> list[str]:
    """The default first, then Nitka's other planners, then the rest."""
    known = {*entry_points(group=GROUP).names, *_tables()}
    return sorted(known, key=lambda name: ((*_FIRST, name).index(name), name))


def planners() -> dict[str, Planner]:
    """By name. One that fails to load is logged and left out, so that the others stay usable."""
    found = {}
    for name in names():
        try:
            found[name] = find(name)
        except NitkaError as error:
            logger.warning("%s", error)
    return found


def find(name: str) -> Planner:
    source = _source(name)
    if isinstance(source, ExternalPlanner):
        return source
    try:
        planner: Planner = source.load()
    except Exception as error:
        raise NitkaError(
            _("The planner “{name}” cannot be loaded: {cause}.").format(name=name, cause=error)
        ) from error
    return planner


def is_external(name: str) -> bool:
    """Like `find`, it refuses an unknown name; but it loads nothing."""
    return isinstance(_source(name), ExternalPlanner)


def queue_of(name: str) -> str:
    """Empty unless it has a queue of its own."""
    return _registration(name).queue


def _source(name: str) -> EntryPoint | ExternalPlanner:
    registration, installed = _registration(name), entry_points(group=GROUP)
    if name in installed.names and not registration.command:
        return installed[name]
    if registration.command or registration.queue:
        return ExternalPlanner(name, registration, planners_file().parent)
    if name in read_tables():
        raise wrongly_registered(name, _("it is not installed, and has neither a command nor a queue"))
    raise NitkaError(
        _("There is no planner called “{name}”. The planners are: {known}.").format(
            name=name, known=", ".join(names())
        )
    )


def _registration(name: str) -> Registration:
    tables = _tables()
    return registration_from(name, tables[name]) if name in tables else Registration()


def _tables() -> dict[str, Any]:
    """A slip in the file must not take the installed planners away."""
    try:
        return read_tables()
    except NitkaError as error:
        _warn_once(str(error))
        return {}


@cache
def _warn_once(message: str) -> None:
    logger.warning("%s", message)
