from django.urls import include, path

_FEATURES = (
    *("home", "tables", "flags", "puzzles", "accounts", "coach", "choosing"),
    *("friends", "challenges", "moderation", "about", "clubs", "events", "analysis"),
)

urlpatterns = [
    *(path("", include(f"frontend.{feature}.urls")) for feature in _FEATURES),
    path("daily/", include("frontend.daily.urls")),
]
