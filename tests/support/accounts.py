"""Signing up and in with Django's test client."""

from functools import cache

from django.test import Client

PASSWORD = "a long phrase"


@cache
def _shared_handler():
    return Client().handler


class Stranger(Client):
    """A client with no cookies. A plain new one would first index all the static files."""

    def __init__(self):
        super().__init__()
        self.handler = _shared_handler()


def sign_up(client, name="Robin", password=PASSWORD):
    fields = {"username": name, "password1": password, "password2": password}
    return client.post("/account/sign-up/", fields, follow=True)


def sign_in(client, name="Robin", password=PASSWORD, **headers):
    return client.post("/account/sign-in/", {"username": name, "password": password}, **headers)
