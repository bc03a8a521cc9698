from django.urls import path

from frontend.choosing import views

urlpatterns = [
    path("rules/", views.how_to_play, name="rules"),
    path("rules/summary/", views.summary, name="rules-summary"),
]
