from django.urls import path

from frontend.analysis import views

urlpatterns = [
    path("analysis/", views.board, name="board"),
    path("analysis/position/", views.position, name="board-position"),
    path("analysis/lines/", views.lines, name="board-lines"),
]
