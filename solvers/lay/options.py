from typing import Annotated

from msgspec import Meta, Struct


class Options(Struct, frozen=True, forbid_unknown_fields=True):
    stop_cost: Annotated[float, Meta(ge=0, le=60)] = 0
    evenness: Annotated[float, Meta(ge=0, le=10)] = 0
    effort: Annotated[float, Meta(ge=0, le=1000)] = 1
