from django.urls import path

from studio.printing import views

urlpatterns = [
    path("branches/<int:branch_id>/sheet-preview/", views.SheetPreviewView.as_view()),
    path("branches/<int:branch_id>/sheet/", views.SheetView.as_view()),
]
