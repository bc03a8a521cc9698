from typing import Any

from django.contrib import admin
from django.http import HttpRequest

from bidding.models import CurveVersion, HabitVersion, LiveCurves


class OnlyListedFilters(admin.ModelAdmin):  # type: ignore[type-arg]
    """An admin that filters only by the fields in its `list_filter`.

    Django allows a lookup on any field, even an excluded one, and a series of `startswith` lookups
    would spell out a live game's seed or a password's hash.
    """

    def lookup_allowed(self, lookup: str, value: str, request: HttpRequest) -> bool:
        is_listed = lookup.partition("__")[0] in self.list_filter
        return is_listed and super().lookup_allowed(lookup, value, request)


class RecordAdmin(OnlyListedFilters):
    """A read-only admin for records of what happened, since counts and curves depend on them."""

    show_full_result_count = False

    def has_add_permission(self, *_: Any) -> bool:
        return False

    def has_change_permission(self, *_: Any, **__: Any) -> bool:
        return False

    def has_delete_permission(self, *_: Any, **__: Any) -> bool:
        return False


@admin.register(CurveVersion)
class CurveVersionAdmin(RecordAdmin):
    list_display = ("__str__", "variant", "created_at", "promoted", "stored_nils", "reason")
    list_filter = ("variant", "promoted")


@admin.register(HabitVersion)
class HabitVersionAdmin(RecordAdmin):
    list_display = ("__str__", "variant", "created_at", "promoted", "stored_moves", "reason")
    list_filter = ("variant", "promoted")


@admin.register(LiveCurves)
class LiveCurvesAdmin(RecordAdmin):
    list_display = ("__str__", "pinned", "exploration_rate")
    readonly_fields = ("version", "habits")  # The dashboard offers only the variant's own.
    has_change_permission = admin.ModelAdmin.has_change_permission
