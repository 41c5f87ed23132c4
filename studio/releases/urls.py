from django.urls import path

from studio.releases import views

_PROJECT = "projects/<int:project_id>/"
_RELEASE = _PROJECT + "releases/<int:number>/"

urlpatterns = [
    path(_PROJECT + "releases/", views.ReleasesView.as_view()),
    path(_PROJECT + "in-force/download/", views.InForceDownloadView.as_view()),
    path(_RELEASE + "withdrawal/", views.WithdrawalView.as_view()),
    path(_RELEASE + "sheet/", views.ApprovalSheetView.as_view()),
    path(_RELEASE + "download/", views.ReleaseDownloadView.as_view()),
]
