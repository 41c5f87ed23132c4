"""Checks a planner's options against its schema, so that bad ones are refused before it starts."""

from typing import Any

from jsonschema import Draft202012Validator
from jsonschema.exceptions import best_match

from timetables.errors import NitkaError
from timetables.i18n import gettext as _


def check_options(options: dict[str, Any], schema: dict[str, Any]) -> None:
    known = schema.get("properties", {})
    for name in options:
        if name not in known:
            raise NitkaError(
                _("The planner has no option “{name}”. Its options are: {known}.").format(
                    name=name, known=", ".join(known) or "—"
                )
            )
    if error := best_match(Draft202012Validator(schema).iter_errors(with_defaults(options, schema))):
        if not error.absolute_path:
            raise NitkaError(_("The planner's options cannot be used: {cause}.").format(cause=error.message))
        raise NitkaError(
            _("The option “{name}” cannot be used: {cause}.").format(
                name=error.absolute_path[0], cause=error.message
            )
        )


def with_defaults(options: dict[str, Any], schema: dict[str, Any]) -> dict[str, Any]:
    declared = schema.get("properties", {})
    return {name: option["default"] for name, option in declared.items() if "default" in option} | options
