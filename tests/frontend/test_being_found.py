"""The site's own pages, link previews, and what search engines are told."""

import re
from xml.etree import ElementTree

import pytest
from django.contrib.staticfiles import finders

from community.models import SitePage
from frontend.accounts.faces import FACES
from tests.support.people import User, table_of

pytestmark = pytest.mark.django_db

NOINDEX = '<meta name="robots" content="noindex">'


def previewed(page, what):
    return re.search(f'property="og:{what}" content="([^"]*)"', page)[1]


def test_each_page_in_the_sitemap_opens_has_its_own_title_and_may_be_indexed(client):
    assert "Sitemap: http://testserver/sitemap.xml" in client.get("/robots.txt").text
    links = [one.text for one in ElementTree.fromstring(client.get("/sitemap.xml").text).iter()]
    pages = [client.get(link) for link in links if link and link.startswith("http")]
    assert {page.status_code for page in pages} == {200}
    assert not any(NOINDEX in page.text for page in pages)
    assert len({re.search("<title>(.+)</title>", page.text)[1] for page in pages}) == len(pages) > 5


def test_private_pages_are_not_indexed():
    sam = User("Sam")
    paths = ["/profile/", "/friends/", "/players/Sam/", f"/table/{table_of(S=sam).pk}/"]
    assert all(NOINDEX in sam.sees(path) for path in paths)


def test_an_invitations_preview_names_its_host_and_game_and_has_a_picture(client):
    page = client.get(f"/table/{table_of(S=User('Sam'), name='Friday <3').pk}/").text
    assert previewed(page, "title") == "Sam invites you to Spades: Friday &lt;3"
    assert "to 200" in previewed(page, "description")
    assert finders.find(previewed(page, "image").removeprefix("http://testserver/static/"))


def test_a_puzzles_preview_spoils_nothing(client):
    page = client.get("/puzzles/", follow=True).text
    assert previewed(page, "title") == "A Spades puzzle"
    assert not re.search("[♠♥♦♣0-9]", previewed(page, "description"))


@pytest.mark.parametrize("name", SitePage.Name.values)
def test_the_operator_is_named_on_each_page_and_can_replace_its_text(client, settings, name):
    assert "has not given their name" in client.get(f"/{name}/").text
    settings.OPERATOR, settings.CONTACT = "The <Card> Club", "cards@example.org"
    SitePage.objects.create(name=name, text="# Ours\r\nOne <b>line\r\n\r\nAnother")
    page = client.get(f"/{name}/").text
    assert "<h2>Ours</h2><p>One &lt;b&gt;line</p><p>Another</p>" in page
    assert "The &lt;Card&gt; Club" in page
    assert "mailto:cards@example.org" in page


def test_sign_up_and_the_privacy_page_say_that_play_trains_the_bots(client):
    assert "train the bots" in client.get("/account/sign-up/").text
    assert "trains the bots" in client.get("/privacy/").text


def test_every_face_that_is_offered_is_drawn():
    drawn = ElementTree.parse(finders.find("frontend/img/faces.svg")).getroot()
    assert {one.get("id") for one in drawn} == FACES.keys() - {""}
