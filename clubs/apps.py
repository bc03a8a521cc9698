from importlib import import_module

from django.apps import AppConfig

_WITH_RECEIVERS = ("accounts", "taking_down", "events.duplicate")


class ClubsConfig(AppConfig):
    name = "clubs"

    def ready(self) -> None:
        for module in _WITH_RECEIVERS:
            import_module(f"clubs.{module}")
