"""Model objects to and from JSON, with times written as `HH:MM`."""

from typing import Any, TypeVar

import msgspec

from timetables.i18n import gettext as _
from timetables.times import Time, format_time, parse_time

T = TypeVar("T")

# A large file has a million times but few different ones. A plain dict is quicker than `lru_cache` here.
_known_times: dict[str, Time] = {}
_MOST_KNOWN_TIMES = 1 << 18


def _read_time(_type: type, value: Any) -> Time:
    try:
        return _known_times[value]
    except (KeyError, TypeError):
        if type(value) is not str:
            raise ValueError(_("a time is text such as “07:05”")) from None
    if len(_known_times) >= _MOST_KNOWN_TIMES:
        _known_times.clear()
    time = _known_times[value] = parse_time(value)
    return time


def _write_time(value: Any) -> str:
    if isinstance(value, Time):
        return format_time(value)
    raise NotImplementedError(type(value))


def _time_schema(_type: type) -> dict[str, Any]:
    return {"type": "string", "pattern": "^-?[0-9]{1,4}:[0-5][0-9](:[0-5][0-9])?$"}


def decode(data: bytes | str, type: type[T]) -> T:
    return msgspec.json.decode(data, type=type, dec_hook=_read_time)


def encode(value: Any) -> bytes:
    return msgspec.json.encode(value, enc_hook=_write_time)


def from_builtins(value: Any, type: type[T]) -> T:
    return msgspec.convert(value, type, str_keys=True, dec_hook=_read_time)


def to_builtins(value: Any) -> Any:
    """Dicts, lists, strings and numbers, exactly as `json.loads` would give them."""
    return msgspec.json.decode(encode(value))


def json_schema(type: Any) -> dict[str, Any]:
    return msgspec.json.schema(type, schema_hook=_time_schema)


def schema_components(
    types: list[Any], ref_template: str
) -> tuple[tuple[dict[str, Any], ...], dict[str, Any]]:
    return msgspec.json.schema_components(types, schema_hook=_time_schema, ref_template=ref_template)
