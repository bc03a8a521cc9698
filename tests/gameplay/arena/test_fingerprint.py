from io import StringIO

from django.core.management import call_command

from tests.support.folders import CASES


def test_every_bot_makes_the_decisions_that_it_made_before():
    """To change one on purpose, run `manage.py fingerprint > tests/cases/fingerprints.txt`."""
    call_command("fingerprint", stdout=(printed := StringIO()))
    assert printed.getvalue().splitlines() == (CASES / "fingerprints.txt").read_text().splitlines()
