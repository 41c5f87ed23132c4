from typing import Annotated

from msgspec import Meta, Struct


class Options(Struct, frozen=True, forbid_unknown_fields=True):
    cancel_passenger: bool = False
    warnings: bool = True
    any_track: bool = False
    slowing: Annotated[float, Meta(ge=0, le=120)] = 15
    effort: Annotated[float, Meta(ge=0, le=1000)] = 1
