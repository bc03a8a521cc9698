from django.urls import path

from frontend.coach import adviser, lessons, reviews

urlpatterns = [
    path("learn/", lessons.learn, name="learn"),
    path("adviser/", adviser.adviser, name="adviser"),
    path("adviser/hand/", adviser.typed_hand, name="adviser-hand"),
    path("review/<slug:key>/", reviews.review, name="review"),
    path("review/<slug:key>/analysis/", reviews.analysis, name="analysis"),
    path("table/<slug:table_id>/review/", reviews.from_table, name="review-table"),
]
