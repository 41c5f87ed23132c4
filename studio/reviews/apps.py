from django.apps import AppConfig


class ReviewsConfig(AppConfig):
    name = "studio.reviews"

    def ready(self) -> None:
        from studio.reviews import merges, submissions
        from studio.versions.branches import branch_archived
        from studio.versions.merging import branch_merged
        from studio.versions.services import head_moved

        branch_merged.connect(merges.close_merged)
        branch_archived.connect(merges.withdraw_archived)
        head_moved.connect(submissions.void_sign_offs)
