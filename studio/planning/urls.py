from django.urls import path

from studio.planning.views import jobs, one_path, possession_times

_JOBS = "branches/<int:branch_id>/jobs/"

urlpatterns = [
    path("branches/<int:branch_id>/working-copy/path/", one_path.PathView.as_view()),
    path("branches/<int:branch_id>/working-copy/start-times/", possession_times.StartTimesView.as_view()),
    path("branches/<int:branch_id>/working-copy/line-ups/", possession_times.LineUpsView.as_view()),
    path("planners/", jobs.PlannersView.as_view()),
    path("planners/schemas/<str:message>/", jobs.ContractSchemaView.as_view()),
    path(_JOBS, jobs.JobsView.as_view()),
    path(_JOBS + "<int:job_id>/", jobs.JobView.as_view()),
    path(_JOBS + "<int:job_id>/stop/", jobs.StopView.as_view()),
    path(_JOBS + "<int:job_id>/proposal/", jobs.ProposalView.as_view()),
]
