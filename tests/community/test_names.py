"""Rude and reserved names are refused in any spelling, and real names pass."""

import pytest

from community.name_filter import is_reserved, is_rude
from gameplay.models import Player, Table
from tests.support.accounts import PASSWORD, Stranger, sign_in, sign_up
from tests.support.people import AS_A_SCRIPT, User, table_of

RUDE = """fuck FuckYou xXfuuuckXx f.u.c.k ＦＵＣＫ fυck Fück phuck sh1t $hit Shit99 Big_Ass BigDick
    dickhead nigger99 n1gg3r bitch_please B!tch cunt CuntFace Hitler88 a55hole s.h.i.t BlowJob
    white_power сunt""".split()  # noqa: RUF001, SIM905
REAL = """Scunthorpe Cassie Hancock Dickens Dick Cockburn Yamashita Kshitij Harshit Titus Sussex
    Penistone Cummings Butt Analise Annal Nigel Niger Bob Assad Bassett Therapist Shittu Fukuda
    Badminton Modesty Sam455 Ana_L Anusha Sexton Дмитрий Σοφία 李明 محمد SpadesFan Rooty
    Dildora Stafford Modi Ahmod Downer Spades_Supporter TheSpades DreamTeam""".split()  # noqa: SIM905
RESERVED = """Admin ADMIN Adm1n AdmIn Admln Аdmin ａｄｍｉｎ a.d.m.i.n Admin_1 TheAdmin Admin7
    M0derator Мoderator Support Staff Spades SpadesOfficial Spades_Support spadesstaff
    SpadesTeam SiteOwner Moderators Admins Mods Mod_Jane Support24""".split()  # noqa: RUF001, SIM905


def test_rude_names():
    assert [name for name in RUDE if not is_rude(name)] == []


def test_reserved_names():
    assert [name for name in RESERVED if not is_reserved(name)] == []


def test_real_names():
    assert [name for name in REAL if is_rude(name) or is_reserved(name)] == []


@pytest.mark.django_db
@pytest.mark.parametrize("name", ["Adm1n", "Sh1thead"])
def test_every_name_that_others_see_is_checked(name):
    sam = User("Sam")
    keeping = f"/table/{table_of(S=sam).pk}/seats/keep/"
    assert "Choose another" in sign_up(Stranger(), name).text
    assert "Choose another" in Stranger().post("/lobby/", {"nickname": name}).text
    assert "Choose another" in sam.post("/lobby/", {"table_name": f"The {name} table"}).text
    assert "Choose another" in sam.post(keeping, {"name": name}, **AS_A_SCRIPT).json()["error"]
    assert (Player.objects.count(), Table.objects.count()) == (1, 1)


@pytest.mark.django_db
def test_names_that_were_taken_before_go_on_working():
    Player.objects.create_user("Admin", password=PASSWORD)
    assert sign_in(Stranger(), "admin").status_code == 302
    assert User("Staff", guest=True).post("/lobby/", {"nickname": "Staff"}).status_code == 302
