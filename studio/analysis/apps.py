from django.apps import AppConfig


class AnalysisConfig(AppConfig):
    name = "studio.analysis"

    def ready(self) -> None:
        from studio.analysis import robustness
        from studio.planning.running import OTHER_WORK

        OTHER_WORK[robustness.TASK] = robustness.work
