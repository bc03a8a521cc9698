"""Reading the addresses of PostgreSQL, Redis and the mail server, passwords and all."""

import re
from urllib.parse import parse_qsl, quote, urlencode, urlsplit


def with_password_quoted(url: str) -> str:
    """Let a password be pasted as it is, with `/`, `?`, `#` or `@` in it.

    What is already percent-encoded stays so.
    """
    options = re.search(r"\?\w+=", url)
    end = options.start() if options else len(url)
    parts = re.fullmatch(r"([\w+]+://[^:/]*:)(.*)(@[^@]*)", url[:end])
    return f"{parts[1]}{quote(parts[2], safe='%')}{parts[3]}{url[end:]}" if parts else url


def with_certificate_checked(redis_url: str) -> str:
    """Make Celery check a `rediss://` server's certificate and name, as redis-py does unasked.

    The options go in the address, since Celery lets any that are there replace all its settings.
    """
    url = urlsplit(redis_url)
    if url.scheme != "rediss":
        return redis_url
    options = {"ssl_cert_reqs": "required", **dict(parse_qsl(url.query))}
    options.setdefault("ssl_check_hostname", str(options["ssl_cert_reqs"] != "none"))
    return url._replace(query=urlencode(options)).geturl()
