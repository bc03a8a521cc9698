"""A visitor to a real server's pages, with cookies but no browser."""

from dataclasses import dataclass
from email import message_from_string
from http.cookiejar import CookieJar
from types import SimpleNamespace
from urllib.error import HTTPError
from urllib.parse import urlencode
from urllib.request import HTTPCookieProcessor, ProxyHandler, Request, build_opener

PATIENCE = 90


@dataclass
class Answer:
    status: int
    url: str
    text: str


class Visitor:
    def __init__(self, server, session=None):
        self._site, self._jar = server.url, CookieJar()
        if session:
            answer = SimpleNamespace(
                info=lambda: message_from_string(f"Set-Cookie: spades_session={session}")
            )
            self._jar.extract_cookies(answer, Request(f"{server.url}/"))
        self._opener = build_opener(ProxyHandler({}), HTTPCookieProcessor(self._jar))

    @property
    def cookies(self):
        return {cookie.name: cookie.value for cookie in self._jar}

    @property
    def session(self):
        return self.cookies["spades_session"]

    def get(self, path, data=None):
        try:
            response = self._opener.open(self._site + path, data, PATIENCE)
        except HTTPError as refusal:
            response = refusal
        with response:
            return Answer(response.status, response.url, response.read().decode())

    def post(self, path, **fields):
        if "csrftoken" not in self.cookies:
            self.get("/")
        fields["csrfmiddlewaretoken"] = self.cookies["csrftoken"]
        return self.get(path, urlencode(fields).encode())

    def play(self, **choices):
        """Press Play, and return the table's id."""
        answer = self.post("/play/", **choices)
        assert answer.status == 200, answer.text
        return answer.url.split("/")[-2]
