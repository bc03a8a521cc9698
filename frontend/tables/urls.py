from django.urls import path

from frontend.tables import lobby, people, talk, views

urlpatterns = [
    path("lobby/", lobby.lobby, name="lobby"),
    path("table/<slug:table_id>/", views.table, name="table"),
    path("table/<slug:table_id>/leave/", views.leave, name="leave"),
    path("table/<slug:table_id>/result/", views.result, name="result"),
    path("table/<slug:table_id>/talk/", talk.table_talk, name="table-talk"),
    path("table/<slug:table_id>/people/", people.played_with, name="played-with"),
    path("table/<slug:table_id>/seats/", people.seats, name="seats"),
    path("table/<slug:table_id>/seats/keep/", people.keep, name="keep-seat"),
    path("table/<slug:table_id>/seats/free/", people.stop_keeping, name="free-seat"),
    path("table/<slug:table_id>/seat/<str:letter>/", people.seated_person, name="seated-person"),
]
