"""`haito download` and the official client, against a stand-in for J-Quants on this machine and a clock that jumps."""

import gzip
import json
import sys
import threading
from datetime import date, timedelta
from http.server import BaseHTTPRequestHandler, HTTPServer
from itertools import pairwise
from urllib.parse import parse_qsl, urlsplit

import pytest
from haito.connectors import jquants_client
from haito.connectors.calendar import trading_days
from importing import DataFolder, haito, write

KEY = "made-up-key"
BARS = "/equities/bars/daily"


class Clock:
    now = 0.0

    def monotonic(self):
        return self.now

    def sleep(self, seconds):
        self.now += seconds


class Service(HTTPServer):
    """Gives one row a page. `faults` maps a request's number to the status and body that it gets instead."""

    def __init__(self):
        super().__init__(("127.0.0.1", 0), Handler)
        self.url = f"http://127.0.0.1:{self.server_port}"
        self.clock, self.requests, self.faults, self.files, self.days = Clock(), [], {}, {}, {}

    def publish(self, day, close, modified="2024-10-01T00:00:00Z"):
        text = f"Date,Code,C,AdjFactor\n{day},10010,{close},1\n"
        self.files[f"equities/bars/daily/live/bars_{day}.csv.gz"] = (gzip.compress(text.encode()), modified)

    def answer(self, path, query, key):
        self.requests.append((self.clock.now, path, key))
        if len(self.requests) in self.faults:
            return self.faults[len(self.requests)]
        if path == "/signed":
            return 200, self.files[query["key"]][0]
        if key != KEY:
            return 403, {"message": f"The key {key} is invalid."}
        if path == "/bulk/get":
            return 200, {"url": f"{self.url}/signed?key={query['key']}"}
        if path == "/bulk/list":
            rows = [
                {"Key": name, "Size": len(body), "LastModified": modified}
                for name, (body, modified) in self.files.items()
                if query["endpoint"] == BARS
            ]
        else:
            rows = self.days.get((path, query["date"]), [])
        at = int(query.get("pagination_key", 0))
        return 200, {"data": rows[at : at + 1]} | ({"pagination_key": str(at + 1)} if rows[at + 1 :] else {})

    def download(self, folder, *flags, key=KEY, key_file=None):
        self.requests.clear()
        environment = {"HAITO_JQUANTS_URL": self.url, "JQUANTS_API_KEY": key, "no_proxy": "127.0.0.1"}
        environment |= {"HOME": str(folder), "JQUANTS_API_CLIENT_CONFIG_FILE": key_file}
        result = haito("download", "jquants", folder, *flags, env=environment)
        self.faults = {}
        assert not key or key not in result.output
        return result

    def count(self, path):
        return sum(request[1] == path for request in self.requests)

    def gaps(self):
        """Seconds between the requests that count towards the limit."""
        return [later - first for first, later in pairwise(time for time, _, key in self.requests if key)]


class Handler(BaseHTTPRequestHandler):
    def do_GET(self):
        url = urlsplit(self.path)
        status, body = self.server.answer(url.path, dict(parse_qsl(url.query)), self.headers["x-api-key"])
        body = body if isinstance(body, bytes) else json.dumps(body).encode()
        self.send_response(status or 200)
        self.send_header("Content-Length", len(body) + (status is None))  # no status: the line drops half-way
        self.end_headers()
        self.wfile.write(body)

    def log_message(self, *arguments):
        """Quiet."""


@pytest.fixture
def service(monkeypatch):
    with Service() as service:
        monkeypatch.setattr(jquants_client, "time", service.clock)
        threading.Thread(target=service.serve_forever, args=[0.01], daemon=True).start()
        service.publish("2024-09-25", 100)
        service.publish("2024-09-26", 101)
        yield service
        service.shutdown()


def names(folder):
    return sorted(path.name for path in folder.rglob("*") if path.is_file())


def test_only_new_and_corrected_files_are_fetched_again(service, tmp_path):
    result = service.download(tmp_path / "files", "--plan", "light")
    assert result.exit_code == 0
    assert "2/2 bars_2024-09-26.csv.gz" in result.output
    assert min(service.gaps()) >= 60 / 60
    assert {key for _, path, key in service.requests if path == "/signed"} == {None}

    service.publish("2024-09-26", 102, "2024-10-02T00:00:00Z")
    service.publish("2024-09-27", 103)
    service.download(tmp_path / "files", "--plan", "light")
    assert service.count("/signed") == 2
    data = DataFolder(tmp_path / "data").take("jquants", tmp_path / "files")
    assert data.rows("prices", "close") == [(100,), (102,), (103,)]


@pytest.mark.parametrize(
    ("number", "fault", "least_wait"),
    [
        pytest.param(3, (429, {"message": "Too Many Requests"}), 60, id="429 on a second page"),
        pytest.param(4, (500, b"oops"), 2, id="500"),
        pytest.param(4, (200, b""), 2, id="no body"),
        pytest.param(5, (None, b"half"), 2, id="file cut short"),
    ],
)
def test_a_failed_request_is_repeated_after_a_wait(service, tmp_path, number, fault, least_wait):
    service.faults = {number: fault}
    assert service.download(tmp_path, "--plan", "premium").exit_code == 0
    assert max(service.gaps()) >= least_wait
    fetched = [path.read_bytes() for path in sorted(tmp_path.rglob("*.gz"))]
    assert fetched == [body for body, _ in service.files.values()]


def test_a_download_that_gives_up_is_resumed(service, tmp_path):
    service.faults = dict.fromkeys(range(6, 20), (429, {}))
    result = service.download(tmp_path, "--plan", "light")
    assert result.exit_code == 1
    assert "again to resume" in result.output
    assert names(tmp_path) == ["bars_2024-09-25.csv.gz"]
    assert service.download(tmp_path, "--plan", "light").exit_code == 0
    assert service.count("/signed") == 1


def test_the_free_plan_is_asked_day_by_day_and_an_unpublished_day_is_asked_again(service, tmp_path):
    start = date.today() - timedelta(weeks=30)
    first, last = map(str, trading_days(start, start + timedelta(days=20))[:2])
    service.days[BARS, first] = [{"Date": first, "Code": code, "C": 5, "AdjFactor": 1} for code in ("10010", "130A0")]
    flags = ("--plan", "free", "--from", first, "--to", last)
    assert service.download(tmp_path / "files", *flags).exit_code == 0
    assert min(service.gaps()) >= 60 / 5
    service.download(tmp_path / "files", *flags)
    assert (service.count(BARS), service.count("/fins/summary")) == (1, 0)
    data = DataFolder(tmp_path / "data").take("jquants", tmp_path / "files")
    assert data.rows("prices", "security_id, trade_date") == [("1001", first), ("130A", first)]


@pytest.mark.parametrize(("key", "words", "requests"), [("wrong-key", "403", 1), ("", "Set JQUANTS_API_KEY", 0)])
def test_a_bad_key_stops_at_once_and_is_not_shown(service, tmp_path, key, words, requests):
    result = service.download(tmp_path, "--plan", "light", key=key)
    assert (result.exit_code, len(service.requests)) == (1, requests)
    assert words in result.output


def test_the_key_may_be_in_the_clients_own_file(service, tmp_path):
    path = write(tmp_path / "key.toml", f'[jquants-api-client]\napi_key = "{KEY}"\n')
    assert service.download(tmp_path / "files", "--plan", "light", key=None, key_file=str(path)).exit_code == 0
    write(path, f"[jquants-api-client]\napi_key = {KEY}\n")
    result = service.download(tmp_path / "files", "--plan", "light", key=None, key_file=str(path))
    assert (result.exit_code, KEY in result.output, "jquants-api.toml" in result.output) == (1, False, True)


def test_without_the_extra_the_message_names_it(service, tmp_path, monkeypatch):
    monkeypatch.delitem(sys.modules, "haito.connectors.jquants_client")
    monkeypatch.setitem(sys.modules, "jquantsapi", None)
    assert "[jquants]" in service.download(tmp_path, "--plan", "light").output
