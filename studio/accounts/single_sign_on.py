"""Signing in through the company's OpenID Connect provider."""

import logging
from collections.abc import Mapping
from typing import Any

from authlib.common.errors import AuthlibBaseError
from authlib.integrations.django_client import OAuth
from django.conf import settings
from django.db import transaction
from django.http import Http404, HttpRequest, HttpResponse, HttpResponseRedirect
from django.urls import reverse
from django.utils.http import url_has_allowed_host_and_scheme
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_GET
from joserfc.errors import JoseError

from studio.accounts import services
from studio.accounts.models import User

logger = logging.getLogger(__name__)

# The errors of `requests` are OSErrors; the last three come of a provider that answers nonsense.
_FAILURES = (AuthlibBaseError, JoseError, OSError, ValueError, KeyError, RuntimeError)


@never_cache
@require_GET
def start(request: HttpRequest) -> HttpResponse:
    wanted = request.GET.get("next", "")
    ours = wanted.startswith("/") and url_has_allowed_host_and_scheme(wanted, None)
    provider, path = _provider(), reverse("sso-callback")
    request.session["after_sso"] = wanted if ours else "/"
    back = settings.NITKA_URL + path if settings.NITKA_URL else request.build_absolute_uri(path)
    try:
        response: HttpResponse = provider.authorize_redirect(request, back)
    except _FAILURES as error:
        return _failed(error)
    return response


@never_cache
@require_GET
def callback(request: HttpRequest) -> HttpResponse:
    provider = _provider()
    try:
        token = provider.authorize_access_token(request)
        claims = token["userinfo"]
        # Some providers keep the address out of the ID token.
        if "email" not in claims and (more := provider.userinfo(token=token))["sub"] == claims["sub"]:
            claims = {**more, **claims}
    except _FAILURES as error:
        return _failed(error)
    user = _account_of(claims)
    if user is None or not user.is_active:
        return HttpResponseRedirect("/?sso=unknown")
    wanted = request.session.pop("after_sso", "/")
    services.admit(request, user)
    return HttpResponseRedirect(wanted)


def _provider() -> Any:
    if not settings.NITKA_OIDC_ISSUER:
        raise Http404
    return OAuth().register(
        "company",
        client_id=settings.NITKA_OIDC_CLIENT_ID,
        client_secret=settings.NITKA_OIDC_CLIENT_SECRET,
        server_metadata_url=settings.NITKA_OIDC_ISSUER.rstrip("/") + "/.well-known/openid-configuration",
        client_kwargs={
            "scope": "openid email profile",
            "code_challenge_method": "S256",
            "default_timeout": 10,
        },
    )


def _failed(error: Exception) -> HttpResponse:
    logger.warning("Signing in through the provider failed: %r", error)
    return HttpResponseRedirect("/?sso=failed")


@transaction.atomic
def _account_of(claims: Mapping[str, Any]) -> User | None:
    """An address finds the account only the first time: addresses change hands, and identities do not."""
    identity = f"{claims['iss']} {claims['sub']}"
    if user := User.objects.filter(identity=identity).first():
        return user
    email = str(claims.get("email", "")) if claims.get("email_verified") is True else ""
    match list(User.objects.filter(email__iexact=email).exclude(email="")):
        case [user] if user.identity is None and not user.is_demo:
            user.identity = identity
            user.save(update_fields=["identity"])
            return user
        case [] if settings.NITKA_OIDC_ADMIT:
            username = _free_username(str(claims.get("preferred_username") or email.partition("@")[0]))
            name = str(claims.get("name") or username)[:150]
            return services.create_account(username=username, name=name, email=email[:254], identity=identity)
    return None


def _free_username(wish: str) -> str:
    stem = "".join(each for each in wish if each.isalnum() or each in "@.+-_")[:140] or "user"
    username, number = stem, 1
    while User.objects.filter(username__iexact=username).exists():
        number += 1
        username = f"{stem}-{number}"
    return username
