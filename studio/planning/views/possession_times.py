"""Quick estimates for placing possessions. Real repairs of the best are jobs with a `trial`."""

from drf_spectacular.utils import extend_schema
from rest_framework.request import Request
from rest_framework.response import Response

from solvers.repairs.lining_up import LineUps, line_ups
from solvers.repairs.start_times import StartTimes, start_times
from studio.api.fields import parsed
from studio.api.schema import struct_schema
from studio.editing import services as editing
from studio.planning.serializers import LineUpsQuerySerializer, StartTimesQuerySerializer
from studio.planning.services import tried
from studio.projects.base_views import OnBranchView
from studio.projects.rights import Right
from timetables.changes import Change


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
