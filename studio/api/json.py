"""JSON through msgspec, so that model objects go out as they are and large timetables go out fast."""

from collections.abc import Mapping
from typing import IO, Any

import msgspec
from django.conf import settings
from rest_framework import parsers, renderers
from rest_framework.exceptions import ParseError

from studio.api.errors import too_large
from timetables import codec
from timetables.i18n import gettext as _


class Renderer(renderers.BaseRenderer):
    media_type = "application/json"
    format = "json"
    charset = None

    def render(
        self,
        data: Any,
        accepted_media_type: str | None = None,
        renderer_context: Mapping[str, Any] | None = None,
    ) -> bytes:
        return b"" if data is None else codec.encode(data)


class Parser(parsers.BaseParser):
    media_type = "application/json"

    def parse(
        self, stream: IO[Any], media_type: str | None = None, parser_context: Mapping[str, Any] | None = None
    ) -> Any:
        try:
            return msgspec.json.decode(read_upload(stream))
        except (msgspec.DecodeError, ValueError, RecursionError) as error:
            raise ParseError(_("The request is not valid JSON: {cause}.").format(cause=error)) from error


def read_upload(stream: IO[bytes]) -> bytes:
    data = stream.read(settings.NITKA_LARGEST_UPLOAD + 1)
    if len(data) > settings.NITKA_LARGEST_UPLOAD:
        raise too_large()
    return data
