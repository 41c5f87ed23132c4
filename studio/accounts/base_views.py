"""The view that every route of a signed-in user extends."""

from rest_framework.views import APIView

from studio.accounts.models import User
from studio.api.errors import Forbidden
from timetables.i18n import gettext as _


class SignedInView(APIView):
    @property
    def user(self) -> User:
        assert isinstance(self.request.user, User)
        return self.request.user

    def require_administrator(self) -> None:
        if not self.user.is_superuser:
            raise Forbidden(_("Only an administrator may do this."))
