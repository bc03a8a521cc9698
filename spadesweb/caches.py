"""The cache that servers share, which holds the counts behind the hourly and password limits."""

from typing import Any

from django.core.cache.backends.locmem import LocMemCache
from django.core.cache.backends.redis import RedisCache, RedisCacheClient
from redis import RedisError

from gameplay.system import outages

MOST_ENTRIES = 100_000

_clients: dict[str, RedisCacheClient] = {}
"""Django makes a cache for each request, and each would otherwise open its own connection."""


class SharedCache(RedisCache):
    """Counts in this process's memory while Redis is unavailable, so that limits still hold."""

    def __init__(self, server: str, params: dict[str, Any]) -> None:
        super().__init__(server, params)
        self._cache = _clients.setdefault(server, self._cache)
        self._local = LocMemCache("without Redis", {"OPTIONS": {"MAX_ENTRIES": MOST_ENTRIES}})

    def add(self, *args: Any, **options: Any) -> Any:
        return self._call("add", *args, **options)

    def get(self, *args: Any, **options: Any) -> Any:
        return self._call("get", *args, **options)

    def set(self, *args: Any, **options: Any) -> Any:
        return self._call("set", *args, **options)

    def incr(self, *args: Any, **options: Any) -> Any:
        return self._call("incr", *args, **options)

    def _call(self, method: str, *args: Any, **options: Any) -> Any:
        if not outages.REDIS.is_on:
            try:
                return getattr(super(), method)(*args, **options)
            except RedisError as error:
                outages.REDIS.begin(error)
        return getattr(self._local, method)(*args, **options)
