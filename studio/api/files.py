"""Answers that are files."""

from typing import Any

from django.http import HttpResponse
from django.utils.http import content_disposition_header
from drf_spectacular.types import OpenApiTypes
from msgspec import Struct
from rest_framework import serializers

from studio.api.schema import struct_schema
from timetables import codec, formats
from timetables.formats.imported import Remark
from timetables.formats.writing import FILE_TYPES, TABLE_KINDS, Format, TableKind, with_agency
from timetables.model import Document
from timetables.timetable import Timetable


class ExportReport(Struct, frozen=True):
    remarks: tuple[Remark, ...]


class ExportQuery(serializers.Serializer[Any]):
    format = serializers.ChoiceField(list(FILE_TYPES), default="json")
    table = serializers.ChoiceField(
        TABLE_KINDS, default="calls", help_text="Of `csv`; `grid` also for `xlsx`."
    )
    agency = serializers.CharField(
        max_length=200, required=False, help_text="For `gtfs`, if the timetable has none."
    )
    agency_url = serializers.URLField(max_length=500, required=False)
    report = serializers.BooleanField(default=False, help_text="Instead of the file, say what it leaves out.")


def export_responses() -> dict[Any, Any]:
    files = {(200, type.media_type): OpenApiTypes.BINARY for type in FILE_TYPES.values()}
    either = {"anyOf": [struct_schema(Document), struct_schema(ExportReport)]}
    return {**files, (200, "application/json"): either}


def attachment(data: bytes, name: str, format: Format) -> HttpResponse:
    suffix, media_type = FILE_TYPES[format]
    disposition = content_disposition_header(True, " ".join(name.replace("/", "-").split()) + suffix)
    return HttpResponse(data, content_type=media_type, headers={"Content-Disposition": disposition})


def exported(
    timetable: Timetable,
    name: str,
    format: Format,
    table: TableKind,
    report: bool,
    agency: str | None = None,
    agency_url: str | None = None,
) -> HttpResponse:
    """Takes what `ExportQuery` gives."""
    result = formats.export(with_agency(timetable, agency, agency_url), format, table)
    if report:
        return HttpResponse(codec.encode(ExportReport(result.remarks)), content_type="application/json")
    return attachment(result.data, name, format)
