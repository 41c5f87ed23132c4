from django.urls import path

from studio.downstream.views import published, tokens

_DAY = "published/days/<str:date>/"
_RELEASE = "published/releases/<int:number>/"

urlpatterns = [
    path("projects/<int:project_id>/tokens/", tokens.TokensView.as_view()),
    path("projects/<int:project_id>/tokens/<int:token_id>/", tokens.TokenView.as_view()),
    path("published/", published.ProjectView.as_view()),
    path(_DAY + "journeys/", published.JourneysView.as_view()),
    # An id may hold a slash.
    path(_DAY + "journeys/<path:train>/", published.JourneyView.as_view()),
    path(_DAY + "stations/", published.StationsView.as_view()),
    path(_DAY + "stations/<path:station>/board/", published.BoardView.as_view()),
    path(_DAY + "possessions/", published.PossessionsView.as_view()),
    path("published/download/", published.InForceDownloadView.as_view()),
    path("published/releases/", published.ReleasesView.as_view()),
    path(_RELEASE, published.ReleaseView.as_view()),
    path(_RELEASE + "differences/", published.DifferencesView.as_view()),
    path(_RELEASE + "download/", published.ReleaseDownloadView.as_view()),
    path("published/feed/", published.FeedView.as_view()),
]
