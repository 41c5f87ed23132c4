from django.apps import AppConfig


class WebhooksConfig(AppConfig):
    name = "studio.webhooks"

    def ready(self) -> None:
        from studio.releases.services import event_added
        from studio.webhooks import services

        event_added.connect(services.fill_outbox)
