from django.urls import path

from studio.projects import views

urlpatterns = [
    path("projects/", views.ProjectsView.as_view()),
    path("projects/<int:project_id>/", views.ProjectView.as_view()),
    path("projects/<int:project_id>/members/<int:user_id>/", views.MemberView.as_view()),
    path("projects/<int:project_id>/stages/", views.StagesView.as_view()),
    path("projects/<int:project_id>/stages/<int:stage_id>/", views.StageView.as_view()),
    path("projects/<int:project_id>/stages/<int:stage_id>/lock/", views.StageLockView.as_view()),
    path("projects/<int:project_id>/audit/", views.AuditView.as_view()),
]
