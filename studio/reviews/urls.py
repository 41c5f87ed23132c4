from django.urls import path

from studio.reviews.views import merges, reviews, submissions

_PROJECT = "projects/<int:project_id>/"
_BRANCH = "branches/<int:branch_id>/"
_REQUEST = _PROJECT + "merge-requests/<int:request_id>/"
_REVIEW = _PROJECT + "reviews/<int:review_id>/"

urlpatterns = [
    path("inbox/", reviews.InboxView.as_view()),
    path(_BRANCH + "merge-requests/", merges.AskView.as_view()),
    path(_PROJECT + "merge-requests/", merges.MergeRequestsView.as_view()),
    path(_REQUEST, merges.MergeRequestView.as_view()),
    path(_REQUEST + "accept/", merges.AcceptView.as_view()),
    path(_REQUEST + "decline/", merges.DeclineView.as_view()),
    path(_BRANCH + "submissions/", submissions.SubmissionsView.as_view()),
    path(_BRANCH + "submission-preview/", submissions.SubmissionPreviewView.as_view()),
    path(_PROJECT + "chains/", submissions.ChainsView.as_view()),
    path(_PROJECT + "reviews/", reviews.ReviewsView.as_view()),
    path(_REVIEW, reviews.ReviewView.as_view()),
    path(_REVIEW + "assessment/", reviews.AssessmentView.as_view()),
    path(_REVIEW + "sign-offs/", reviews.SignOffView.as_view()),
    path(_REVIEW + "approval/", reviews.ApprovalView.as_view()),
    path(_REVIEW + "return/", reviews.ReturnView.as_view()),
    path(_REVIEW + "threads/", reviews.ThreadsView.as_view()),
    path(_REVIEW + "threads/<int:thread_id>/", reviews.ThreadView.as_view()),
    path(_REVIEW + "threads/<int:thread_id>/comments/", reviews.CommentsView.as_view()),
]
