from typing import Any

from rest_framework import serializers

from studio.accounts.serializers import PersonSerializer
from studio.reviews.models import MergeRequest


class DistrictConsentSerializer(serializers.Serializer[Any]):
    district = serializers.CharField(allow_null=True, help_text="Null for what belongs to no district.")
    name = serializers.CharField()
    accepted_by = PersonSerializer(many=True)
    deciders = PersonSerializer(many=True, help_text="Its engineers. A lead may stand in for them.")


class MergeRequestSerializer(serializers.ModelSerializer[MergeRequest]):
    author = PersonSerializer()
    closed_by = PersonSerializer(allow_null=True)

    class Meta:
        model = MergeRequest
        fields = [
            "id",
            "branch",
            "author",
            "message",
            "archive",
            "state",
            "created_at",
            "closed_by",
            "reason",
        ]
        read_only_fields = fields


class ReviewSerializer(serializers.Serializer[Any]):
    request = MergeRequestSerializer()
    districts = DistrictConsentSerializer(many=True, help_text="Empty unless it is open and merges cleanly.")
    clashes = serializers.BooleanField()
    is_up_to_me = serializers.BooleanField()


class AskSerializer(serializers.Serializer[Any]):
    source_head = serializers.CharField(help_text="From the preview; 409 if it has moved since.")
    message = serializers.CharField(max_length=10_000)
    archive = serializers.BooleanField(default=False, help_text="Archive the branch once it is merged.")


class AcceptanceSerializer(serializers.Serializer[Any]):
    source_head = serializers.CharField(help_text="From the preview; 409 if either head has moved since.")
    target_head = serializers.CharField()


class DeclineSerializer(serializers.Serializer[Any]):
    reason = serializers.CharField(max_length=2000)
