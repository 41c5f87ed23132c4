"""How messages name an object, also one that could not be read."""

import re
from typing import Any

from timetables.i18n import gettext as _

_MISFIT = re.compile(r"(?P<cause>.*?)(?: - at `(?:key` in `)?\$(?P<path>.*)`)?", re.DOTALL)
_STEP = re.compile(r"\.([^.\[]+)|\[(\d+)\]")


def _nouns() -> dict[str, str]:
    return {
        "header": _("Timetable {name}"),
        "categories": _("Category {name}"),
        "stations": _("Station {name}"),
        "sections": _("Section {name}"),
        "lines": _("Line {name}"),
        "calendars": _("Calendar {name}"),
        "trains": _("Train {name}"),
        "cancellations": _("Cancellation {name}"),
        "possessions": _("Possession {name}"),
        "requests": _("Request {name}"),
        "locomotive_types": _("Locomotive type {name}"),
        "rotations": _("Rotation {name}"),
    }


def label(collection: str, value: Any, *, with_id: bool = False) -> str:
    """`Train 2041`, or `Train 2041 (id t7)` for someone who must find it in a file."""
    id, number, name = (_text(value, field) for field in ("id", "number", "name"))
    shown = number or name or id or "?"
    if with_id and id and id != shown:
        shown = _("{name} (id {id})").format(name=shown, id=id)
    return _nouns()[collection].format(name=shown)


def _text(value: Any, field: str) -> str:
    found = value.get(field) if isinstance(value, dict) else getattr(value, field, None)
    return str(found)[:80] if isinstance(found, str | int) else ""


def explain_misfit(error: Exception, raw: Any, collection: str | None = None) -> str:
    """Reword a decoder's `… - at $.trains[3].calls[2].arrival` so that it names the train and the call.

    `raw` is what was being decoded: one object of `collection`, or else a whole document.
    """
    match = _MISFIT.fullmatch(str(error))
    assert match  # The pattern fits any text.
    steps: list[Any] = [name or int(index) for name, index in _STEP.findall(match["path"] or "")]
    if collection:
        where = [label(collection, raw, with_id=True)]
    elif len(steps) >= 2 and steps[0] in _nouns() and isinstance(steps[1], int):
        collection, position, *steps = steps
        assert collection
        raw = raw[collection][position]
        named = raw if _text(raw, "id") else {"id": _("no. {n} in the list").format(n=position + 1)}
        where = [label(collection, named, with_id=True)]
    else:
        where = [_("The document")]
    if len(steps) >= 2 and steps[0] == "calls":
        call = raw["calls"][steps[1]]
        where.append(_("call {n} at {station}").format(n=steps[1] + 1, station=_text(call, "station") or "?"))
        steps = steps[2:]
    if steps:
        path = ".".join(str(step + 1 if isinstance(step, int) else step) for step in steps)
        where.append(_("field “{field}”").format(field=path))
    return f"{', '.join(where)}: {_plain(match['cause'])}."


def _plain(cause: str) -> str:
    if found := re.fullmatch(r"Object missing required field `(.*)`", cause):
        return _("the field “{field}” is missing").format(field=found[1])
    if found := re.fullmatch(r"Object contains unknown field `(.*)`", cause):
        return _("there is no field “{field}”").format(field=found[1])
    if found := re.fullmatch(r"Invalid enum value (.*)", cause):
        return _("{value} is not one of the allowed values").format(value=found[1])
    if "RFC3339" in cause:
        return _("this is not a date; write YYYY-MM-DD")
    words = {
        "str": _("text"),
        "int": _("a whole number"),
        "float": _("a number"),
        "bool": _("true or false"),
        "array": _("a list"),
        "object": _("an object"),
        "date": _("a date"),
        "null": _("nothing"),
    }

    def reword(types: re.Match[str]) -> str:
        return _(" or ").join(words.get(name, name) for name in types[1].split(" | "))

    return re.sub(r"`([^`]*)`", reword, cause[:1].lower() + cause[1:])
