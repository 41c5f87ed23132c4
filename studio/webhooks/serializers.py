from typing import Any

from rest_framework import serializers

from studio.api.fields import IdField
from studio.webhooks.models import AllowedTarget, Attempt, Delivery, Webhook


class AllowedTargetSerializer(serializers.ModelSerializer[AllowedTarget]):
    origin = serializers.CharField(
        max_length=280, help_text="Such as https://example.org or http://10.1.2.3:8080."
    )
    is_internal = serializers.BooleanField(default=False, help_text="It may be at a private address.")

    class Meta:
        model = AllowedTarget
        fields = ["id", "origin", "is_internal"]


class WebhookSerializer(serializers.ModelSerializer[Webhook]):
    class Meta:
        model = Webhook
        fields = ["id", "url", "created_at"]


class AddedWebhookSerializer(serializers.ModelSerializer[Webhook]):
    class Meta:
        model = Webhook
        fields = ["id", "url", "created_at", "secret"]


class AttemptSerializer(serializers.ModelSerializer[Attempt]):
    class Meta:
        model = Attempt
        fields = ["created_at", "status", "failure", "milliseconds"]
        read_only_fields = fields


class DeliverySerializer(serializers.ModelSerializer[Delivery]):
    attempts = AttemptSerializer(many=True)

    class Meta:
        model = Delivery
        fields = [
            "id",
            "message_id",
            "type",
            "release",
            "body",
            "has_arrived",
            "due_at",
            "created_at",
            "attempts",
        ]
        read_only_fields = fields


class DeliveriesQuery(serializers.Serializer[Any]):
    before = IdField(required=False, help_text="A delivery's id.")
    limit = serializers.IntegerField(min_value=1, max_value=500, default=50)
