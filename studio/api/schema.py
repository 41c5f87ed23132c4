"""Teaches drf-spectacular our error shape and the msgspec types."""

from typing import Any

from drf_spectacular import openapi
from drf_spectacular.authentication import SessionScheme
from drf_spectacular.extensions import OpenApiSerializerFieldExtension

from studio.api.errors import ErrorSerializer
from timetables import codec
from timetables.model import Header

_REFERENCE = "#/components/schemas/{name}"
# Filled as routes are described. A header appears only inside changes, which do not name its type.
_struct_types: list[Any] = [Header]


def struct_schema(type: Any) -> dict[str, Any]:
    if type not in _struct_types:
        _struct_types.append(type)
    return codec.schema_components([type], _REFERENCE)[0][0]


def add_struct_components(result: dict[str, Any], **_: Any) -> dict[str, Any]:
    schemas = result["components"]["schemas"]
    structs = codec.schema_components(_struct_types, _REFERENCE)[1]
    assert not schemas.keys() & structs.keys(), "A serializer and a struct share a name."
    result["components"]["schemas"] = dict(sorted((schemas | structs).items()))
    return result


class AutoSchema(openapi.AutoSchema):
    def _get_response_bodies(self, direction: Any = "response") -> Any:
        error = self._get_response_for_code(ErrorSerializer, "4XX")  # type: ignore[no-untyped-call]
        return {**super()._get_response_bodies(direction), "4XX": error}


class _StructFieldExtension(OpenApiSerializerFieldExtension):  # type: ignore[no-untyped-call]
    target_class = "studio.api.fields.StructField"
    match_subclasses = True

    def map_serializer_field(self, auto_schema: Any, direction: Any) -> dict[str, Any]:
        return struct_schema(self.target.type)


class _SessionScheme(SessionScheme):  # type: ignore[no-untyped-call]
    target_class = "studio.api.authentication.SessionAuthentication"
