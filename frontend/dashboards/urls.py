from django.urls import path

from frontend.dashboards import flags, views

urlpatterns = [
    path("", views.win_rates_page, name="win-rates"),
    path("rounds/", views.rounds_page, name="rounds"),
    path("curves/", views.curves_page, name="curves"),
    path("people/", views.people_page, name="people"),
    path("flags/", flags.flags_page, name="flags"),
    path("nightly/", views.nightly_page, name="nightly"),
    path("nightly/run/", views.retrain, name="retrain"),
    path("nightly/pin/", views.pin, name="pin"),
    path("nightly/unpin/", views.unpin, name="unpin"),
    path("nightly/habits/pin/", views.pin_habits, name="pin-habits"),
    path("nightly/habits/unpin/", views.unpin_habits, name="unpin-habits"),
    path("nightly/exploration/", views.set_exploration, name="set-exploration"),
]
