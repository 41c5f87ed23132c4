from typing import Any, Literal

from drf_spectacular.utils import extend_schema_field
from rest_framework import serializers

from studio.accounts.models import User
from studio.accounts.serializers import PersonSerializer
from studio.api.fields import StructField
from studio.api.schema import struct_schema
from studio.planning.serializers import RunSerializer
from studio.variants.family import State
from studio.variants.models import Variant

_Kind = Literal["variant", "daily"]


def _dates(**options: Any) -> serializers.ListField:
    return serializers.ListField(child=serializers.DateField(), max_length=5000, **options)


class VariantSerializer(serializers.Serializer[Variant]):
    """Needs the `family` in its context."""

    branch = serializers.IntegerField(source="pk", help_text="Its trunk's id, which is also its own.")
    kind = StructField(_Kind, source="branch.kind")
    name = serializers.CharField(source="branch.name")
    dates = _dates()
    owner = PersonSerializer()
    state = serializers.SerializerMethodField()
    archived = serializers.BooleanField(source="branch.archived")
    released = serializers.SerializerMethodField(help_text="The commit that is released.")
    rests_on = serializers.SerializerMethodField(
        help_text="The released timetables that it is planned around."
    )

    def get_fields(self) -> dict[str, Any]:
        # `parent` cannot be declared as an attribute: serializers use that name themselves.
        return super().get_fields() | {"parent": serializers.IntegerField(source="parent_id")}

    @extend_schema_field(struct_schema(State))
    def get_state(self, variant: Variant) -> Any:
        return self.context["family"].state(variant)

    def get_released(self, variant: Variant) -> str | None:
        return variant.released or None

    def get_rests_on(self, variant: Variant) -> list[int]:
        return [id for id, _commit in variant.sources["released"]]


class NewVariantSerializer(serializers.Serializer[Any]):
    kind = StructField(_Kind)
    name = serializers.CharField(max_length=100)
    dates = _dates(required=False, help_text="By default, a daily timetable is for the next day.")

    def get_fields(self) -> dict[str, Any]:
        parent = serializers.IntegerField(min_value=1, max_value=2**62, help_text="A trunk's id.")
        return super().get_fields() | {"parent": parent}


class VariantChangeSerializer(serializers.Serializer[Any]):
    name = serializers.CharField(max_length=100, required=False)
    dates = _dates(required=False)
    owner = serializers.PrimaryKeyRelatedField(queryset=User.objects.all(), required=False)
    archived = serializers.BooleanField(required=False)


class StaleRepairSerializer(RunSerializer):
    planner = serializers.CharField(max_length=100, default="repair")


class TakeInSerializer(serializers.Serializer[Any]):
    situation = serializers.CharField(help_text="As it was read; 409 if either timetable has moved since.")
    job = serializers.IntegerField(
        min_value=1, max_value=2**62, required=False, help_text="A finished repair."
    )


class InheritanceQuery(serializers.Serializer[Any]):
    branch = serializers.IntegerField(
        min_value=1, max_value=2**62, help_text="The variant's trunk, or a branch of it."
    )


class OwnObjectSerializer(serializers.Serializer[Any]):
    collection = serializers.CharField()
    id = serializers.CharField()


class InheritanceSerializer(serializers.Serializer[Any]):
    foundation = serializers.CharField(help_text="The commit that holds everything inherited.")
    own = OwnObjectSerializer(many=True)
    dates = _dates(help_text="The variant's dates, as they are now.")
