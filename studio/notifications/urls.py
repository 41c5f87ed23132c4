from django.urls import path

from studio.notifications import views

urlpatterns = [path("notifications/", views.NotificationsView.as_view())]
