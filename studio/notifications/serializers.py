from typing import Any

from rest_framework import serializers

from studio.accounts.serializers import PersonSerializer
from studio.api.fields import IdField
from studio.notifications.models import Notification


class NotificationSerializer(serializers.ModelSerializer[Notification]):
    by = PersonSerializer(source="entry.user")
    project_name = serializers.CharField(source="entry.project.name")
    created_at = serializers.DateTimeField(source="entry.created_at")
    message = serializers.CharField()

    class Meta:
        model = Notification
        fields = ["id", "by", "project_name", "created_at", "message", "path", "is_read"]
        read_only_fields = fields


class NotificationListSerializer(serializers.Serializer[Any]):
    unread = serializers.IntegerField()
    latest = NotificationSerializer(many=True)


class ReadSerializer(serializers.Serializer[Any]):
    up_to = IdField(help_text="The newest one that you were shown.")
    path = serializers.CharField(
        max_length=200, required=False, help_text="Only those that lead to this page."
    )
