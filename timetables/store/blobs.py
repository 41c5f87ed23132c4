"""Model objects as readable JSON blobs, and the process's cache of decoded ones."""

import threading
from collections import OrderedDict
from typing import Any

import msgspec
import pygit2
from pygit2.enums import ObjectType

from timetables import codec
from timetables.errors import NitkaError
from timetables.i18n import gettext as _
from timetables.model import COLLECTIONS
from timetables.naming import explain_misfit
from timetables.store.objects import Batch, StorageError, read_object

_FIELDS = msgspec.json.Decoder(dict[str, msgspec.Raw])
_ITEMS = msgspec.json.Decoder(list[msgspec.Raw])


class BlobCache:
    """Drops what was used longest ago once the blobs' sizes add up to more than `most_bytes`."""

    def __init__(self, most_bytes: int) -> None:
        self._room = most_bytes
        self._entries: OrderedDict[tuple[str, bytes], tuple[Any, int]] = OrderedDict()
        self._lock = threading.Lock()

    def get(self, collection: str, id: bytes) -> Any:
        with self._lock:
            entry = self._entries.get((collection, id))
            if entry is None:
                return None
            self._entries.move_to_end((collection, id))
            return entry[0]

    def put(self, collection: str, id: bytes, value: Any, size: int) -> None:
        with self._lock:
            if (collection, id) not in self._entries:
                self._entries[collection, id] = (value, size)
                self._room -= size
            while self._room < 0:
                self._room += self._entries.popitem(last=False)[1][1]

    def clear(self) -> None:
        with self._lock:
            self._room += sum(size for _value, size in self._entries.values())
            self._entries.clear()


CACHE = BlobCache(most_bytes=96 << 20)


def add_blob(batch: Batch, collection: str, value: Any) -> bytes:
    encoded = codec.encode(value)
    try:
        # History is for ever, so nothing goes in that could not be read back.
        codec.decode(encoded, COLLECTIONS[collection])
    except msgspec.ValidationError as error:
        raise NitkaError(explain_misfit(error, msgspec.json.decode(encoded), collection)) from error
    data = _in_lines(encoded)
    id = batch.add(ObjectType.BLOB, data)
    CACHE.put(collection, id, value, len(data))
    return id


def read_blob(repository: pygit2.Repository, collection: str, id: bytes) -> Any:
    value = CACHE.get(collection, id)
    if value is None:
        data = read_object(repository, id)
        try:
            value = codec.decode(data, COLLECTIONS[collection])
        except (KeyError, msgspec.MsgspecError) as error:
            message = _("Object {id} in the history is not one that this version of Nitka can read.")
            raise StorageError(message.format(id=id.hex())) from error
        CACHE.put(collection, id, value, len(data))
    return value


def _in_lines(encoded: bytes) -> bytes:
    """One field to a line and one call to a line, so that `git log -p` shows what changed."""
    lines = []
    for name, raw in _FIELDS.decode(encoded).items():
        text = bytes(raw)
        if text.startswith(b"[{"):
            text = b"[\n  %s\n ]" % b",\n  ".join(_ITEMS.decode(text))
        lines.append(b' "%s": %s' % (name.encode(), text))
    return b"{\n%s\n}\n" % b",\n".join(lines)
