from django.shortcuts import get_object_or_404
from drf_spectacular.utils import extend_schema
from rest_framework.request import Request
from rest_framework.response import Response

from studio.api.fields import parsed
from studio.api.schema import struct_schema
from studio.editing import services as editing
from studio.planning.serializers import JobSerializer
from studio.projects.base_views import InProjectView, OnBranchView
from studio.projects.rights import Right
from studio.variants import catching_up, inheritance, services
from studio.variants.family import Family
from studio.variants.serializers import (
    InheritanceQuery,
    InheritanceSerializer,
    NewVariantSerializer,
    StaleRepairSerializer,
    TakeInSerializer,
    VariantChangeSerializer,
    VariantSerializer,
)
from studio.variants.sharing import SharedDates, shared_dates


class _FamilyView(InProjectView):
    right_to_write = Right.EDIT

    def shown(self, id: int, status: int = 200) -> Response:
        family = Family(self.access.project)
        return Response(VariantSerializer(family.variants[id], context={"family": family}).data, status)


class VariantsView(_FamilyView):
    @extend_schema(responses=VariantSerializer(many=True))
    def get(self, request: Request) -> Response:
        """The project's variant and daily timetables, parents before their children."""
        family = Family(self.access.project)
        services.recover_lost_updates(family)
        return Response([VariantSerializer(each, context={"family": family}).data for each in family])

    @extend_schema(request=NewVariantSerializer, responses={201: VariantSerializer})
    def post(self, request: Request) -> Response:
        return self.shown(services.create(self.access, **parsed(NewVariantSerializer, request.data)).pk, 201)


class VariantView(_FamilyView):
    @extend_schema(request=VariantChangeSerializer, responses=VariantSerializer)
    def patch(self, request: Request, variant_id: int) -> Response:
        """Rename it, change its dates or its owner, archive it or bring it back."""
        services.change(self.access, variant_id, **parsed(VariantChangeSerializer, request.data))
        return self.shown(variant_id)


class UpdateView(_FamilyView):
    @extend_schema(responses={200: struct_schema(catching_up.Staleness)})
    def get(self, request: Request, variant_id: int) -> Response:
        """Why it is stale, and what would come in. 409 if it is not."""
        family = Family(self.access.project)
        return Response(catching_up.staleness(family, services.find(family, variant_id)))

    @extend_schema(request=TakeInSerializer, responses=VariantSerializer)
    def post(self, request: Request, variant_id: int) -> Response:
        """Take the update in with one commit: repaired by a job, or as it is."""
        catching_up.take_in(self.access, variant_id, **parsed(TakeInSerializer, request.data))
        return self.shown(variant_id)


class RepairsView(_FamilyView):
    @extend_schema(request=StaleRepairSerializer, responses={201: JobSerializer})
    def post(self, request: Request, variant_id: int) -> Response:
        """Start a repair of a stale timetable. The job is on its trunk."""
        job = catching_up.propose_repair(
            self.access, variant_id, **parsed(StaleRepairSerializer, request.data)
        )
        return Response(JobSerializer(job).data, 201)


class SharedDatesView(OnBranchView):
    @extend_schema(responses={200: struct_schema(list[SharedDates])})
    def get(self, request: Request) -> Response:
        """The other timetables on this variant's dates, each checked against your working copy."""
        family = Family(self.access.project)
        if (variant := family.variants.get(self.branch.trunk_id)) is None:
            return Response([])
        version = editing.current(self.access, self.branch).draft.snapshot
        return Response(list(shared_dates(family, variant, version)))


class InheritanceView(InProjectView):
    @extend_schema(parameters=[InheritanceQuery], responses=InheritanceSerializer)
    def get(self, request: Request, commit: str) -> Response:
        """What a commit of a variant or daily timetable rests on, and which objects are its own."""
        id = parsed(InheritanceQuery, request.query_params)["branch"]
        return Response(
            inheritance.inheritance(get_object_or_404(self.access.project.branches, pk=id), commit)
        )
