"""Making, checking, counting and revoking tokens."""

import datetime
import hashlib
import secrets

from django.db import transaction
from django.db.models import F, Q
from django.utils import timezone
from rest_framework.exceptions import AuthenticationFailed

from studio.downstream.models import Token
from studio.projects import audit
from studio.projects.rights import Access
from timetables.i18n import gettext as _

_MINUTE = datetime.timedelta(minutes=1)


@transaction.atomic
def create(access: Access, name: str, days: int, requests_per_minute: int) -> tuple[Token, str]:
    """With its secret, which cannot be had again."""
    secret = f"nitka_{secrets.token_urlsafe(32)}"
    token = access.project.tokens.create(
        name=name,
        digest=_digest(secret),
        ending=secret[-4:],
        created_by=access.user,
        expires_at=timezone.now() + datetime.timedelta(days),
        requests_per_minute=requests_per_minute,
    )
    audit.record(access, "token_created", name=name)
    return token, secret


@transaction.atomic
def revoke(access: Access, token: Token) -> None:
    if Token.objects.filter(pk=token.pk, revoked_at=None).update(revoked_at=timezone.now()):
        audit.record(access, "token_revoked", name=token.name)


def find(secret: str) -> Token:
    token = Token.objects.select_related("project").filter(digest=_digest(secret)).first()
    if token is None:
        raise AuthenticationFailed(_("This token is not known."))
    if token.revoked_at:
        raise AuthenticationFailed(_("This token has been revoked."))
    if token.expires_at <= timezone.now():
        raise AuthenticationFailed(_("This token has expired."))
    return token


def count_request(token: Token) -> float:
    """0 if it may go ahead, or else the seconds to wait. In the database, so all web processes agree."""
    now, row = timezone.now(), Token.objects.filter(pk=token.pk)
    is_over = token.used_at is None or token.used_at <= now - _MINUTE
    if is_over and row.filter(Q(used_at=None) | Q(used_at__lte=now - _MINUTE)).update(used_at=now, used=1):
        return 0
    if row.filter(used__lt=F("requests_per_minute")).update(used=F("used") + 1):
        return 0
    return max(((token.used_at or now) + _MINUTE - now).total_seconds(), 1)


def _digest(secret: str) -> str:
    # A plain hash will do: the secret is random, so there is nothing to guess.
    return hashlib.sha256(secret.encode(errors="replace")).hexdigest()
