from django.urls import include, path, re_path
from drf_spectacular.views import SpectacularAPIView

from studio.accounts import single_sign_on
from studio.web import monitoring, views

_APPS = (
    "accounts",
    "projects",
    "notifications",
    "versions",
    "editing",
    "imports",
    "printing",
    "planning",
    "analysis",
    "variants",
    "releases",
    "reviews",
    "downstream",
    "webhooks",
)

urlpatterns = [
    path("healthz", views.health),
    path("metrics", monitoring.metrics),
    path("sso/start/", single_sign_on.start),
    path("sso/callback/", single_sign_on.callback, name="sso-callback"),
    path("api/v1/schema/", SpectacularAPIView.as_view()),
    path("api/docs/", views.api_docs),
    re_path(r"^api/docs/(?P<name>swagger-ui-bundle\.js|swagger-ui\.css)$", views.swagger_file),
    *(path("api/v1/", include(f"studio.{app}.urls")) for app in _APPS),
    re_path(r"^(?!api/|static/|ws/)", views.front_end),
]

handler404 = "studio.api.errors.not_found"
handler500 = "studio.api.errors.server_error"
