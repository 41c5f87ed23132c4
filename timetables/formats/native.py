"""The `nitka/1` JSON document."""

import json
import re
from collections import Counter
from collections.abc import Iterator
from typing import Any

import msgspec
from msgspec import inspect

from timetables import codec
from timetables.errors import NitkaError
from timetables.formats.imported import Imported, Remark
from timetables.i18n import gettext as _
from timetables.model import LISTS, Document
from timetables.naming import explain_misfit
from timetables.timetable import Timetable
from timetables.validation import validate

_UNKNOWN = "unknown_fields"
_TEXT_OR_CONSTANT = re.compile(r'"(?:[^"\\]|\\.)*+"|(NaN|-?Infinity)')


def read(data: bytes) -> Imported:
    """A valid timetable, or a `NitkaError` that names the object and the cause."""
    unknown: Counter[str] = Counter()
    try:
        document = codec.decode(data, Document)
    except (ValueError, msgspec.MsgspecError, RecursionError):
        document = _read_slowly(data, unknown)
    timetable = Timetable.from_document(document)
    validate(timetable)
    message = _("The field “{field}” is unknown, so it is kept but has no effect. Times found: {n}.")
    return Imported(
        timetable, tuple(Remark("note", message.format(field=field, n=n)) for field, n in unknown.items())
    )


def _read_slowly(data: bytes, unknown: Counter[str]) -> Document:
    """Takes byte-order marks, UTF-16 and unknown fields, and can say where a fault is."""
    try:
        # Through msgspec as well: the standard parser lets NaN and half a surrogate pair in.
        raw = msgspec.json.decode(json.dumps(_parsed(data), allow_nan=False))
    except json.JSONDecodeError as error:
        raise NitkaError(
            _("The file is not valid JSON: {cause} at line {line}, column {column}.").format(
                cause=error.msg.removesuffix(" at"), line=error.lineno, column=error.colno
            )
        ) from error
    except UnicodeDecodeError as error:
        raise NitkaError(
            _("The file is not UTF-8 text (see byte {n}). Save it as UTF-8.").format(n=error.start + 1)
        ) from error
    except (ValueError, msgspec.DecodeError, RecursionError) as error:
        raise NitkaError(_("The file is not valid JSON: {cause}.").format(cause=error)) from error
    if not isinstance(raw, dict) or raw.get("format") != "nitka/1":
        raise NitkaError(_("The file is not a Nitka timetable: its “format” must be “nitka/1”."))
    for record, known, path in _records(raw, inspect.type_info(Document)):
        if aside := {name: record.pop(name) for name in list(record) if name not in known}:
            record[_UNKNOWN] = aside
            unknown.update(path + name for name in aside)
    try:
        return codec.from_builtins(raw, Document)
    except msgspec.ValidationError as error:
        raise NitkaError(explain_misfit(error, raw)) from error


def _parsed(data: bytes) -> Any:
    text = data.decode(json.detect_encoding(data))

    def number(written: str) -> int | float:
        """Some programs write every number with a point, so `120.0` is a whole number."""
        value = float(written)
        return int(value) if value.is_integer() and abs(value) < 2**53 else value

    def refuse(constant: str) -> None:
        position = next((found.start() for found in _TEXT_OR_CONSTANT.finditer(text) if found[1]), 0)
        raise json.JSONDecodeError(_("{value} is not a number").format(value=constant), text, position)

    return json.loads(text, parse_float=number, parse_constant=refuse)


def _records(raw: Any, shape: inspect.Type, path: str = "") -> Iterator[tuple[dict[str, Any], set[str], str]]:
    """Each JSON object that stands for a model object: itself, the fields it may have, and its path."""
    if isinstance(shape, inspect.UnionType):
        for option in shape.types:
            yield from _records(raw, option, path)
    elif isinstance(shape, inspect.VarTupleType) and isinstance(raw, list):
        for item in raw:
            yield from _records(item, shape.item_type, path)
    elif isinstance(shape, inspect.DictType) and isinstance(raw, dict):
        for item in raw.values():
            yield from _records(item, shape.value_type, path)
    elif isinstance(shape, inspect.StructType) and isinstance(raw, dict):
        fields = {field.encode_name: field.type for field in shape.fields}
        for name, value in raw.items():
            if name in fields and isinstance(value, dict | list):
                yield from _records(value, fields[name], f"{path}{name}.")
        yield raw, set(fields), path


def write(timetable: Timetable) -> bytes:
    """One object to a line, so that the file can be read, searched and compared."""
    encoded = codec.encode(timetable.to_document())
    raw = msgspec.json.decode(encoded)
    if _UNKNOWN.encode() in encoded:
        for record, known, _path in _records(raw, inspect.type_info(Document)):
            # Under a known name it would gain an effect that nobody had checked.
            record.update(item for item in record.pop(_UNKNOWN, {}).items() if item[0] not in known)
    fields = []
    for name, value in raw.items():
        if name in LISTS:
            rows = ",\n".join(f"  {_dump(item)}" for item in value)
            fields.append(f" {_dump(name)}: [\n{rows}\n ]")
        else:
            fields.append(f" {_dump(name)}: {_dump(value)}")
    return ("{\n" + ",\n".join(fields) + "\n}\n").encode()


def _dump(value: Any) -> str:
    return json.dumps(value, ensure_ascii=False)
