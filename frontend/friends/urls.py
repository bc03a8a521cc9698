from django.urls import path

from frontend.friends import invitations, messages, news, views

urlpatterns = [
    path("news/", news.banners, name="news"),
    path("friends/", views.friends_page, name="friends"),
    path("friends/add/", views.add_by_name, name="add-by-name"),
    path("friends/presence/", views.set_presence, name="set-presence"),
    path("people/<str:key>/add/", views.add, name="add-friend"),
    path("people/<str:key>/decline/", views.decline, name="decline-friend"),
    path("people/<str:key>/withdraw/", views.withdraw, name="withdraw-request"),
    path("people/<str:key>/remove/", views.remove, name="remove-friend"),
    path("people/<str:key>/block/", views.block, name="block"),
    path("people/<str:key>/unblock/", views.unblock, name="unblock"),
    path("people/<str:key>/invite/", invitations.invite, name="invite"),
    path("people/<str:key>/pair/", invitations.pair, name="pair"),
    path("people/<str:key>/talk/", messages.conversation, name="conversation"),
    path("invitations/<int:number>/withdraw/", invitations.withdraw, name="withdraw"),
]
