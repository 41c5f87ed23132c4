from django.urls import path

from studio.reviews import views

_REQUESTS = "projects/<int:project_id>/merge-requests/"

urlpatterns = [
    path("inbox/", views.InboxView.as_view()),
    path("branches/<int:branch_id>/merge-requests/", views.AskView.as_view()),
    path(_REQUESTS, views.MergeRequestsView.as_view()),
    path(_REQUESTS + "<int:request_id>/", views.MergeRequestView.as_view()),
    path(_REQUESTS + "<int:request_id>/accept/", views.AcceptView.as_view()),
    path(_REQUESTS + "<int:request_id>/decline/", views.DeclineView.as_view()),
]
