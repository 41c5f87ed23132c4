from typing import Any

from rest_framework import serializers

from studio.api.files import ExportQuery


class ReleaseWithdrawalSerializer(serializers.Serializer[Any]):
    reason = serializers.CharField(max_length=2000, help_text="Other systems can read it.")


class DownloadQuery(ExportQuery):
    first = serializers.DateField(required=False, help_text="The first service date. By default, all.")
    last = serializers.DateField(required=False)
