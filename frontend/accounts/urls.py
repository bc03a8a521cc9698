from django.urls import path, re_path

from frontend.accounts import faces, partner, profiles, views

urlpatterns = [
    path("profile/", profiles.own_profile, name="profile"),
    re_path(r"^players/(?P<name>[\w.@+-]+)/$", profiles.public_profile),
    # To Python, the vowel marks of Hindi and Thai are not word characters.
    path("players/<str:name>/", profiles.public_profile, name="player"),
    path("people/<str:key>/", profiles.by_key, name="person"),
    path("leaderboard/", profiles.leaderboard, name="leaderboard"),
    path("account/sign-up/", views.sign_up, name="sign-up"),
    path("account/sign-in/", views.SignIn.as_view(), name="sign-in"),
    path("account/sign-out/", views.sign_out, name="sign-out"),
    path("account/password/", views.ChangePassword.as_view(), name="change-password"),
    path("account/face/", faces.choose_face, name="face"),
    path("account/learning/", partner.change_learning, name="learning"),
    path("account/email/", views.change_email, name="change-email"),
    path("account/reset/", views.AskForReset.as_view(), name="ask-for-reset"),
    path("account/reset/<uidb64>/<token>/", views.Reset.as_view(), name="reset"),
    path("account/download/", views.download, name="download"),
    path("account/delete/", views.delete, name="delete-account"),
]
