"""What must reach the outside: a row is written with its cause, and a worker sends it until it arrives."""

import datetime
from collections.abc import Sequence
from typing import Any

from django.db import models, transaction
from django.utils import timezone

# A worker that dies while sending leaves the row due again after this.
_LEASE = datetime.timedelta(minutes=2)
_MOST_AT_ONCE = 200


class Outgoing(models.Model):
    # The seconds to wait after the first failure, the second, and so on. Then it is given up.
    PAUSES: Sequence[int] = (10, 60, 300, 1800, 2 * 3600, 6 * 3600, 12 * 3600)

    # Null once it has arrived or been given up.
    due_at = models.DateTimeField(null=True, db_index=True)
    failures = models.PositiveSmallIntegerField(default=0)

    class Meta:
        abstract = True

    @classmethod
    def due(cls) -> list[int]:
        rows = cls._default_manager.filter(due_at__lte=timezone.now()).order_by("pk")
        return list(rows.values_list("pk", flat=True)[:_MOST_AT_ONCE])

    @classmethod
    def claim(cls, id: int) -> bool:
        """True for only one of the workers that ask."""
        now = timezone.now()
        return bool(cls._default_manager.filter(pk=id, due_at__lte=now).update(due_at=now + _LEASE))

    def note_outcome(self, *, arrived: bool) -> None:
        self.due_at = None
        if not arrived:
            if self.failures < len(self.PAUSES):
                self.due_at = timezone.now() + datetime.timedelta(seconds=self.PAUSES[self.failures])
            self.failures += 1
        type(self)._default_manager.filter(pk=self.pk).update(due_at=self.due_at, failures=self.failures)


def send_soon(task: Any, ids: Sequence[int]) -> None:
    def queue() -> None:
        for id in ids:
            task.apply_async((id,), retry=False)

    # Robust: if the broker is down the rows are still due, and a worker's round finds them.
    transaction.on_commit(queue, robust=True)
