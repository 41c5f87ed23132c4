from typing import Any

from rest_framework import serializers

from solvers.capacity.periods import Deductions
from studio.api.fields import IdField, StructField
from studio.planning.models import Job
from timetables.analysis.robustness.disturbances import RobustnessSettings
from timetables.analysis.signalling import Signalling, System
from timetables.times import DAY


class VersionQuery(serializers.Serializer[Any]):
    commit = serializers.CharField(max_length=64, required=False, help_text="By default, your working copy.")
    job = IdField(required=False, help_text="One of your jobs, whose proposal is laid on that.")


class SubjectQuery(VersionQuery):
    line = serializers.CharField(max_length=200, required=False, trim_whitespace=False)
    district = serializers.CharField(max_length=200, required=False, trim_whitespace=False)
    date = serializers.DateField(required=False)


class CapacityQuery(SubjectQuery):
    deductions = StructField(Deductions, default=Deductions)


class WhatIfQuery(CapacityQuery):
    signalling = StructField(Signalling, default=Signalling)


class ResignallingSerializer(SubjectQuery):
    system = StructField(System)
    signalling = StructField(Signalling, default=Signalling)
    name = serializers.CharField(max_length=100, help_text="Of the new branch.")


class SparePathsSerializer(SubjectQuery):
    category = serializers.CharField(max_length=200, default=None, trim_whitespace=False)
    length = serializers.IntegerField(min_value=1, max_value=50_000, default=None, help_text="Of the trains.")
    time_limit = serializers.IntegerField(min_value=1, max_value=600, default=15)


class NamedSubjectSerializer(SubjectQuery):
    name = serializers.CharField(max_length=200)


class WorkbookSerializer(serializers.Serializer[Any]):
    versions = serializers.ListField(child=NamedSubjectSerializer(), min_length=1, max_length=2)
    deductions = StructField(Deductions, default=Deductions)
    signalling = StructField(Signalling, default=Signalling)


class NewSimulationSerializer(serializers.Serializer[Any]):
    sides = serializers.ListField(
        child=SubjectQuery(), min_length=1, max_length=2, help_text="The versions to simulate."
    )
    settings = StructField(RobustnessSettings, default=RobustnessSettings)
    stamp = serializers.CharField(
        max_length=2000, default="", allow_blank=True, help_text="Your own note of what was simulated."
    )


class SimulationSerializer(serializers.ModelSerializer[Job]):
    sides = StructField(list[dict[str, str | int]], source="options.sides")
    settings = StructField(RobustnessSettings, source="options.settings")
    stamp = serializers.CharField(source="options.stamp")
    fraction = serializers.SerializerMethodField()

    class Meta:
        model = Job
        fields = ["id", "sides", "settings", "stamp", "state", "fraction", "failure", "stop_requested"]
        read_only_fields = fields

    def get_fraction(self, job: Job) -> float:
        return float(job.progress["fraction"]) if job.progress else 0


class NamesQuery(serializers.Serializer[Any]):
    names = serializers.ListField(
        child=serializers.CharField(max_length=200), max_length=2, default=list, help_text="Of the versions."
    )


class DelayQuery(SubjectQuery):
    train = serializers.CharField(max_length=200, trim_whitespace=False)
    station = serializers.CharField(max_length=200, trim_whitespace=False)
    visit = serializers.IntegerField(
        min_value=1, max_value=1000, default=1, help_text="Which time the train comes to that station."
    )
    seconds = serializers.IntegerField(min_value=1, max_value=DAY)
