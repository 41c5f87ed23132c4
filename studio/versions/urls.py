from django.urls import path

from studio.versions import views

_COMMIT = "projects/<int:project_id>/commits/<str:commit>/"

urlpatterns = [
    path("branches/<int:branch_id>/history/", views.HistoryView.as_view()),
    path(_COMMIT, views.CommitView.as_view()),
    path(_COMMIT + "document/", views.DocumentView.as_view()),
    path(_COMMIT + "download/", views.DownloadView.as_view()),
    path(_COMMIT + "changes/", views.ChangesView.as_view()),
    path(_COMMIT + "differences/", views.DifferencesView.as_view()),
]
