from django.apps import AppConfig


class ReviewsConfig(AppConfig):
    name = "studio.reviews"

    def ready(self) -> None:
        from studio.reviews import services
        from studio.versions.branches import branch_archived
        from studio.versions.merging import branch_merged

        branch_merged.connect(services.close_merged)
        branch_archived.connect(services.withdraw_archived)
