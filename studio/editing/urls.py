from typing import Any

from channels.security.websocket import WebsocketDenier
from django.urls import path, re_path

from studio.editing import views
from studio.editing.consumers import BranchConsumer

_COPY = "branches/<int:branch_id>/working-copy/"

urlpatterns = [
    path(_COPY, views.WorkingCopyView.as_view()),
    path(_COPY + "edits/", views.EditsView.as_view()),
    path(_COPY + "resolution/", views.ResolutionView.as_view()),
    path(_COPY + "commits/", views.CommitsView.as_view()),
    path(_COPY + "restoration/", views.RestorationView.as_view()),
    path(_COPY + "branch-off/", views.BranchOffView.as_view()),
    path(_COPY + "obstacles/", views.ObstaclesView.as_view()),
    path(_COPY + "neighbours/", views.NeighboursView.as_view()),
    path(_COPY + "differences/", views.DifferencesView.as_view()),
    path(_COPY + "conflicts/", views.ConflictsView.as_view()),
    path(_COPY + "preview/", views.PreviewView.as_view()),
    path(_COPY + "hits/", views.HitsView.as_view()),
    path(_COPY + "slack/", views.SlackView.as_view()),
    path(_COPY + "unchecked/", views.UncheckedView.as_view()),
]

_branch_socket: Any = BranchConsumer.as_asgi()
_no_socket: Any = WebsocketDenier.as_asgi()
socket_patterns: list[Any] = [
    path("ws/v1/branches/<int:branch_id>/", _branch_socket),
    re_path("", _no_socket),
]
