"""The planners, and their jobs."""

from typing import Any

from django.shortcuts import get_object_or_404
from drf_spectacular.utils import extend_schema
from rest_framework.request import Request
from rest_framework.response import Response

from solvers.contract import schemas
from solvers.verifying import Proposal
from studio.accounts.base_views import SignedInView
from studio.api.errors import Missing
from studio.api.fields import parsed
from studio.api.schema import struct_schema
from studio.planning import services
from studio.planning.models import Job
from studio.planning.serializers import JobSerializer, NewJobSerializer, PlannerSerializer
from studio.projects.base_views import OnBranchView
from timetables.i18n import gettext as _


class PlannersView(SignedInView):
    @extend_schema(responses=PlannerSerializer(many=True))
    def get(self, request: Request) -> Response:
        return Response(PlannerSerializer(services.offer_planners(), many=True).data)


class ContractSchemaView(SignedInView):
    @extend_schema(responses={200: struct_schema(dict[str, Any])})
    def get(self, request: Request, message: str) -> Response:
        """The JSON Schema of a message of the planner contract: problem, progress, result or event."""
        if (schema := schemas().get(message)) is None:
            raise Missing(_("There is nothing at this address."))
        return Response(schema)


class JobsView(OnBranchView):
    @extend_schema(responses=JobSerializer(many=True))
    def get(self, request: Request) -> Response:
        """Your jobs on this branch, newest first."""
        services.recover_lost_jobs()
        return Response(JobSerializer(services.jobs_of(self.access, self.branch), many=True).data)

    @extend_schema(request=NewJobSerializer, responses={201: JobSerializer})
    def post(self, request: Request) -> Response:
        """Run a planner on your working copy."""
        job = services.start(self.access, self.branch, **parsed(NewJobSerializer, request.data))
        return Response(JobSerializer(job).data, 201)


class _OneJobView(OnBranchView):
    def job(self, job_id: int) -> Job:
        return get_object_or_404(services.jobs_of(self.access, self.branch), pk=job_id)


class JobView(_OneJobView):
    @extend_schema(responses=JobSerializer)
    def get(self, request: Request, job_id: int) -> Response:
        services.recover_lost_jobs()
        return Response(JobSerializer(self.job(job_id)).data)

    @extend_schema(responses={204: None})
    def delete(self, request: Request, job_id: int) -> Response:
        """Forget the job and its proposal, stopping it if it still runs."""
        self.job(job_id).delete()
        return Response(status=204)


class StopView(_OneJobView):
    @extend_schema(request=None, responses=JobSerializer)
    def post(self, request: Request, job_id: int) -> Response:
        """End the job early, keeping its best result so far."""
        job = self.job(job_id)
        services.stop(job)
        return Response(JobSerializer(job).data)


class ProposalView(_OneJobView):
    @extend_schema(responses={200: struct_schema(Proposal)})
    def get(self, request: Request, job_id: int) -> Response:
        """The verified result. To accept it, send its `changes`, or some of them, as an edit."""
        return Response(services.proposal_of(self.job(job_id)))
