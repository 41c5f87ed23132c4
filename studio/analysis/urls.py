from django.urls import include, path

urlpatterns = [
    path("branches/<int:branch_id>/analysis/", include(f"studio.analysis.views.{name}"))
    for name in ("figures", "robustness", "rotations")
]
