from django.urls import path

from community.models import SitePage
from frontend.about import crawlers, views

urlpatterns = [
    *(
        path(f"{name}/", views.site_page, {"name": name}, name=name)
        for name in SitePage.Name.values
    ),
    path("robots.txt", crawlers.robots, name="robots"),
    path("sitemap.xml", crawlers.sitemap, name="sitemap"),
]
