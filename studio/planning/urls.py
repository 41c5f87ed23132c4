from django.urls import path

from studio.planning import one_path, possession_times, views

_JOBS = "branches/<int:branch_id>/jobs/"

urlpatterns = [
    path("branches/<int:branch_id>/working-copy/path/", one_path.PathView.as_view()),
    path("branches/<int:branch_id>/working-copy/start-times/", possession_times.StartTimesView.as_view()),
    path("branches/<int:branch_id>/working-copy/line-ups/", possession_times.LineUpsView.as_view()),
    path("planners/", views.PlannersView.as_view()),
    path("planners/schemas/<str:message>/", views.ContractSchemaView.as_view()),
    path(_JOBS, views.JobsView.as_view()),
    path(_JOBS + "<int:job_id>/", views.JobView.as_view()),
    path(_JOBS + "<int:job_id>/stop/", views.StopView.as_view()),
    path(_JOBS + "<int:job_id>/proposal/", views.ProposalView.as_view()),
]
