"""The other trains that a train names: in its turnround, its couplings and its connections."""

from collections.abc import Container

from msgspec.structs import replace

from timetables.model import Call, Train


def linked_trains(train: Train) -> list[str]:
    """Their ids, each once."""
    ids = [train.turns_into.train] if train.turns_into else []
    for call in train.calls:
        if call.coupled_to is not None:
            ids.append(call.coupled_to)
        if call.connections:
            ids += [link.train for link in call.connections]
    return ids and list(dict.fromkeys(ids))


def without_links_to(train: Train, gone: Container[str]) -> Train:
    def freed(call: Call) -> Call:
        return replace(
            call,
            coupled_to=None if call.coupled_to and call.coupled_to in gone else call.coupled_to,
            connections=tuple(link for link in call.connections if link.train not in gone),
        )

    if not any(id in gone for id in linked_trains(train)):
        return train
    turn = None if train.turns_into and train.turns_into.train in gone else train.turns_into
    return replace(train, turns_into=turn, calls=tuple(map(freed, train.calls)))
