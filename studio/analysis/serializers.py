from typing import Any

from rest_framework import serializers

from solvers.capacity.periods import Deductions
from studio.analysis.subjects import SubjectQuery
from studio.api.fields import StructField
from timetables.analysis.signalling import Signalling, System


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
