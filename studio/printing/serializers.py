from typing import Any

from rest_framework import serializers

from studio.api.fields import StructField
from timetables.sheets import FORMATS, SheetOrder


class PreviewOrderSerializer(serializers.Serializer[Any]):
    order = StructField(SheetOrder)
    commit = serializers.CharField(required=False, help_text="Left out, your working copy is printed.")


class FileOrderSerializer(PreviewOrderSerializer):
    format = serializers.ChoiceField(FORMATS)


class SheetPreviewSerializer(serializers.Serializer[Any]):
    pages = serializers.IntegerField()
    first_page = serializers.CharField(help_text="As SVG.")
