from django.contrib import admin
from django.urls import include, path

admin.site.site_header = admin.site.site_title = "Spades admin"
admin.site.site_url = "/dashboard/"

urlpatterns = [
    path("admin/", admin.site.urls),
    path("dashboard/", include("frontend.dashboards.urls")),
    path("", include("frontend.urls")),
]
