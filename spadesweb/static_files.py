"""The site's scripts and styles, compressed. There is no build step that could do it earlier."""

import gzip
from collections.abc import Callable
from functools import cache
from hashlib import sha256
from inspect import iscoroutinefunction
from pathlib import Path
from typing import Any

from django.http import HttpRequest, HttpResponse, HttpResponseBase
from django.utils.cache import get_conditional_response
from django.utils.decorators import sync_and_async_middleware

import frontend

_FOLDER = Path(frontend.__file__).parent
_TYPES = {
    ".css": 'text/css; charset="utf-8"',
    ".js": 'text/javascript; charset="utf-8"',
    ".svg": "image/svg+xml",
}


@cache
def _files() -> dict[str, Path]:
    """By address, so that nothing in a request is ever made into a path."""
    paths = (path for path in (_FOLDER / "static").rglob("*") if path.suffix in _TYPES)
    return {f"/{path.relative_to(_FOLDER).as_posix()}": path for path in paths}


@cache
def _compressed(path: Path) -> tuple[bytes, str]:
    content = path.read_bytes()
    return gzip.compress(content, mtime=0), f'"{sha256(content).hexdigest()[:16]}"'


def _answer(request: HttpRequest) -> HttpResponseBase | None:
    path = _files().get(request.path_info) if request.method == "GET" else None
    codings = request.headers.get("Accept-Encoding", "").replace(" ", "").split(",")
    if path is None or "gzip" not in codings:
        return None
    body, etag = _compressed(path)
    headers = {"Content-Encoding": "gzip", "Content-Length": len(body), "ETag": etag}
    headers |= {"Cache-Control": "max-age=0, public", "Vary": "Accept-Encoding"}
    response = HttpResponse(body, _TYPES[path.suffix], headers=headers)
    return get_conditional_response(request, etag, response=response)


@sync_and_async_middleware
def compressed_files(get_response: Callable[[HttpRequest], Any]) -> Any:
    """Answer for those files if the browser takes gzip. ServeStatic serves all else."""

    async def answer(request: HttpRequest) -> Any:
        return _answer(request) or await get_response(request)

    if iscoroutinefunction(get_response):
        return answer
    return lambda request: _answer(request) or get_response(request)
