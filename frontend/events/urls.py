from django.urls import path

from frontend.events import deals, entering, files, matches, organising, setting_up, views

_EVENT = "events/<slug:event_id>"

urlpatterns = [
    path("events/new/", setting_up.new_event, name="new-event"),
    path(f"{_EVENT}/", views.event_page, name="event"),
    path(f"{_EVENT}/tv/", views.television, name="event-tv"),
    path(f"{_EVENT}/version/", views.version, name="event-version"),
    path(f"{_EVENT}/edit/", setting_up.edit_event, name="edit-event"),
    path(f"{_EVENT}/calendar.ics", files.calendar, name="event-calendar"),
    path(f"{_EVENT}/standings.csv", files.standings_file, name="event-standings"),
    path(f"{_EVENT}/games.csv", files.games_file, name="event-games"),
    path(f"{_EVENT}/check-in/", entering.check_in, name="check-in"),
    path(f"{_EVENT}/leave/", entering.leave, name="leave-event"),
    path(f"{_EVENT}/split/", entering.split_pair, name="split-pair"),
    path(f"{_EVENT}/organise/", organising.organise, name="organise"),
    path(f"{_EVENT}/players/", organising.players, name="event-players"),
    path(f"{_EVENT}/rounds/<int:number>/deals/", deals.deals_page, name="event-deals"),
    path(f"{_EVENT}/rounds/<int:in_round>/tables/<int:number>/", matches.match_page, name="match"),
]
