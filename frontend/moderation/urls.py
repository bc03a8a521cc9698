from django.urls import path

from frontend.moderation import notices, reporting, views

urlpatterns = [
    path("people/<str:key>/report/", reporting.report, name="report"),
    path("account/notices/", notices.notices, name="notices"),
    path("account/notices/<int:number>/read/", notices.mark_read, name="read-notice"),
    path("moderation/", views.reports, name="moderation"),
    path("moderation/log/", views.log, name="moderation-log"),
    path("moderation/people/<str:key>/", views.person, name="moderate"),
    path("moderation/reports/<int:number>/dismiss/", views.dismiss, name="dismiss-report"),
    path("moderation/actions/<int:number>/undo/", views.undo, name="undo-action"),
]
