from django.contrib import admin
from django.templatetags.static import static
from django.urls import include, path
from django.views.generic import RedirectView

from frontend.accounts.views import sign_in_to_admin

admin.site.site_header = admin.site.site_title = "Spades admin"
admin.site.site_url = "/dashboard/"

handler500 = "frontend.errors.unavailable.server_error"

urlpatterns = [
    path("favicon.ico", RedirectView.as_view(url=static("frontend/img/icon.svg")), name="favicon"),
    path("admin/login/", sign_in_to_admin),
    path("admin/", admin.site.urls),
    path("dashboard/", include("frontend.dashboards.urls")),
    path("", include("frontend.urls")),
]
