from django.urls import include, path

from frontend import flags, home_screen, puzzles, views
from frontend.choosing import views as choosing

urlpatterns = [
    path("", views.home, name="home"),
    path("play/", views.play, name="play"),
    path("table/<slug:table_id>/", views.table, name="table"),
    path("table/<slug:table_id>/leave/", views.leave, name="leave"),
    path("table/<slug:table_id>/result/", views.result, name="result"),
    path("table/<slug:table_id>/flag/", flags.at_table, name="flag"),
    path("review/<slug:key>/flag/", flags.in_review, name="review-flag"),
    path("daily/", include("frontend.daily.urls")),
    path("puzzles/", puzzles.next_one, name="puzzles"),
    path("puzzles/<slug:key>/", puzzles.puzzle, name="puzzle"),
    path("manifest.webmanifest", home_screen.manifest, name="manifest"),
    path("service-worker.js", home_screen.service_worker, name="service-worker"),
    path("offline/", home_screen.offline, name="offline"),
    path("lobby/", views.lobby, name="lobby"),
    path("", include("frontend.accounts.urls")),
    path("", include("frontend.coach.urls")),
    path("rules/", choosing.how_to_play, name="rules"),
    path("rules/summary/", choosing.summary, name="rules-summary"),
]
