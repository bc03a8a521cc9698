from django.urls import path

from frontend.tables import lobby, views

urlpatterns = [
    path("lobby/", lobby.lobby, name="lobby"),
    path("table/<slug:table_id>/", views.table, name="table"),
    path("table/<slug:table_id>/leave/", views.leave, name="leave"),
    path("table/<slug:table_id>/result/", views.result, name="result"),
]
