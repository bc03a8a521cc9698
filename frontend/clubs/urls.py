from django.urls import path

from frontend.clubs import members, setting_up, views

_CLUB = "clubs/<slug:club_id>"

urlpatterns = [
    path("clubs/", views.clubs_page, name="clubs"),
    path("clubs/new/", setting_up.new_club, name="new-club"),
    path(f"{_CLUB}/", views.club_page, name="club"),
    path(f"{_CLUB}/version/", views.version, name="club-version"),
    path(f"{_CLUB}/talk/", views.say, name="club-talk"),
    path(f"{_CLUB}/edit/", setting_up.edit_club, name="edit-club"),
    path(f"{_CLUB}/organise/", setting_up.organise, name="organise-club"),
    path(f"{_CLUB}/join/", members.join, name="join-club"),
    path(f"{_CLUB}/withdraw/", members.withdraw, name="withdraw-from-club"),
    path(f"{_CLUB}/leave/", members.leave, name="leave-club"),
    path(f"{_CLUB}/members/", members.members_page, name="club-members"),
    path(f"{_CLUB}/members/<str:key>/", members.set_role, name="set-role"),
]
