from typing import Any

from rest_framework import serializers

from studio.api.fields import ChangesField, StructField
from studio.projects.limits import Obstacle
from timetables.checks.views import ConflictView, NotChecked, Rule
from timetables.diff import Difference
from timetables.merge import Clash, Resolution
from timetables.model import Category, Period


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
    all_branches = serializers.BooleanField(
        default=False, help_text="Also every branch that is not archived."
    )
    author = serializers.CharField(required=False, help_text="A user name.")
    train = serializers.CharField(required=False, trim_whitespace=False, help_text="A train's id.")


class HistorySerializer(serializers.Serializer[Any]):
    commits = CommitSerializer(many=True)
    more = serializers.BooleanField()
    foundations = serializers.ListField(
        child=serializers.CharField(),
        help_text="Parents of these commits that a variant inherits, and its history leaves out.",
    )


class SinceQuery(serializers.Serializer[Any]):
    since = serializers.CharField(help_text="The commit to compare with.")


class OpeningQuery(serializers.Serializer[Any]):
    most_trains = serializers.IntegerField(min_value=0, default=0)


class ExcerptSerializer(serializers.Serializer[Any]):
    stations = StructField(list[str], required=False)
    ids = StructField(list[str], required=False, help_text="Unknown ones are passed over.")


class TrainQuery(serializers.Serializer[Any]):
    train = serializers.CharField(trim_whitespace=False, help_text="A train's id.")


class LastChangeSerializer(serializers.Serializer[Any]):
    call = serializers.CharField()
    commit = CommitSerializer()


class ConflictQuery(serializers.Serializer[Any]):
    date = serializers.DateField(required=False, help_text="Only those seen on this date's graph.")
    line = serializers.CharField(required=False, help_text="Those on this line come first.")
    elsewhere = serializers.IntegerField(
        min_value=0,
        max_value=5000,
        required=False,
        help_text="List at most so many off the `line`, besides those of your changed trains.",
    )
    offset = serializers.IntegerField(min_value=0, max_value=2**31, default=0)
    limit = serializers.IntegerField(min_value=0, max_value=5000, default=1000)


class ConflictPageSerializer(serializers.Serializer[Any]):
    error_count = serializers.IntegerField()
    warning_count = serializers.IntegerField()
    conflicts = StructField(list[ConflictView])


class UncheckedRuleSerializer(serializers.Serializer[Any]):
    rule = StructField(Rule)
    count = serializers.IntegerField()
    examples = StructField(list[NotChecked])


class OutlineSerializer(serializers.Serializer[Any]):
    period = StructField(Period)
    districts = serializers.ListField(child=serializers.CharField())
    categories = StructField(list[Category])
    train_count = serializers.IntegerField()
    waiting_count = serializers.IntegerField(help_text="Requests with no path.")
    error_count = serializers.IntegerField()


class NewPeriodSerializer(serializers.Serializer[Any]):
    first = serializers.DateField()
    last = serializers.DateField()


class NewBranchSerializer(serializers.Serializer[Any]):
    name = serializers.CharField(max_length=100)
    commit = serializers.CharField(required=False, help_text="Where it starts. By default, the trunk's head.")
    trunk = serializers.IntegerField(
        min_value=1,
        max_value=2**62,
        required=False,
        help_text="By default, that of the timetable in which `commit` was made, or the normative one.",
    )


class BranchChangeSerializer(serializers.Serializer[Any]):
    name = serializers.CharField(max_length=100, required=False)
    archived = serializers.BooleanField(required=False)


class StandingSerializer(serializers.Serializer[Any]):
    branch = serializers.IntegerField()
    ahead = serializers.IntegerField(help_text="Commits that its trunk lacks.")
    behind = serializers.IntegerField(help_text="Commits of its trunk that it lacks.")


class _Choices(serializers.Serializer[Any]):
    resolutions = StructField(
        dict[str, Resolution], default=dict, help_text="By clash id. `theirs` is the branch that is changed."
    )


class _Previewed(serializers.Serializer[Any]):
    target_head = serializers.CharField(help_text="From the preview; 409 if it has moved since.")
    message = serializers.CharField(max_length=10_000)


class MergeQuestionSerializer(_Choices):
    source_branch = serializers.IntegerField()


class NewMergeSerializer(MergeQuestionSerializer, _Previewed):
    source_head = serializers.CharField()
    archive = serializers.BooleanField(default=False, help_text="Archive the source afterwards.")


class RevertQuestionSerializer(_Choices):
    commit = serializers.CharField()


class NewRevertSerializer(RevertQuestionSerializer, _Previewed):
    pass


class PreviewSerializer(serializers.Serializer[Any]):
    target_head = serializers.CharField()
    source_head = serializers.CharField(allow_null=True)
    clashes = StructField(list[Clash], help_text="While there are any, the lists below are empty.")
    changes = ChangesField()
    differences = StructField(list[Difference])
    new_conflict_count = serializers.IntegerField()
    new_conflicts = StructField(
        list[ConflictView], help_text="Those that neither side has alone; the first 500."
    )
    carried_conflict_count = serializers.IntegerField()
    carried_conflicts = StructField(
        list[ConflictView], help_text="Those that the source already has; the first 500."
    )
    obstacles = StructField(list[Obstacle], help_text="Why you may not land it yourself.")
