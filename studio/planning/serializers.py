from typing import Annotated, Any

import msgspec
from rest_framework import serializers

from solvers.contract import DEFAULT_TIME_LIMIT, Progress
from studio.api.fields import StructField
from studio.planning.models import Job


class PlannerSerializer(serializers.Serializer[Any]):
    name = serializers.CharField()
    title = serializers.CharField()
    summary = serializers.CharField()
    options_schema = StructField(dict[str, Any])


class NewJobSerializer(serializers.Serializer[Any]):
    planner = serializers.CharField(max_length=100)
    requests = serializers.ListField(
        child=serializers.CharField(trim_whitespace=False),
        required=False,
        help_text="By default, all that wait.",
    )
    options = StructField(dict[str, Any], default=dict)
    time_limit = StructField(Annotated[float, msgspec.Meta(gt=0, le=3600)], default=DEFAULT_TIME_LIMIT)
    seed = serializers.IntegerField(min_value=0, max_value=2**31, default=0)


class JobSerializer(serializers.ModelSerializer[Job]):
    progress = StructField(Progress | None)

    class Meta:
        model = Job
        fields = ["id", "planner", "state", "progress", "failure", "stop_requested", "created_at"]
        read_only_fields = fields
