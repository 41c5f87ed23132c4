from typing import Any

import msgspec
from drf_spectacular.utils import extend_schema_field
from rest_framework import serializers

from studio.api.fields import IdField
from studio.api.schema import struct_schema
from studio.imports.models import Import
from studio.imports.reading import ImportPreview
from studio.projects.serializers import ProjectSettingsSerializer
from timetables import codec
from timetables.formats.imported import Choices
from timetables.formats.writing import TABLE_KINDS

_MOST_FILES = 20


class ImportSerializer(serializers.ModelSerializer[Import]):
    project = serializers.IntegerField(source="branch.project_id", allow_null=True)
    files = serializers.SerializerMethodField()
    choices = serializers.SerializerMethodField()
    preview = serializers.SerializerMethodField(help_text="While it is being read again, the last one.")

    class Meta:
        model = Import
        fields = ["id", "project", "branch", "base", "files", "state", "progress", "choices", "preview"]
        read_only_fields = fields

    def get_files(self, job: Import) -> list[str]:
        return list(job.uploads.values_list("name", flat=True))

    @extend_schema_field(struct_schema(Choices))
    def get_choices(self, job: Import) -> Any:
        return msgspec.Raw(bytes(job.choices))

    @extend_schema_field(struct_schema(ImportPreview | None))
    def get_preview(self, job: Import) -> Any:
        return job.preview and msgspec.Raw(bytes(job.preview))


class NewImportSerializer(serializers.Serializer[Any]):
    files = serializers.ListField(
        child=serializers.FileField(max_length=255), min_length=1, max_length=_MOST_FILES
    )
    branch = IdField(default=None, help_text="What to lay them into. Without it, they make a new project.")
    choices = serializers.CharField(default="{}", help_text="`Choices`, as JSON.")

    def validate_choices(self, text: str) -> Choices:
        try:
            return codec.decode(text, Choices)
        except (msgspec.MsgspecError, RecursionError) as error:
            raise serializers.ValidationError(str(error)) from error


class LandingSerializer(ProjectSettingsSerializer):
    """`name` is that of the new project or branch. The rest is for a new project."""


class LandedSerializer(serializers.Serializer[Any]):
    project = serializers.IntegerField(source="project_id")
    branch = serializers.IntegerField(source="pk")


class TemplateQuery(serializers.Serializer[Any]):
    table = serializers.ChoiceField(TABLE_KINDS)
    format = serializers.ChoiceField(["xlsx", "csv"], default="xlsx")
