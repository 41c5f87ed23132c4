from django.urls import path

from studio.versions.views import branches, commits, merges

_PROJECT = "projects/<int:project_id>/"
_BRANCH = "branches/<int:branch_id>/"
_COMMIT = _PROJECT + "commits/<str:commit>/"

urlpatterns = [
    path(_PROJECT + "outline/", branches.OutlineView.as_view()),
    path(_PROJECT + "period/", branches.PeriodView.as_view()),
    path(_PROJECT + "branches/", branches.BranchesView.as_view()),
    path(_PROJECT + "standings/", branches.StandingsView.as_view()),
    path(_BRANCH, branches.BranchView.as_view()),
    path(_BRANCH + "history/", branches.HistoryView.as_view()),
    path(_BRANCH + "merge-preview/", merges.MergePreviewView.as_view()),
    path(_BRANCH + "merges/", merges.MergesView.as_view()),
    path(_BRANCH + "revert-preview/", merges.RevertPreviewView.as_view()),
    path(_BRANCH + "reverts/", merges.RevertsView.as_view()),
    path(_COMMIT, commits.CommitView.as_view()),
    path(_COMMIT + "document/", commits.DocumentView.as_view()),
    path(_COMMIT + "opening/", commits.OpeningView.as_view()),
    path(_COMMIT + "trains/", commits.TrainsView.as_view()),
    path(_COMMIT + "download/", commits.DownloadView.as_view()),
    path(_COMMIT + "changes/", commits.ChangesView.as_view()),
    path(_COMMIT + "differences/", commits.DifferencesView.as_view()),
    path(_COMMIT + "conflicts/", commits.ConflictsView.as_view()),
    path(_COMMIT + "hits/", commits.HitsView.as_view()),
    path(_COMMIT + "slack/", commits.SlackView.as_view()),
    path(_COMMIT + "unchecked/", commits.UncheckedView.as_view()),
    path(_COMMIT + "last-changes/", commits.LastChangesView.as_view()),
]
