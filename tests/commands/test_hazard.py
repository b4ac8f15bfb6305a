import argparse
import hashlib
import threading
import tomllib
from functools import cache
from http.server import BaseHTTPRequestHandler, HTTPServer

import pytest
from pytest import approx

from bimcheck.commands import hazard
from bimcheck.errors import InputError
from bimcheck.progress import silent
from bimcheck.project import Project
from bimcheck.territory import download
from bimcheck.territory.store import grid_path, store_grid, stored_grid
from tests.grids import ag, as_csv, made_up_grid

SITE = ("--lat", "45.5", "--lon", "10")


@cache
def csv():
    return as_csv(made_up_grid().table).encode()


def run(*arguments):
    parser = argparse.ArgumentParser()
    hazard.add_parser(parser.add_subparsers())
    options = parser.parse_args(["hazard", *map(str, arguments)])
    return options.run(options, silent)[0]


@pytest.fixture
def serve(monkeypatch):
    """A server on this machine takes the place of the public copy."""
    replies = []

    class Handler(BaseHTTPRequestHandler):
        def do_GET(self):
            status, body, length = replies[-1]
            self.send_response(status)
            self.send_header("Content-Length", str(length or len(body)))
            self.end_headers()
            self.wfile.write(body)

        def log_message(self, *_):
            pass

    with HTTPServer(("127.0.0.1", 0), Handler) as server:
        threading.Thread(target=server.serve_forever, args=(0.01,), daemon=True).start()
        monkeypatch.setenv("no_proxy", "127.0.0.1")
        monkeypatch.setattr(download, "ADDRESS", f"http://127.0.0.1:{server.server_port}/grid.csv")
        monkeypatch.setattr(download, "SHA256", hashlib.sha256(csv()).hexdigest())
        yield lambda status, body, length=None: replies.append((status, body, length))
        server.shutdown()


def test_tests_have_a_store_of_their_own(tmp_path_factory):
    assert grid_path().is_relative_to(tmp_path_factory.getbasetemp())
    assert not grid_path().exists()


def test_a_file_is_installed_and_then_shown(store, tmp_path):
    (tmp_path / "griglia è.csv").write_bytes(csv())
    assert str(store) in run("install", tmp_path / "griglia è.csv")
    shown = run("show", *SITE, "--use-class", "iii", "--soil", "A", "--q", "2")
    assert "Province BS, snow zone I-A, wind zone 1" in shown
    pasted = Project(**tomllib.loads(shown[shown.index("[site.hazard]") :]))
    assert [at.ag for at in pasted.site.hazard.values()] == approx(
        [ag(10, years) for years in (45, 75, 712, 1462)], 5e-3
    )
    plateau = next(line.split() for line in shown.splitlines() if line.startswith("0.200"))
    assert [float(plateau[3]), float(plateau[5])] == approx([2.5 * ag(10, 712), 1.25 * ag(10, 712)], abs=1e-3)


def test_the_download_is_installed_when_its_hash_is_right(store, serve):
    serve(200, csv())
    run("install")
    assert stored_grid().curve(45.5, 10).at(475)[0] == approx(0.11)


@pytest.mark.parametrize(
    "reply", [lambda: (200, csv().replace(b"2.5,", b"2.6,", 1)), lambda: (404, b""), lambda: (200, csv()[:99], 5000)]
)
def test_a_bad_download_leaves_the_installed_grid_alone(store, serve, reply):
    before = store_grid(made_up_grid(0.2)).read_bytes()
    serve(*reply())
    with pytest.raises(InputError, match="hazard install FILE"):
        run("install")
    assert [path.read_bytes() for path in store.iterdir()] == [before]


@pytest.mark.corpus
def test_the_pinned_hash_is_that_of_the_national_grid(shared):
    assert hashlib.sha256((shared / "ntc" / "data" / "spettri2008.csv").read_bytes()).hexdigest() == download.SHA256


def test_a_missing_file_and_a_store_that_cannot_be_made_are_named(store, tmp_path):
    with pytest.raises(InputError, match=r"absent\.xls"):
        run("install", tmp_path / "absent.xls")
    store.write_text("a file, where the folder should be")
    with pytest.raises(InputError, match="BIMCHECK_DATA"):
        store_grid(made_up_grid())


@pytest.mark.parametrize("kept", [0, 60, 5000])
def test_a_damaged_store_asks_to_be_installed_again(store, kept):
    path = store_grid(made_up_grid())
    path.write_bytes(path.read_bytes()[:kept])
    with pytest.raises(InputError, match='install" again'):
        run("show", *SITE)


def test_with_no_grid_or_outside_it_the_message_gives_the_remedy(store):
    with pytest.raises(InputError, match='Run "bimcheck hazard install"'):
        run("show", *SITE)
    store_grid(made_up_grid())
    with pytest.raises(InputError, match=r"outside.*\[site.hazard\].*SLV = \{ ag"):
        run("show", "--lat", "39.224", "--lon", "9.122")


@pytest.mark.parametrize("option", [("--soil", "F"), ("--nominal-life", "many"), ("--q", "1,5"), ("--lat", "45,5")])
def test_a_bad_option_is_named(option):
    with pytest.raises(InputError, match=option[0]):
        run("show", *SITE, *option)
