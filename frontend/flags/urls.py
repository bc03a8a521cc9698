from django.urls import path

from frontend.flags import views

urlpatterns = [
    path("table/<slug:table_id>/flag/", views.at_table, name="flag"),
    path("review/<slug:key>/flag/", views.in_review, name="review-flag"),
]
