from typing import Any

from rest_framework import serializers

from studio.api.fields import StructField
from timetables.checks.views import ConflictView, NotChecked, Rule


class AuthorSerializer(serializers.Serializer[Any]):
    name = serializers.CharField()
    username = serializers.CharField()


class CommitSerializer(serializers.Serializer[Any]):
    id = serializers.CharField()
    parents = serializers.ListField(child=serializers.CharField())
    author = AuthorSerializer()
    time = serializers.DateTimeField()
    message = serializers.CharField()


class HistoryQuery(serializers.Serializer[Any]):
    offset = serializers.IntegerField(min_value=0, max_value=10**9, default=0)
    limit = serializers.IntegerField(min_value=1, max_value=500, default=50)


class HistorySerializer(serializers.Serializer[Any]):
    commits = CommitSerializer(many=True)
    more = serializers.BooleanField()


class SinceQuery(serializers.Serializer[Any]):
    since = serializers.CharField(help_text="The commit to compare with.")


class ConflictQuery(serializers.Serializer[Any]):
    date = serializers.DateField(required=False, help_text="Only those seen on this date's graph.")
    line = serializers.CharField(required=False, help_text="Those on this line come first.")
    offset = serializers.IntegerField(min_value=0, default=0)
    limit = serializers.IntegerField(min_value=0, max_value=5000, default=1000)


class ConflictPageSerializer(serializers.Serializer[Any]):
    error_count = serializers.IntegerField()
    warning_count = serializers.IntegerField()
    conflicts = StructField(list[ConflictView])


class UncheckedRuleSerializer(serializers.Serializer[Any]):
    rule = StructField(Rule)
    count = serializers.IntegerField()
    examples = StructField(list[NotChecked])
