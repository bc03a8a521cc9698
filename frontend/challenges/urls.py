from django.urls import path

from frontend.challenges import views

urlpatterns = [
    path("review/<slug:key>/challenge/", views.choose_friend, name="challenge-to"),
    path("table/<slug:table_id>/challenge/", views.from_table, name="challenge-from-table"),
    path("challenges/<int:number>/", views.challenge_page, name="challenge"),
    path("challenges/<int:number>/play/", views.play, name="play-challenge"),
    path("challenges/<int:number>/decline/", views.decline, name="decline-challenge"),
]
