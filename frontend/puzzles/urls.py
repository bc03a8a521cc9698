from django.urls import path

from frontend.puzzles import views

urlpatterns = [
    path("puzzles/", views.next_one, name="puzzles"),
    path("puzzles/<slug:key>/", views.puzzle, name="puzzle"),
]
