from django.apps import AppConfig

# The task of its jobs.
SIMULATION = "robustness"


class AnalysisConfig(AppConfig):
    name = "studio.analysis"

    def ready(self) -> None:
        from studio.planning.running import OTHER_WORK

        OTHER_WORK[SIMULATION] = "studio.analysis.robustness.work"  # By name, as it is slow to import.
