from drf_spectacular.utils import extend_schema
from rest_framework.request import Request
from rest_framework.response import Response

from studio.accounts.base_views import SignedInView
from studio.api.fields import parsed
from studio.notifications import services
from studio.notifications.serializers import NotificationListSerializer, ReadSerializer

_MOST_SHOWN = 50


class NotificationsView(SignedInView):
    @extend_schema(responses=NotificationListSerializer)
    def get(self, request: Request) -> Response:
        mine = services.notifications_of(self.user)
        found = {"unread": mine.filter(is_read=False).count(), "latest": mine[:_MOST_SHOWN]}
        return Response(NotificationListSerializer(found).data)

    @extend_schema(request=ReadSerializer, responses=NotificationListSerializer)
    def put(self, request: Request) -> Response:
        """Mark them as read."""
        services.mark_read(self.user, **parsed(ReadSerializer, request.data))
        return self.get(request)
