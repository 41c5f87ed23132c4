from django.shortcuts import get_object_or_404
from drf_spectacular.utils import extend_schema
from rest_framework.request import Request
from rest_framework.response import Response

from studio.accounts.base_views import SignedInView
from studio.api.fields import parsed
from studio.projects.base_views import InProjectView
from studio.projects.rights import Right
from studio.webhooks import services
from studio.webhooks.models import AllowedTarget, Webhook
from studio.webhooks.serializers import (
    AddedWebhookSerializer,
    AllowedTargetSerializer,
    DeliveriesQuery,
    DeliverySerializer,
    WebhookSerializer,
)


class AllowedTargetsView(SignedInView):
    @extend_schema(responses=AllowedTargetSerializer(many=True))
    def get(self, request: Request) -> Response:
        """Where webhooks may go."""
        self.require_administrator()
        return Response(AllowedTargetSerializer(AllowedTarget.objects.all(), many=True).data)

    @extend_schema(request=AllowedTargetSerializer, responses={201: AllowedTargetSerializer})
    def post(self, request: Request) -> Response:
        self.require_administrator()
        return Response(
            AllowedTargetSerializer(services.allow(**parsed(AllowedTargetSerializer, request.data))).data, 201
        )


class AllowedTargetView(SignedInView):
    @extend_schema(responses={204: None})
    def delete(self, request: Request, target_id: int) -> Response:
        """Webhooks to it fail from now on."""
        self.require_administrator()
        get_object_or_404(AllowedTarget, pk=target_id).delete()
        return Response(status=204)


class _WebhooksView(InProjectView):
    right_to_read = Right.MANAGE

    def webhook(self, webhook_id: int) -> Webhook:
        return get_object_or_404(self.access.project.webhooks, pk=webhook_id)


class WebhooksView(_WebhooksView):
    @extend_schema(responses=WebhookSerializer(many=True))
    def get(self, request: Request) -> Response:
        return Response(WebhookSerializer(self.access.project.webhooks.all(), many=True).data)

    @extend_schema(request=WebhookSerializer, responses={201: AddedWebhookSerializer})
    def post(self, request: Request) -> Response:
        """The answer has the secret that signs its deliveries. It is not shown again."""
        return Response(
            AddedWebhookSerializer(services.add(self.access, **parsed(WebhookSerializer, request.data))).data,
            201,
        )


class WebhookView(_WebhooksView):
    @extend_schema(responses={204: None})
    def delete(self, request: Request, webhook_id: int) -> Response:
        services.remove(self.access, self.webhook(webhook_id))
        return Response(status=204)


class DeliveriesView(_WebhooksView):
    @extend_schema(parameters=[DeliveriesQuery], responses=DeliverySerializer(many=True))
    def get(self, request: Request, webhook_id: int) -> Response:
        """The delivery log, newest first."""
        query = parsed(DeliveriesQuery, request.query_params)
        deliveries = self.webhook(webhook_id).deliveries.prefetch_related("attempts")
        if "before" in query:
            deliveries = deliveries.filter(pk__lt=query["before"])
        return Response(DeliverySerializer(deliveries[: query["limit"]], many=True).data)

    @extend_schema(request=None, responses={201: DeliverySerializer})
    def post(self, request: Request, webhook_id: int) -> Response:
        """Send a `ping`, to try the receiver."""
        return Response(DeliverySerializer(services.ping(self.webhook(webhook_id))).data, 201)


class RedeliveryView(_WebhooksView):
    @extend_schema(request=None, responses={204: None})
    def post(self, request: Request, webhook_id: int, delivery_id: int) -> Response:
        services.redeliver(get_object_or_404(self.webhook(webhook_id).deliveries, pk=delivery_id))
        return Response(status=204)
