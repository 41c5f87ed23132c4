from typing import Any

from rest_framework import serializers

from studio.accounts.serializers import PersonSerializer
from studio.api.fields import StructField
from studio.releases.records import StepKind
from studio.reviews.deciding import Acknowledgement
from studio.reviews.models import Act, Comment, Review, Thread
from studio.reviews.showing import Move, SignatureState
from studio.reviews.threads import ThreadPin, ThreadPlace


class DistrictConsentSerializer(serializers.Serializer[Any]):
    district = serializers.CharField(allow_null=True, help_text="Null for what belongs to no district.")
    name = serializers.CharField()
    accepted_by = PersonSerializer(many=True)
    deciders = PersonSerializer(many=True, help_text="Its engineers. A lead may stand in for them.")


class MergeRequestSerializer(serializers.ModelSerializer[Review]):
    author = PersonSerializer()
    closed_by = PersonSerializer(allow_null=True)

    class Meta:
        model = Review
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


class MergeStandingSerializer(serializers.Serializer[Any]):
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


class ReviewSerializer(serializers.ModelSerializer[Review]):
    name = serializers.CharField(source="branch.name")
    author = PersonSerializer()
    closed_by = PersonSerializer(allow_null=True)
    dates = serializers.ListField(child=serializers.DateField(), help_text="Of a variant or daily timetable.")
    release = serializers.IntegerField(source="release.number", allow_null=True, help_text="Its number.")

    class Meta:
        model = Review
        fields = [
            "id",
            "purpose",
            "branch",
            "name",
            "author",
            "message",
            "state",
            "created_at",
            "closed_by",
            "reason",
            "commit",
            "round",
            "first",
            "last",
            "dates",
            "release",
        ]
        read_only_fields = fields


class SignatureSerializer(serializers.Serializer[Any]):
    step = StructField(StepKind)
    name = serializers.CharField()
    state = StructField(SignatureState)
    signed_by = PersonSerializer(many=True)
    deciders = PersonSerializer(many=True)


class ActSerializer(serializers.ModelSerializer[Act]):
    user = PersonSerializer(allow_null=True)
    districts = StructField(list[str | None])

    class Meta:
        model = Act
        fields = ["id", "action", "user", "commit", "round", "districts", "comment", "created_at"]
        read_only_fields = fields


class CommentSerializer(serializers.ModelSerializer[Comment]):
    user = PersonSerializer(read_only=True)
    text = serializers.CharField(max_length=5000)

    class Meta:
        model = Comment
        fields = ["id", "user", "text", "created_at"]


class ThreadSerializer(serializers.ModelSerializer[Thread]):
    pin = StructField(ThreadPin | None)
    resolved_by = PersonSerializer(allow_null=True)
    comments = CommentSerializer(many=True)

    class Meta:
        model = Thread
        fields = ["id", "pin", "resolved_by", "comments"]


class ReviewStandingSerializer(serializers.Serializer[Any]):
    review = ReviewSerializer()
    moves = StructField(list[Move], help_text="What you may do now.")
    signatures = SignatureSerializer(many=True)
    acts = ActSerializer(many=True)
    threads = ThreadSerializer(many=True)


class SubmissionDraftSerializer(serializers.Serializer[Any]):
    commit = serializers.CharField(max_length=64)
    first = serializers.DateField(
        required=False, help_text="By default, the whole period or the variant's dates."
    )
    last = serializers.DateField(required=False)


class SubmissionSerializer(SubmissionDraftSerializer):
    message = serializers.CharField(
        max_length=2000, help_text="Other systems can read it, once it is released."
    )


class SignOffSerializer(serializers.Serializer[Any]):
    fingerprint = serializers.CharField(help_text="From the assessment; 409 if that has changed since.")
    comment = serializers.CharField(max_length=2000, default="", allow_blank=True)


class ApprovalSerializer(SignOffSerializer):
    waiver = serializers.CharField(
        max_length=2000, default="", allow_blank=True, help_text="Why its errors may stay."
    )
    acknowledged = StructField(list[Acknowledgement], default=list)


class NewThreadSerializer(serializers.Serializer[Any]):
    text = serializers.CharField(max_length=5000)
    train = serializers.CharField(max_length=200, default=None, allow_null=True, trim_whitespace=False)
    place = StructField(ThreadPlace, default=None, allow_null=True)


class ThreadChangeSerializer(serializers.Serializer[Any]):
    resolved = serializers.BooleanField()
