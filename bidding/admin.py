from typing import Any

from django.contrib import admin

from bidding.models import CurveVersion, HabitVersion, LiveCurves


class RecordAdmin(admin.ModelAdmin):  # type: ignore[type-arg]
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
