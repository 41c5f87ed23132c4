import datetime
from typing import Any

from rest_framework import serializers

from studio.api.fields import ChangesField, StructField
from studio.versions.serializers import ConflictQuery
from timetables.changes import Key
from timetables.merge import Clash, Resolution
from timetables.model import Id, Possession


class WorkingCopySerializer(serializers.Serializer[Any]):
    revision = serializers.IntegerField(
        help_text="Send it as `If-Match` to refuse a write if it has moved on."
    )
    base = serializers.CharField(source="draft.base", help_text="The commit that `changes` apply to.")
    head = serializers.CharField(help_text="Ahead of `base` only while there are clashes.")
    changes = ChangesField(source="draft.changes")
    clashes = StructField(list[Clash])


class EditSerializer(serializers.Serializer[Any]):
    changes = ChangesField()
    id = serializers.CharField(
        max_length=64, required=False, help_text="An edit with this id is applied once."
    )
    base = serializers.CharField(
        required=False, help_text="The `base` it was made on. If a later commit clashes with it, it is kept."
    )
    despite_locks = serializers.BooleanField(
        required=False,
        help_text="Keep it in the working copy though the branch is archived or its stage is closed.",
    )


class PreviewSerializer(ConflictQuery):
    changes = ChangesField(help_text="Each `after` takes its object's place; `before` is not needed.")
    unsent = ChangesField(required=False, help_text="Earlier edits that are still on their way.")


class TrialPossessionsSerializer(serializers.Serializer[Any]):
    possessions = StructField(list[Possession], help_text="One with a known id takes that one's place.")
    dates = StructField(list[datetime.date], help_text="They hold on these, whatever their calendars.")


class EditReceiptSerializer(serializers.Serializer[Any]):
    revision = serializers.IntegerField()
    base = serializers.CharField()
    head = serializers.CharField()
    applied = ChangesField(help_text="The edit as it was merged in; empty if it had been applied before.")


class KeySerializer(serializers.Serializer[Any]):
    collection = serializers.CharField()
    id = StructField(Id)

    def to_internal_value(self, data: Any) -> Key:
        return Key(**super().to_internal_value(data))


class NewCommitSerializer(serializers.Serializer[Any]):
    message = serializers.CharField(max_length=10_000)
    only = KeySerializer(many=True, required=False, help_text="By default, every change.")


class BranchOffSerializer(serializers.Serializer[Any]):
    name = serializers.CharField(max_length=100)
    message = serializers.CharField(max_length=10_000, required=False, help_text="Commit them there at once.")
    only = KeySerializer(many=True, required=False, help_text="By default, every change.")


class RestorationSerializer(serializers.Serializer[Any]):
    commit = serializers.CharField()
    train = StructField(Id)


class DifferencesQuery(serializers.Serializer[Any]):
    since = serializers.CharField(
        required=False, help_text="The commit to compare with. By default, the base."
    )


class NeighboursQuery(serializers.Serializer[Any]):
    line = serializers.CharField(required=False, help_text="Give only those of their trains that call on it.")


class ResolutionSerializer(serializers.Serializer[Any]):
    head = serializers.CharField()
    resolutions = StructField(dict[str, Resolution], help_text="By clash id. `ours` is the working copy.")


class RemainingClashesSerializer(serializers.Serializer[Any]):
    clashes = StructField(list[Clash], help_text="If there are any, nothing was changed.")
