from django.urls import include, path

urlpatterns = [
    path("", include(f"frontend.{feature}.urls"))
    for feature in ("home", "tables", "flags", "puzzles", "accounts", "coach", "choosing")
] + [path("daily/", include("frontend.daily.urls"))]
