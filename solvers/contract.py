"""What every planner is given, and what it gives back. docs/planner-contract.md is the reference."""

import datetime
from collections.abc import Sequence
from typing import Annotated, Any, Final, Literal, Protocol, TypeVar

import msgspec
from msgspec import Meta, Struct

from timetables import codec
from timetables.changes import Change
from timetables.errors import NitkaError
from timetables.i18n import gettext as _
from timetables.model import Document, Request
from timetables.times import Time
from timetables.timetable import Timetable

CONTRACT: Final = "nitka-planner/1"
DEFAULT_TIME_LIMIT: Final = 30.0

# Why the planner ended: with proof that nothing is better, by itself, at the time limit, or when told to.
Status = Literal["optimal", "finished", "time_limit", "stopped"]
# What a planner is for. It says so in its `task`; one that has none lays paths.
TaskName = Literal["paths", "repair", "tracks", "locomotives"]
DEFAULT_TASK: Final = "paths"
Options = TypeVar("Options", bound=Struct)


class Window(Struct, frozen=True, forbid_unknown_fields=True):
    """Hours of the day. `end` may pass 24:00."""

    start: Time
    end: Time


class Scope(Struct, frozen=True, forbid_unknown_fields=True):
    """What the planner may work on. Everything else in the document stays as it is."""

    # Null means every unmet request.
    requests: tuple[str, ...] | None = None
    # Trains to lay again, by how many seconds either way their departures may move, and the hours outside
    # which their times stay. A planner never sees these: it is given such trains as requests with pins.
    trains: tuple[str, ...] = ()
    leeway: Annotated[int, Meta(ge=0, le=43_200)] = 1800
    window: Window | None = None
    # A repair removes the conflicts of which some part falls on these dates. Null means all.
    dates: tuple[datetime.date, ...] | None = None

    @classmethod
    def chosen(
        cls,
        added: Sequence[str] = (),
        requests: Sequence[str] | None = None,
        trains: Sequence[str] = (),
        **limits: Any,
    ) -> "Scope":
        """What a person means: every unmet request, unless they name any request or train."""
        is_all = requests is None and not added and not trains
        return cls(None if is_all else (*(requests or ()), *added), tuple(trains), **limits)

    def waiting(self, timetable: Timetable) -> list[Request]:
        """The requests of the scope that no train meets yet."""
        ids = timetable.requests if self.requests is None else dict.fromkeys(self.requests)
        for id in ids:
            if id not in timetable.requests:
                raise NitkaError(_("The timetable has no request with the id “{id}”.").format(id=id))
        return [timetable.requests[id] for id in ids if id not in timetable.trains]


class Problem(Struct, frozen=True, kw_only=True):
    """One task for a planner."""

    contract: Literal["nitka-planner/1"] = CONTRACT
    document: Document
    scope: Scope = Scope()
    options: dict[str, Any] = {}
    # Seconds on the clock, from the moment the planner starts.
    time_limit: Annotated[float, Meta(gt=0)] = DEFAULT_TIME_LIMIT
    seed: int = 0


class Progress(Struct, frozen=True):
    """How far the planner has got, and its best result so far."""

    fraction: Annotated[float, Meta(ge=0, le=1)]
    laid: int = 0
    requested: int = 0
    # Total km over total hours of the laid paths; null if there are none or a length is unknown.
    sectional_speed: float | None = None
    # Of the best repair, once there is one: its cost, and the journeys that it replaces and cancels.
    cost: float | None = None
    changed: int | None = None
    cancelled: int | None = None


class Unmet(Struct, frozen=True):
    """A request that got no path, and why, in a sentence for the engineer."""

    request: str
    reason: str
    # The last station that it can reach, and the ids of what is in its way there.
    reached: str | None = None
    trains: tuple[str, ...] = ()
    possessions: tuple[str, ...] = ()
    # The departure nearest to its window that has a free path.
    nearest: Time | None = None


class Cause(Struct, frozen=True):
    """What held the journeys of one replacement or cancellation of a repair, which has this `id`."""

    id: str
    # Where they wait, and for which train or possession. The train may be one that the repair adds.
    station: str | None = None
    train: str | None = None
    possession: str | None = None


class Result(Struct, frozen=True, kw_only=True):
    """A planner's answer. Nobody sees it before `run.run_planner` has verified it."""

    contract: Literal["nitka-planner/1"] = CONTRACT
    status: Status
    changes: tuple[Change, ...] = ()
    unmet: tuple[Unmet, ...] = ()
    # A proven lower limit of what the planner minimises: for paths, their total travel time in seconds;
    # for a repair, its cost.
    bound: float | None = None
    causes: tuple[Cause, ...] = ()


class Event(Struct, frozen=True, omit_defaults=True, forbid_unknown_fields=True):
    """One line of an external planner's output. The last `result` counts; a `failure` ends the job."""

    progress: Progress | None = None
    result: Result | None = None
    failure: str | None = None


class Monitor(Protocol):
    """The planner's line to whoever runs it. Both methods are called several times a second."""

    def report(self, progress: Progress) -> None: ...

    def should_stop(self) -> bool: ...


class Planner(Protocol):
    """It may also have a `task` and a `prepare()`."""

    @property
    def name(self) -> str: ...

    def title(self) -> str: ...

    def summary(self) -> str: ...

    def options_schema(self) -> dict[str, Any]:
        """The JSON Schema of `Problem.options`: an object whose every property has a default."""

    def solve(self, problem: Problem, monitor: Monitor) -> Result: ...


def task_of(planner: Planner) -> TaskName:
    return getattr(planner, "task", DEFAULT_TASK)


def options_schema(shape: type[Struct], **texts: tuple[str, str]) -> dict[str, Any]:
    """The schema of a struct of options, with a title and a description for each."""
    schema: dict[str, Any] = codec.json_schema(shape)["$defs"][shape.__name__]
    for name, (title, description) in texts.items():
        schema["properties"][name] |= {"title": title, "description": description}
    return schema


def read_options(problem: Problem, shape: type[Options]) -> Options:
    try:
        return codec.from_builtins(problem.options, shape)
    except msgspec.ValidationError as error:
        raise NitkaError(_("The planner's options cannot be used: {cause}.").format(cause=error)) from error


def schemas() -> dict[str, dict[str, Any]]:
    """The JSON Schemas of the messages, as published in docs/schemas."""
    messages = {"problem": Problem, "progress": Progress, "result": Result, "event": Event}
    dialect = {"$schema": "https://json-schema.org/draft/2020-12/schema"}
    return {
        name: dialect | codec.to_builtins(codec.json_schema(message)) for name, message in messages.items()
    }
