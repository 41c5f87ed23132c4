from django.urls import path

from studio.accounts import views

urlpatterns = [
    path("session/", views.SessionView.as_view()),
    path("password/", views.PasswordView.as_view()),
    path("password/link/", views.ResetLinkView.as_view()),
    path("password/reset/", views.PasswordResetView.as_view()),
    path("setup/", views.SetupView.as_view()),
    path("accounts/", views.AccountsView.as_view()),
    path("accounts/<int:user_id>/", views.AccountView.as_view()),
]
