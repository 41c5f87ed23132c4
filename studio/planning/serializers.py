import datetime
from typing import Annotated, Any

import msgspec
from drf_spectacular.utils import extend_schema_field
from rest_framework import serializers

from solvers.contract import DEFAULT_TIME_LIMIT, Planner, Progress, Scope, TaskName, Window, task_of
from solvers.repairs.lining_up import MOST_POSSESSIONS
from studio.api.fields import ChangesField, StructField
from studio.api.schema import struct_schema
from studio.planning.models import Job
from studio.planning.queues import notice_for
from timetables.model import Possession, Request


class PlannerSerializer(serializers.Serializer[Any]):
    name = serializers.CharField()
    title = serializers.CharField()
    summary = serializers.CharField()
    task = serializers.SerializerMethodField()
    options_schema = StructField(dict[str, Any])

    @extend_schema_field(struct_schema(TaskName))
    def get_task(self, planner: Planner) -> str:
        return task_of(planner)


class RunSerializer(serializers.Serializer[Any]):
    planner = serializers.CharField(max_length=100)
    options = StructField(dict[str, Any], default=dict)
    time_limit = StructField(Annotated[float, msgspec.Meta(gt=0, le=3600)], default=DEFAULT_TIME_LIMIT)
    seed = serializers.IntegerField(min_value=0, max_value=2**31, default=0)


class NewJobSerializer(RunSerializer):
    requests = serializers.ListField(
        child=serializers.CharField(trim_whitespace=False),
        required=False,
        help_text="By default, all that wait; but none if `trains` or `extra_requests` are given.",
    )
    extra_requests = StructField(
        list[Request],
        required=False,
        help_text="Requests that are not in the working copy. The proposal adds those that get a path.",
    )
    trains = serializers.ListField(
        child=serializers.CharField(trim_whitespace=False), required=False, help_text="Trains to lay again."
    )
    leeway = StructField(
        Scope.__annotations__["leeway"],
        required=False,
        help_text="Seconds either way by which the departures of `trains` may move.",
    )
    window = StructField(
        Window | None, required=False, help_text="The hours outside which the times of `trains` stay."
    )
    dates = StructField(
        tuple[datetime.date, ...],
        required=False,
        allow_null=True,
        help_text="The dates whose conflicts a repair removes. By default, all.",
    )
    trial = ChangesField(
        required=False, help_text="Changes to try out: the planner gets the working copy with them."
    )
    batch = serializers.CharField(
        max_length=100, allow_blank=True, required=False, help_text="Your label for jobs started together."
    )


class JobSerializer(serializers.ModelSerializer[Job]):
    task = StructField(TaskName)
    progress = StructField(Progress | None)
    options = StructField(dict[str, Any])
    notice = serializers.SerializerMethodField(
        help_text="Empty, or a sentence to show: a queued job waits for a queue that no worker serves."
    )

    class Meta:
        model = Job
        fields = [
            *("id", "planner", "task", "basis", "title", "options", "time_limit", "batch", "created_at"),
            *("state", "progress", "seconds", "notice", "failure", "stop_requested"),
        ]
        read_only_fields = fields

    def get_notice(self, job: Job) -> str:
        return notice_for(job)


class PathQuerySerializer(serializers.Serializer[Any]):
    request = StructField(Request, help_text="It need not be in the working copy.")


class _OnDatesSerializer(serializers.Serializer[Any]):
    dates = StructField(
        list[datetime.date],
        default=None,
        allow_null=True,
        help_text="Look only at these dates. By default, at all.",
    )


class StartTimesQuerySerializer(_OnDatesSerializer):
    possessions = StructField(
        Annotated[list[Possession], msgspec.Meta(min_length=1, max_length=200)],
        help_text="They share the first one's length and calendar, and need not be in the working copy.",
    )
    changes = ChangesField(default=list, help_text="What else they need, such as their calendar.")
    hours = StructField(Window, help_text="They must lie wholly within these.")


class LineUpsQuerySerializer(_OnDatesSerializer):
    possessions = serializers.ListField(
        child=serializers.CharField(trim_whitespace=False),
        max_length=MOST_POSSESSIONS,
        required=False,
        help_text="By default, the closures that are nearest to each other.",
    )
