from django.urls import path

from studio.imports import views

urlpatterns = [
    path("imports/", views.ImportsView.as_view()),
    path("imports/<int:import_id>/", views.ImportView.as_view()),
    path("imports/<int:import_id>/landing/", views.LandingView.as_view()),
    path("templates/", views.TemplateView.as_view()),
]
