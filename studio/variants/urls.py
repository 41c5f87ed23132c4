from django.urls import path

from studio.variants import views

_PROJECT = "projects/<int:project_id>/"
_VARIANT = _PROJECT + "variants/<int:variant_id>/"

urlpatterns = [
    path(_PROJECT + "variants/", views.VariantsView.as_view()),
    path(_VARIANT, views.VariantView.as_view()),
    path(_VARIANT + "update/", views.UpdateView.as_view()),
    path(_VARIANT + "repairs/", views.RepairsView.as_view()),
    path("branches/<int:branch_id>/working-copy/shared-dates/", views.SharedDatesView.as_view()),
    path(_PROJECT + "commits/<str:commit>/inheritance/", views.InheritanceView.as_view()),
]
