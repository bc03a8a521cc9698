import gzip

from tests.support.folders import ROOT

PATH = "/static/frontend/js/tables/main.js"


def test_scripts_are_compressed_for_a_browser_that_takes_it_and_are_revalidated(client):
    sent = client.get(PATH, headers={"Accept-Encoding": "br, gzip"})
    assert gzip.decompress(sent.content) == (ROOT / "frontend" / PATH[1:]).read_bytes()
    again = client.get(PATH, headers={"Accept-Encoding": "gzip", "If-None-Match": sent["ETag"]})
    assert (again.status_code, again["Cache-Control"]) == (304, "max-age=0, public")
    assert "Content-Encoding" not in client.get(PATH, headers={"Accept-Encoding": "gzip;q=0"})
