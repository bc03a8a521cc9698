from django.contrib import admin

from community.models import SitePage

admin.site.register(SitePage)
