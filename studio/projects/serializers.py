from typing import Any

from drf_spectacular.utils import extend_schema_field
from rest_framework import serializers

from studio.accounts.models import User
from studio.accounts.serializers import PersonSerializer
from studio.api.fields import StructField
from studio.projects import audit
from studio.projects.models import AuditEntry, Branch, Membership, Project, Stage
from studio.projects.rights import Access, Right
from timetables.formats.imported import Remark
from timetables.i18n import gettext as _
from timetables.model import Period


class BranchSerializer(serializers.ModelSerializer[Branch]):
    created_by = PersonSerializer()

    class Meta:
        model = Branch
        fields = ["id", "name", "kind", "parent", "head", "created_by", "archived", "updated_at"]
        read_only_fields = fields


class StageSerializer(serializers.ModelSerializer[Stage]):
    position = serializers.IntegerField(min_value=0, required=False)
    categories = serializers.ListField(
        child=serializers.CharField(max_length=200, trim_whitespace=False),
        allow_null=True,
        required=False,
        help_text="Category ids. Null means every category of its `kind`.",
    )

    class Meta:
        model = Stage
        fields = ["id", "position", "name", "categories", "kind", "owner", "due", "closed_at"]
        read_only_fields = ["kind", "closed_at"]


class MemberSerializer(serializers.ModelSerializer[Membership]):
    user = PersonSerializer(read_only=True)
    districts = serializers.ListField(child=serializers.CharField(max_length=200), default=list)

    class Meta:
        model = Membership
        fields = ["user", "role", "districts"]


class ProjectSerializer(serializers.ModelSerializer[Project]):
    """Needs the asking `user` in its context."""

    members = MemberSerializer(source="memberships", many=True, read_only=True)
    branches = BranchSerializer(many=True, read_only=True)
    stages = StageSerializer(many=True, read_only=True)
    import_report = StructField(list[Remark], read_only=True)
    rights = serializers.SerializerMethodField()

    class Meta:
        model = Project
        fields = [
            "id",
            "name",
            "goal",
            "deadline",
            "repository",
            "created_at",
            "members",
            "branches",
            "stages",
            "import_report",
            "rights",
        ]
        read_only_fields = ["repository"]

    @extend_schema_field(
        serializers.ListField(child=serializers.ChoiceField([right.value for right in Right]))
    )
    def get_rights(self, project: Project) -> list[Right]:
        user = self.context["user"]
        mine = next((member for member in project.memberships.all() if member.user_id == user.pk), None)
        return Access(user, project, mine).rights


class ProjectSettingsSerializer(serializers.Serializer[Any]):
    """What a new project may be given, whatever it starts from."""

    name = serializers.CharField(max_length=200, default="", allow_blank=True)
    goal = serializers.CharField(max_length=2000, default="", allow_blank=True)
    deadline = serializers.DateField(required=False)
    first = serializers.DateField(
        required=False, help_text="With `last`, the period. By default, the file's."
    )
    last = serializers.DateField(required=False)
    engineers = serializers.PrimaryKeyRelatedField(
        queryset=User.objects.filter(is_active=True), many=True, required=False
    )

    def validate(self, attrs: dict[str, Any]) -> dict[str, Any]:
        first, last = attrs.pop("first", None), attrs.pop("last", None)
        if (first is None) != (last is None):
            raise serializers.ValidationError({"last": _("A period needs both its first and its last date.")})
        return attrs | {"period": Period(first, last) if first else None}


class NewProjectSerializer(ProjectSettingsSerializer):
    file = serializers.FileField(
        required=False, help_text="One to start from, unseen. `imports/` has a preview."
    )
    earlier_project = serializers.IntegerField(
        required=False, help_text="Instead of a file: take this project's timetable, team and stages."
    )
    timezone = serializers.CharField(default="UTC", help_text="Of a project that starts empty.")

    def validate(self, attrs: dict[str, Any]) -> dict[str, Any]:
        if not attrs["name"] and "file" not in attrs:
            raise serializers.ValidationError({"name": _("Give the project a name.")})
        if "file" in attrs and "earlier_project" in attrs:
            raise serializers.ValidationError(
                _("Start from a file or from an earlier project, not from both.")
            )
        return super().validate(attrs)


class AuditEntrySerializer(serializers.ModelSerializer[AuditEntry]):
    user = PersonSerializer()
    details = StructField(dict[str, Any])
    message = serializers.SerializerMethodField()

    class Meta:
        model = AuditEntry
        fields = ["id", "created_at", "user", "action", "details", "message"]

    def get_message(self, entry: AuditEntry) -> str:
        return audit.describe(entry)


class AuditQuery(serializers.Serializer[Any]):
    before = serializers.IntegerField(
        min_value=0, max_value=2**62, required=False, help_text="An entry's id."
    )
    limit = serializers.IntegerField(min_value=1, max_value=500, default=100)
