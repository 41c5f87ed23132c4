from typing import Any

from rest_framework import serializers


class ReleaseWithdrawalSerializer(serializers.Serializer[Any]):
    reason = serializers.CharField(max_length=2000, help_text="Other systems can read it.")


class DownloadQuery(serializers.Serializer[Any]):
    first = serializers.DateField(required=False, help_text="The first service date. By default, all.")
    last = serializers.DateField(required=False)
