"""The routes that a token opens."""

from django.http import HttpResponse
from drf_spectacular.types import OpenApiTypes
from drf_spectacular.utils import OpenApiParameter
from rest_framework.request import Request
from rest_framework.response import Response

from studio.api.fields import parsed
from studio.api.files import ExportQuery, export_responses
from studio.downstream import answers, reading
from studio.downstream.base_views import PublishedView, published
from studio.downstream.serializers import (
    BoardQuery,
    DatePath,
    DifferencesQuery,
    FeedQuery,
    JourneysQuery,
    PageQuery,
)
from studio.releases import downloads, summaries
from studio.releases.serializers import DownloadQuery

_DATE = OpenApiParameter("date", OpenApiTypes.DATE, OpenApiParameter.PATH)


class ProjectView(PublishedView):
    @published("project", answers.PublishedProject)
    def get(self, request: Request) -> Response:
        """The token's project, and the dates on which it has a timetable in force."""
        return Response(reading.project(self.register))


class _DayView(PublishedView):
    def day(self, date: str, *, by_the_clock: bool = False) -> reading.Day:
        return reading.Day(self.register, **parsed(DatePath, {"date": date}), by_the_clock=by_the_clock)


class JourneysView(_DayView):
    @published("journeys", answers.JourneyPage, _DATE, JourneysQuery)
    def get(self, request: Request, date: str) -> Response:
        """The timetable in force: every journey of this service date, cancelled ones too."""
        return Response(self.day(date).journeys(**parsed(JourneysQuery, request.query_params)))


class JourneyView(_DayView):
    @published("journey", answers.OneJourney, _DATE)
    def get(self, request: Request, date: str, train: str) -> Response:
        """One train's journey of this service date, or what runs in its place."""
        return Response(self.day(date).journey(train))


class StationsView(_DayView):
    @published("stations", answers.StationPage, _DATE, PageQuery)
    def get(self, request: Request, date: str) -> Response:
        return Response(self.day(date).stations(**parsed(PageQuery, request.query_params)))


class BoardView(_DayView):
    @published("board", answers.BoardPage, _DATE, BoardQuery)
    def get(self, request: Request, date: str, station: str) -> Response:
        """The trains at a station from 00:00 to 24:00 of this date, whatever their service dates."""
        return Response(
            self.day(date, by_the_clock=True).board(station, **parsed(BoardQuery, request.query_params))
        )


class PossessionsView(_DayView):
    @published("possessions", answers.PossessionPage, _DATE, PageQuery)
    def get(self, request: Request, date: str) -> Response:
        """Those that hold at any time of this date."""
        return Response(
            self.day(date, by_the_clock=True).possessions(**parsed(PageQuery, request.query_params))
        )


class InForceDownloadView(PublishedView):
    @published("download", export_responses(), DownloadQuery)
    def get(self, request: Request) -> HttpResponse:
        """Everything that is in force, as one file. See the header `Nitka-Consistent`."""
        return downloads.in_force(self.register, **parsed(DownloadQuery, request.query_params))


class ReleasesView(PublishedView):
    @published("releases", answers.ReleasePage, PageQuery)
    def get(self, request: Request) -> Response:
        """The newest first."""
        return Response(reading.releases(self.register, **parsed(PageQuery, request.query_params)))


class ReleaseView(PublishedView):
    @published("release", summaries.ReleaseSummary)
    def get(self, request: Request, number: int) -> Response:
        return Response(summaries.summary(self.register, self.register.find(number)))


class DifferencesView(PublishedView):
    @published("differences", answers.DifferencePage, DifferencesQuery)
    def get(self, request: Request, number: int) -> Response:
        """What turns the release `since` into this one."""
        return Response(
            reading.differences(self.register, number, **parsed(DifferencesQuery, request.query_params))
        )


class ReleaseDownloadView(PublishedView):
    @published("release_download", export_responses(), ExportQuery)
    def get(self, request: Request, number: int) -> HttpResponse:
        """One release as a file; a variant with the releases that it was laid on."""
        return downloads.of_release(
            self.register, self.register.find(number), **parsed(ExportQuery, request.query_params)
        )


class FeedView(PublishedView):
    @published("feed", answers.FeedPage, FeedQuery)
    def get(self, request: Request) -> Response:
        """Every approval and withdrawal, oldest first."""
        return Response(reading.feed(self.register, **parsed(FeedQuery, request.query_params)))
