from typing import Any, get_args

from rest_framework import serializers

from studio.accounts.serializers import PersonSerializer
from studio.api.fields import IdField
from studio.downstream.models import Token
from timetables.model import Kind


class TokenSerializer(serializers.ModelSerializer[Token]):
    created_by = PersonSerializer()

    class Meta:
        model = Token
        fields = [
            "id",
            "name",
            "ending",
            "created_by",
            "created_at",
            "expires_at",
            "revoked_at",
            "requests_per_minute",
            "used_at",
        ]
        read_only_fields = fields


class NewTokenSerializer(serializers.Serializer[Any]):
    name = serializers.CharField(max_length=100)
    days = serializers.IntegerField(min_value=1, max_value=1830, default=365, help_text="Until it expires.")
    requests_per_minute = serializers.IntegerField(min_value=1, max_value=100_000, default=600)


class IssuedTokenSerializer(serializers.Serializer[Any]):
    token = TokenSerializer()
    secret = serializers.CharField(help_text="Shown only this once.")


class DatePath(serializers.Serializer[Any]):
    date = serializers.DateField()


class LimitQuery(serializers.Serializer[Any]):
    limit = serializers.IntegerField(min_value=1, max_value=1000, default=100)


class PageQuery(LimitQuery):
    cursor = serializers.RegexField(
        r"^[0-9]{1,9}-[0-9]{1,9}$", required=False, help_text="The last page's `next`."
    )


class JourneysQuery(PageQuery):
    number = serializers.CharField(required=False, help_text="Only the trains with this number.")
    kind = serializers.ChoiceField(get_args(Kind), required=False)


class BoardQuery(PageQuery):
    for_passengers = serializers.BooleanField(default=False, help_text="Only stops that passengers can use.")


class DifferencesQuery(PageQuery):
    since = IdField(help_text="The other release's number.")


class FeedQuery(LimitQuery):
    after = IdField(default=0, help_text="The `cursor` of the last event that you have.")
