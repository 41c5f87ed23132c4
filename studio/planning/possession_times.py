"""Quick estimates for placing possessions. Real repairs of the best are jobs with a `trial`."""

import datetime
from typing import Annotated, Any

from drf_spectacular.utils import extend_schema
from msgspec import Meta
from rest_framework import serializers
from rest_framework.request import Request
from rest_framework.response import Response

from solvers.contract import Window
from solvers.repairs.lining_up import MOST_POSSESSIONS, LineUps, line_ups
from solvers.repairs.start_times import StartTimes, start_times
from studio.api.fields import ChangesField, StructField, parsed
from studio.api.schema import struct_schema
from studio.editing import services as editing
from studio.planning.services import tried
from studio.projects.base_views import OnBranchView
from studio.projects.rights import Right
from timetables.changes import Change
from timetables.model import Possession


class _OnDatesSerializer(serializers.Serializer[Any]):
    dates = StructField(
        list[datetime.date],
        default=None,
        allow_null=True,
        help_text="Look only at these dates. By default, at all.",
    )


class StartTimesQuerySerializer(_OnDatesSerializer):
    possessions = StructField(
        Annotated[list[Possession], Meta(min_length=1, max_length=200)],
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


class StartTimesView(OnBranchView):
    right_to_write = Right.VIEW

    @extend_schema(request=StartTimesQuerySerializer, responses={200: struct_schema(StartTimes)})
    def post(self, request: Request) -> Response:
        """The estimated harm of each time at which the possession could start. Nothing is stored."""
        query = parsed(StartTimesQuerySerializer, request.data)
        possessions = query["possessions"]
        changes = [*query["changes"], *(Change("possessions", each.id, None, each) for each in possessions)]
        timetable = tried(editing.current(self.access, self.branch).draft.snapshot.timetable, changes)
        return Response(start_times(timetable, possessions, query["hours"], query["dates"]))


class LineUpsView(OnBranchView):
    right_to_write = Right.VIEW

    @extend_schema(request=LineUpsQuerySerializer, responses={200: struct_schema(LineUps)})
    def post(self, request: Request) -> Response:
        """Ways to put the possessions in one traffic break. Nothing is stored."""
        query = parsed(LineUpsQuerySerializer, request.data)
        timetable = editing.current(self.access, self.branch).draft.snapshot.timetable
        return Response(line_ups(timetable, query.get("possessions"), query["dates"]))
