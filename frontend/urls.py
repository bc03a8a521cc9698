from django.urls import include, path
from django.views.generic import TemplateView

from frontend import views

urlpatterns = [
    path("", views.home, name="home"),
    path("play/", views.play, name="play"),
    path("table/<slug:table_id>/", views.table, name="table"),
    path("table/<slug:table_id>/leave/", views.leave, name="leave"),
    path("lobby/", views.lobby, name="lobby"),
    path("", include("frontend.accounts.urls")),
    path("", include("frontend.coach.urls")),
    path("rules/", TemplateView.as_view(template_name="frontend/rules.html"), name="rules"),
]
