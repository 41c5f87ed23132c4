"""The administrator's file of planners: external programs, and the queue of any planner."""

import os
import re
import tomllib
from pathlib import Path
from typing import Annotated, Any

import msgspec
from jsonschema import Draft202012Validator, SchemaError
from msgspec import Meta, Struct
from platformdirs import user_data_path

from solvers.contract import DEFAULT_TASK, TaskName
from timetables import codec
from timetables.errors import NitkaError
from timetables.files import read_file
from timetables.i18n import gettext as _

_NAME = r"[A-Za-z0-9][\w.-]{0,99}"


class Registration(Struct, frozen=True, forbid_unknown_fields=True):
    title: str = ""
    summary: str = ""
    task: TaskName = DEFAULT_TASK
    command: tuple[str, ...] = ()
    options_schema: dict[str, Any] = {}
    queue: Annotated[str, Meta(pattern=f"^({_NAME})?$")] = ""


def data_folder() -> Path:
    folder = Path(os.environ.get("NITKA_DATA") or user_data_path("nitka", appauthor=False))
    return folder.expanduser().resolve()


def planners_file() -> Path:
    return Path(os.environ.get("NITKA_PLANNERS") or data_folder() / "planners.toml").expanduser().absolute()


def read_tables() -> dict[str, Any]:
    """By the planner's name. Read afresh each time, so that a change needs no restart."""
    path = planners_file()
    if not os.environ.get("NITKA_PLANNERS") and not os.access(path, os.F_OK):
        return {}
    try:
        return tomllib.loads(read_file(path).decode("utf-8-sig"))
    except (tomllib.TOMLDecodeError, UnicodeError) as error:
        raise NitkaError(_("Cannot read {path}: {cause}.").format(path=path, cause=error)) from error


def registration_from(name: str, table: Any) -> Registration:
    if not re.fullmatch(_NAME, name):
        raise wrongly_registered(name, _("a name is up to 100 letters, digits, dots and dashes"))
    try:
        registration = codec.from_builtins(codec.to_builtins(table), Registration)
        Draft202012Validator.check_schema(registration.options_schema)
    except msgspec.ValidationError as error:
        raise wrongly_registered(name, str(error)) from error
    except SchemaError as error:
        raise wrongly_registered(name, f"options_schema: {error.message}") from error
    for option, schema in registration.options_schema.get("properties", {}).items():
        if not isinstance(schema, dict) or "default" not in schema:
            raise wrongly_registered(name, _("the option “{name}” has no default").format(name=option))
    return registration


def wrongly_registered(name: str, cause: str) -> NitkaError:
    message = _("The planner “{name}” is wrongly registered in {path}: {cause}.")
    return NitkaError(message.format(name=name, path=planners_file(), cause=cause))
