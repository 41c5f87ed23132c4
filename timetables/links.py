"""The other trains that a train names: in its turnround, its couplings and its connections."""

from collections.abc import Container

from msgspec.structs import replace

from timetables.call_ids import match_calls
from timetables.model import Train


def linked_trains(train: Train) -> list[str]:
    """Their ids, each once."""
    ids = [train.turns_into.train] if train.turns_into else []
    for call in train.calls:
        if call.coupled_to is not None:
            ids.append(call.coupled_to)
        if call.connections:
            ids += [link.train for link in call.connections]
    return ids and list(dict.fromkeys(ids))


def without_links_to(train: Train, gone: Container[str], former: Train | None = None) -> Train:
    """Where such a link took the place of one in the `former` version, that one comes back."""
    if not any(id in gone for id in linked_trains(train)):
        return train
    former_calls = {n: former.calls[m] for n, m in match_calls(train.calls, former.calls)} if former else {}
    calls = []
    for index, call in enumerate(train.calls):
        if call.coupled_to and call.coupled_to in gone:
            call = replace(call, coupled_to=former_calls[index].coupled_to if index in former_calls else None)
        calls.append(replace(call, connections=tuple(c for c in call.connections if c.train not in gone)))
    turn = train.turns_into
    if turn and turn.train in gone:
        turn = former.turns_into if former else None
    return replace(train, turns_into=turn, calls=tuple(calls))
