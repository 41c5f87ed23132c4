"""Comments on a review."""

import datetime

from django.db import transaction
from msgspec import Struct

from studio.api.errors import Refusal
from studio.projects.announcing import announce
from studio.projects.rights import Access
from studio.reviews import services
from studio.reviews.models import Review, Thread
from studio.reviews.showing import timetables_of
from timetables import codec
from timetables.changes import Key
from timetables.diff.names import Names
from timetables.i18n import gettext as _
from timetables.model import Id
from timetables.times import Time, format_clock

_LONGEST_QUOTE = 200


class ThreadPlace(Struct, frozen=True, forbid_unknown_fields=True):
    """`time` counts from the midnight that starts `date`; with no date, it is on every date."""

    station: Id
    time: Time
    date: datetime.date | None = None


class ThreadPin(Struct, frozen=True):
    train: str | None
    place: ThreadPlace | None
    label: str


@transaction.atomic
def start(access: Access, review: Review, text: str, train: str | None, place: ThreadPlace | None) -> None:
    names, words = Names(*timetables_of(review)), []
    if train is not None:
        if not names.find("trains", train):
            raise Refusal(_("That version has no train with the id “{id}”.").format(id=train))
        words.append(names.label(Key("trains", train)))
    if place is not None:
        if "\0" in place.station or not names.find("stations", place.station):
            raise Refusal(_("There is no station “{name}”.").format(name=place.station))
        words += [names.station(place.station), format_clock(place.time)]
    pin = ThreadPin(train, place, ", ".join(words).replace("\0", "")) if words else None
    reply(access, review.threads.create(pin=codec.to_builtins(pin)), text)


@transaction.atomic
def reply(access: Access, thread: Thread, text: str) -> None:
    thread.comments.create(user=access.user, text=text)
    quote = text if len(text) <= _LONGEST_QUOTE else text[:_LONGEST_QUOTE] + "…"
    services.tell(access, "commented", thread.review, message=quote)


@transaction.atomic
def set_resolved(access: Access, thread: Thread, resolved: bool) -> None:
    thread.resolved_by = access.user if resolved else None
    thread.save()
    announce(access.project)
