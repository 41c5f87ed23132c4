from django.apps import AppConfig


class VariantsConfig(AppConfig):
    name = "studio.variants"

    def ready(self) -> None:
        from studio.variants import inheritance, services
        from studio.versions.services import changes_proposed, head_moved

        changes_proposed.connect(inheritance.require_only_own)
        head_moved.connect(services.note_moved_head)
