from typing import Any

from django.conf import settings
from django.contrib.auth import update_session_auth_hash
from django.http import HttpRequest, HttpResponse
from django.middleware.csrf import get_token
from django.shortcuts import get_object_or_404
from drf_spectacular.utils import extend_schema
from rest_framework.permissions import AllowAny
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.views import APIView

from studio.accounts import passwords, services, tasks
from studio.accounts.base_views import SignedInView
from studio.accounts.models import User
from studio.accounts.serializers import (
    AccountSerializer,
    PasswordChangeSerializer,
    PasswordResetSerializer,
    ResetLinkSerializer,
    SessionSerializer,
    SignInSerializer,
)
from studio.api.authentication import SessionAuthentication
from studio.api.errors import Refusal, TooOften, answer
from studio.api.fields import parsed
from timetables.i18n import gettext as _


class _OpenView(APIView):
    permission_classes = [AllowAny]

    def initial(self, request: Request, *args: Any, **kwargs: Any) -> None:
        super().initial(request, *args, **kwargs)
        # DRF checks the token only once someone is signed in.
        SessionAuthentication().enforce_csrf(request)

    def session(self, request: Request, status: int = 200) -> Response:
        get_token(request._request)
        user = request._request.user
        if isinstance(user, User):
            services.note_language(user)
        state = {
            "user": user if user.is_authenticated else None,
            "needs_administrator": services.needs_administrator(),
            "demo_accounts": services.demo_accounts(request._request),
            "has_password": isinstance(user, User) and user.has_usable_password(),
            "offers_reset": passwords.can_reset(),
            "offers_single_sign_on": bool(settings.NITKA_OIDC_ISSUER),
        }
        return Response(SessionSerializer(state).data, status)


class SessionView(_OpenView):
    @extend_schema(responses=SessionSerializer)
    def get(self, request: Request) -> Response:
        """Who is signed in. Sets the `nitka_csrf` cookie, which every write repeats as `X-CSRFToken`."""
        return self.session(request)

    @extend_schema(request=SignInSerializer, responses=SessionSerializer)
    def post(self, request: Request) -> Response:
        """Sign in."""
        services.sign_in(request._request, **parsed(SignInSerializer, request.data))
        return self.session(request)

    @extend_schema(responses={200: SessionSerializer})
    def delete(self, request: Request) -> Response:
        """Sign out."""
        services.sign_out(request._request)
        return self.session(request)


def locked_out(request: HttpRequest, *attempt: Any) -> HttpResponse:
    """What django-axes answers instead of the view."""
    seconds = settings.AXES_COOLOFF_TIME.seconds
    message = _("Too many wrong passwords. Try again in {n} min.").format(n=seconds // 60)
    response = answer(TooOften(message))
    response["Retry-After"] = seconds
    return response


class PasswordView(SignedInView):
    @extend_schema(request=PasswordChangeSerializer, responses={204: None})
    def put(self, request: Request) -> Response:
        """Change your own password. Your other sessions end."""
        passwords.change(request._request, self.user, **parsed(PasswordChangeSerializer, request.data))
        return Response(status=204)


class ResetLinkView(_OpenView):
    @extend_schema(request=ResetLinkSerializer, responses={204: None})
    def post(self, request: Request) -> Response:
        """Ask for a link by e-mail. The answer is the same whether or not there is such an account."""
        if not passwords.can_reset():
            raise Refusal(_("This studio sends no e-mail. Ask an administrator for a new password."))
        tasks.send_reset_links.delay(parsed(ResetLinkSerializer, request.data)["who"])
        return Response(status=204)


class PasswordResetView(_OpenView):
    @extend_schema(request=PasswordResetSerializer, responses=SessionSerializer)
    def post(self, request: Request) -> Response:
        """Set a new password with the token from that link, and sign in."""
        passwords.reset(request._request, **parsed(PasswordResetSerializer, request.data))
        return self.session(request)


class SetupView(_OpenView):
    @extend_schema(request=AccountSerializer, responses={201: SessionSerializer})
    def post(self, request: Request) -> Response:
        """Create the first administrator and sign in. Works once, and only from the server itself."""
        services.require_setup(request._request)
        services.create_first_administrator(request._request, **parsed(AccountSerializer, request.data))
        return self.session(request, 201)


class AccountsView(SignedInView):
    @extend_schema(responses=AccountSerializer(many=True))
    def get(self, request: Request) -> Response:
        """The people who can join a team. An administrator also sees closed accounts."""
        users = User.objects.all() if self.user.is_superuser else User.objects.filter(is_active=True)
        return Response(AccountSerializer(users, many=True).data)

    @extend_schema(request=AccountSerializer, responses={201: AccountSerializer})
    def post(self, request: Request) -> Response:
        self.require_administrator()
        user = services.create_account(**parsed(AccountSerializer, request.data))
        return Response(AccountSerializer(user).data, 201)


class AccountView(SignedInView):
    @extend_schema(request=AccountSerializer, responses=AccountSerializer)
    def patch(self, request: Request, user_id: int) -> Response:
        self.require_administrator()
        user = get_object_or_404(User, pk=user_id)
        fields = parsed(AccountSerializer, request.data, instance=user, partial=True)
        services.change_account(self.user, user, **fields)
        if user == self.user:
            update_session_auth_hash(request._request, user)
        return Response(AccountSerializer(user).data)
