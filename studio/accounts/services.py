import ipaddress
from typing import Any

from axes.utils import reset as forget_failures
from django.conf import settings
from django.contrib import auth
from django.db import transaction
from django.db.models import QuerySet
from django.http import HttpRequest
from django.http.request import split_domain_port

from studio.accounts.models import User
from studio.api.errors import Forbidden, Refusal
from studio.live import services as live
from timetables.i18n import current_language
from timetables.i18n import gettext as _


def is_local(request: HttpRequest) -> bool:
    """Made at this computer: not from afar, and not passed on by a proxy that runs here."""
    try:
        from_here = ipaddress.ip_address(request.META.get("REMOTE_ADDR", "")).is_loopback
    except ValueError:
        return False
    proxied = "X-Forwarded-For" in request.headers or "Forwarded" in request.headers
    host = split_domain_port(request.get_host())[0]
    return from_here and not proxied and host in ("localhost", "127.0.0.1", "[::1]")


def needs_administrator() -> bool:
    return not User.objects.filter(is_superuser=True).exists()


def demo_accounts(request: HttpRequest) -> QuerySet[User]:
    if not (settings.NITKA_DEMO and is_local(request)):
        return User.objects.none()
    return User.objects.filter(is_demo=True, is_active=True, is_superuser=False).order_by("id")


def sign_in(request: HttpRequest, username: str, password: str) -> None:
    user = demo_accounts(request).filter(username=username).first()
    user = user or auth.authenticate(request, username=username, password=password)
    if user is None:
        raise Refusal(_("The user name or the password is wrong."))
    admit(request, user)


def admit(request: HttpRequest, user: User) -> None:
    auth.login(request, user, "django.contrib.auth.backends.ModelBackend")


def note_language(user: User) -> None:
    if user.language != current_language():
        User.objects.filter(pk=user.pk).update(language=current_language())


def sign_out(request: HttpRequest) -> None:
    user_id = request.user.pk
    auth.logout(request)
    if user_id:
        live.recheck_rights(user_id)


def require_setup(request: HttpRequest) -> None:
    if not needs_administrator():
        raise Forbidden(_("There is an administrator already. Ask them for an account."))
    if not is_local(request):
        raise Forbidden(_("Create the first administrator in a browser on the server itself."))


@transaction.atomic
def create_first_administrator(request: HttpRequest, **fields: Any) -> None:
    require_setup(request)
    admit(request, create_account(**fields | {"is_superuser": True, "is_active": True}))


def create_account(**fields: Any) -> User:
    return User.objects.create_user(**fields)


@transaction.atomic
def change_account(actor: User, user: User, password: str | None = None, **fields: Any) -> User:
    if user == actor and not (fields.get("is_superuser", True) and fields.get("is_active", True)):
        raise Refusal(_("You cannot take your own rights away. Ask another administrator."))
    if user.is_demo and fields.get("is_superuser"):
        raise Refusal(_("A demo account has no password, so it cannot be an administrator."))
    for name, value in fields.items():
        setattr(user, name, value)
    if password:
        user.set_password(password)
        forget_failures(username=user.username)
    user.save()
    live.recheck_rights(user.pk)
    return user
