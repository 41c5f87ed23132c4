"""Any model's rows as lines of JSON that mean the same on SQLite and PostgreSQL."""

import base64
import datetime
import json
from collections.abc import Iterator, Sequence
from typing import IO, Any

from django.db import connection, models
from django.db.migrations.state import StateApps

Table = type[models.Model]

_ROWS_AT_ONCE = 2000
_BYTES_AT_ONCE = 4 << 20


def tables_of(apps: StateApps) -> list[Table]:
    found = apps.get_models(include_auto_created=True)
    return [model for model in found if model._meta.managed and not model._meta.proxy]


def dump(table: Table) -> Iterator[bytes]:
    """The columns' names, and then each row."""
    fields = _fields(table)
    yield _line(list(fields))
    # An uploaded file may be hundreds of megabytes.
    is_heavy = any(isinstance(field, models.BinaryField) for field in fields.values())
    rows = table._base_manager.order_by("pk").values_list(*fields)
    yield from map(_line, rows.iterator(1 if is_heavy else _ROWS_AT_ONCE))


def load(table: Table, file: IO[bytes]) -> None:
    """By plain SQL, as saving a model would stamp its times anew."""
    known, quote = _fields(table), connection.ops.quote_name
    fields = [known[name] for name in json.loads(file.readline())]
    name, columns = quote(table._meta.db_table), ", ".join(quote(field.column) for field in fields)
    insert = f"INSERT INTO {name} ({columns}) VALUES ({', '.join(['%s'] * len(fields))})"
    with connection.cursor() as cursor:
        cursor.execute(f"DELETE FROM {name}")  # A migration may have put rows there.
        while lines := file.readlines(_BYTES_AT_ONCE):
            rows = [zip(fields, json.loads(line), strict=True) for line in lines]
            cursor.executemany(insert, [[_stored(*each) for each in row] for row in rows])


def _fields(table: Table) -> dict[str, Any]:
    fields: Any = table._meta.local_concrete_fields
    return {field.attname: field for field in fields if not field.generated}


def _line(values: Sequence[Any]) -> bytes:
    return json.dumps(values, default=_text, separators=(",", ":")).encode() + b"\n"


def _text(value: Any) -> str:
    """What the field's `to_python` reads back exactly. Django's own encoder drops microseconds."""
    if isinstance(value, bytes | memoryview):
        return base64.b64encode(value).decode()
    return value.isoformat() if isinstance(value, datetime.date | datetime.time) else str(value)


def _stored(field: Any, value: Any) -> Any:
    if value is None and field.null:  # Elsewhere it is JSON's null.
        return None
    return field.get_db_prep_value(field.to_python(value), connection)
