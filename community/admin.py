from django.contrib import admin

from bidding.admin import OnlyListedFilters
from community.models import SitePage

admin.site.register(SitePage, OnlyListedFilters)
