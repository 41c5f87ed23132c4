from typing import Any

from django.contrib.auth.password_validation import validate_password
from rest_framework import serializers

from studio.accounts.models import User


def _new_password() -> serializers.CharField:
    return serializers.CharField(
        write_only=True, trim_whitespace=False, max_length=200, validators=[validate_password]
    )


class PersonSerializer(serializers.ModelSerializer[User]):
    class Meta:
        model = User
        fields = ["id", "username", "name"]


class AccountSerializer(serializers.ModelSerializer[User]):
    is_administrator = serializers.BooleanField(source="is_superuser", required=False)
    password = _new_password()

    class Meta:
        model = User
        fields = ["id", "username", "name", "email", "password", "is_administrator", "is_active", "is_demo"]
        read_only_fields = ["is_demo"]


class SignInSerializer(serializers.Serializer[Any]):
    username = serializers.CharField(max_length=150)
    password = serializers.CharField(default="", allow_blank=True, trim_whitespace=False, max_length=200)


class PasswordChangeSerializer(serializers.Serializer[Any]):
    current = serializers.CharField(trim_whitespace=False, max_length=200)
    password = _new_password()


class ResetLinkSerializer(serializers.Serializer[Any]):
    who = serializers.CharField(max_length=254, help_text="A user name or an e-mail address.")


class PasswordResetSerializer(serializers.Serializer[Any]):
    token = serializers.CharField(max_length=200)
    password = _new_password()


class SessionSerializer(serializers.Serializer[Any]):
    user = AccountSerializer(allow_null=True)
    needs_administrator = serializers.BooleanField()
    demo_accounts = PersonSerializer(many=True)
    has_password = serializers.BooleanField()
    offers_reset = serializers.BooleanField()
    offers_single_sign_on = serializers.BooleanField()
