from importlib import import_module

from django.apps import AppConfig

_WITH_RECEIVERS = ("blocks", "download", "merging", "upkeep", "visits")


class CommunityConfig(AppConfig):
    name = "community"

    def ready(self) -> None:
        for module in _WITH_RECEIVERS:
            import_module(f"community.{module}")
