from django.urls import path

from studio.webhooks import views

_WEBHOOKS = "projects/<int:project_id>/webhooks/"
_DELIVERIES = _WEBHOOKS + "<int:webhook_id>/deliveries/"

urlpatterns = [
    path("webhook-targets/", views.AllowedTargetsView.as_view()),
    path("webhook-targets/<int:target_id>/", views.AllowedTargetView.as_view()),
    path(_WEBHOOKS, views.WebhooksView.as_view()),
    path(_WEBHOOKS + "<int:webhook_id>/", views.WebhookView.as_view()),
    path(_DELIVERIES, views.DeliveriesView.as_view()),
    path(_DELIVERIES + "<int:delivery_id>/redelivery/", views.RedeliveryView.as_view()),
]
