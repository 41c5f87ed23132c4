from django.urls import include, path, re_path
from drf_spectacular.views import SpectacularAPIView

from studio.web import views

_APPS = ("accounts", "projects", "versions", "editing", "printing", "planning", "variants", "reviews")

urlpatterns = [
    path("healthz", views.health),
    path("api/v1/schema/", SpectacularAPIView.as_view()),
    *(path("api/v1/", include(f"studio.{app}.urls")) for app in _APPS),
    re_path(r"^(?!api/|static/|ws/)", views.front_end),
]

handler404 = "studio.api.errors.not_found"
handler500 = "studio.api.errors.server_error"
