"""Ids that are the same whenever the same file is read."""

import hashlib

_LONGEST = 120


def digest(text: str, length: int) -> str:
    return hashlib.sha256(text.encode()).hexdigest()[:length]


class Ids:
    """Hands out the ids of one list: the wanted text itself, unless it is too long or taken."""

    def __init__(self) -> None:
        self._uses: dict[str, int] = {}

    def new(self, wanted: str) -> str:
        if len(wanted) > _LONGEST:
            wanted = f"{wanted[:40]}-{digest(wanted, 12)}"
        id = wanted
        while id in self._uses:
            self._uses[wanted] += 1
            id = f"{wanted}.{self._uses[wanted]}"
        self._uses[id] = 1
        return id
