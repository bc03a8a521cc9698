from django.urls import path

from frontend.daily import reviews, views
from frontend.flags import views as flags
from gameplay.daily.paths import DAY

urlpatterns = [
    path("", views.today, name="daily"),
    path("play/", views.begin, name="daily-begin"),
    path("archive/", views.archive, name="daily-archive"),
    path(f"{DAY}/", views.one_day, name="daily-day"),
    path(f"{DAY}/play/", views.begin, name="daily-begin"),
    path(f"{DAY}/table/", views.table, name="daily-table"),
    path(f"{DAY}/flag/", flags.in_daily_deal, name="daily-flag"),
    path(f"{DAY}/review/", reviews.own_review, name="daily-review"),
    path(f"{DAY}/review/analysis/", reviews.own_analysis, name="daily-analysis"),
    path(f"{DAY}/expert/", reviews.experts_review, name="daily-expert"),
    path(f"{DAY}/expert/analysis/", reviews.experts_analysis, name="daily-expert-analysis"),
]
