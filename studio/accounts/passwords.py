"""Changing one's own password, and getting a new one by e-mail."""

import datetime

from django.conf import settings
from django.contrib import auth
from django.contrib.auth.tokens import default_token_generator as tokens
from django.core.mail import send_mail
from django.db import transaction
from django.db.models import Q
from django.http import HttpRequest
from django.utils import timezone
from rest_framework.exceptions import ValidationError

from studio.accounts import services
from studio.accounts.models import User
from studio.api.errors import Refusal
from timetables.i18n import gettext as _
from timetables.i18n import speaking

_BETWEEN_LETTERS = datetime.timedelta(minutes=5)


def change(request: HttpRequest, user: User, current: str, password: str) -> None:
    """Every other session of theirs ends."""
    # Through `authenticate`, so that guesses count towards the same lock as at sign-in.
    if auth.authenticate(request, username=user.username, password=current) != user:
        raise ValidationError({"current": [_("This is not your present password.")]})
    auth.update_session_auth_hash(request, services.change_account(user, user, password))


def can_reset() -> bool:
    """The link must not be built from the request's host, which whoever asks can choose."""
    return bool(settings.NITKA_SENDS_EMAIL and settings.NITKA_URL)


def send_reset_links(who: str) -> None:
    """To the accounts with this user name or address. One that signs in by the provider only gets none."""
    now = timezone.now()
    users = User.objects.filter(Q(username=who) | Q(email__iexact=who), is_active=True).exclude(email="")
    for user in users:
        unasked = User.objects.filter(pk=user.pk).exclude(reset_asked_at__gt=now - _BETWEEN_LETTERS)
        if user.has_usable_password() and unasked.update(reset_asked_at=now):
            _send_link(user)


def _send_link(user: User) -> None:
    # After the "#", so that it stays out of every server's log.
    link = f"{settings.NITKA_URL}/new-password#{user.pk}.{tokens.make_token(user)}"
    with speaking(user.language):
        body = _("To choose a new password for “{username}”, open this link within an hour:")
        ignore = _("If you did not ask for this, do nothing: your password stays as it is.")
        text = "\n\n".join([body.format(username=user.username), link, ignore])
        send_mail(_("A new password for Nitka"), text, None, [user.email])


@transaction.atomic
def reset(request: HttpRequest, token: str, password: str) -> None:
    id, _dot, secret = token.partition(".")
    users = User.objects.select_for_update().filter(is_active=True)
    user = users.filter(pk=id).first() if id.isascii() and id.isdigit() else None
    if user is None or not tokens.check_token(user, secret):
        raise Refusal(_("This link has expired or been used. Ask for a new one."))
    services.admit(request, services.change_account(user, user, password))
