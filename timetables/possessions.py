"""Which possessions a works train may enter."""

from collections.abc import Container, Iterator

from msgspec.structs import replace

from timetables.model import Possession, Train
from timetables.timetable import Timetable


def stood_in_for(timetable: Timetable, possession: Possession) -> Iterator[str]:
    """The id of the possession that it stands instead of, then of the one before that, and so on."""
    seen = set()
    current: Possession | None = possession
    while current and current.instead_of is not None and current.instead_of not in seen:
        seen.add(current.instead_of)
        yield current.instead_of
        current = timetable.possessions.get(current.instead_of)


def may_enter(timetable: Timetable, train: Train, possession: Possession) -> bool:
    """Whether what the possession closes is open to this train. A speed restriction binds it all the same."""
    if not train.possessions:
        return False
    return any(id in train.possessions for id in (possession.id, *stood_in_for(timetable, possession)))


def without_possessions(train: Train, gone: Container[str]) -> Train:
    kept = tuple(id for id in train.possessions if id not in gone)
    return train if kept == train.possessions else replace(train, possessions=kept)
