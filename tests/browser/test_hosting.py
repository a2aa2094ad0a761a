"""A host's settings hold, and the server asks nothing of any other machine."""

import os
import socket
import sys

import pytest

from rrpolicy.cli import main
from rrpolicy.settings.hosting import Hosting
from rrpolicy.text.wording import say
from rrpolicy.ui import server
from rrpolicy.ui.store import Store, Work, collection_is_due
from tests.browser.driver import App, free_port, running
from tests.browser.wire import Tab
from tests.said import refused

# Stubs stand in for both look-ups, so that nothing leaves this machine even if the guard fails.
# The server is bound to loopback, and only told that it listens everywhere.
STUBBED = """
import pathlib, sys, tempfile
from streamlit import net_util
from streamlit.web.server.starlette import starlette_server
tempfile.SpooledTemporaryFile.rollover = lambda file: pathlib.Path("written").touch()
net_util.get_external_ip = net_util.get_internal_ip = lambda: pathlib.Path("asked").touch()
starlette_server._get_bind_address = lambda address: "127.0.0.1"
from rrpolicy.cli import main
main(sys.argv[1:])
"""


def handshake(port, origin):
    lines = ["GET /_stcore/stream HTTP/1.1", f"Host: 127.0.0.1:{port}", f"Origin: {origin}"]
    lines += ["Upgrade: websocket", "Connection: Upgrade", "Sec-WebSocket-Version: 13"]
    lines += ["Sec-WebSocket-Key: AAAAAAAAAAAAAAAAAAAAAA==", "", ""]
    with socket.create_connection(("127.0.0.1", port), timeout=30) as connection:
        connection.sendall("\r\n".join(lines).encode())
        return int(connection.recv(100).split()[1])


def test_nothing_is_looked_up_or_written_and_the_hosts_upload_limit_stands(browser, tmp_path):
    (tmp_path / ".streamlit").mkdir()
    (tmp_path / ".streamlit" / "config.toml").write_text("[server]\nmaxUploadSize = 2")
    (tmp_path / "large.csv").write_text("arm,y\n" + "0,1\n" * 800_000)
    port = free_port()
    flags = ["app", "--address=0.0.0.0", f"--port={port}", "--no-browser"]
    with running([sys.executable, "-c", STUBBED, *flags], port, cwd=tmp_path) as (address, _):
        assert handshake(port, "http://elsewhere.invalid") == 403
        app = App.open(browser, f"{address}/data")
        assert "Up to 2 MB" in app.text and "10MB" not in app.text
        assert "AxiosError" not in app.upload(tmp_path / "large.csv").text
        assert app.page.get_by_text("2.0MB or smaller").count()
        app.page.context.close()
        with Tab(address) as tab:
            tab.go("data").upload(say("data.survey_file"), "a.pdf", b"%PDF-" + bytes(1_500_000))
            assert say("app.not_read", name="a.pdf") in tab.text
    assert not (tmp_path / "asked").exists() and not (tmp_path / "written").exists()


def test_the_usual_upload_limit_is_the_readers(visit):
    assert "Up to 1,024 MB" in visit("data").text


@pytest.mark.parametrize("flag", ["--keep-hours=0", "--max-memory-mb=lots", "--keep-hours=nan"])
def test_a_bad_limit_stops_the_server_from_starting(flag, monkeypatch, capsys):
    monkeypatch.setattr(os, "environ", dict(os.environ))
    assert main(["app", flag]) == 2
    assert flag.split("=")[0] in capsys.readouterr().err


def test_a_streamlit_that_has_moved_its_parts_is_refused(monkeypatch):
    monkeypatch.delattr("streamlit.runtime.Runtime.close_session")
    with refused("app.streamlit_lacks", name="streamlit.runtime:Runtime.close_session"):
        server.prepare.__wrapped__()


def test_work_lasts_while_a_tab_is_open_and_then_for_the_hours_set():
    class Table: ...

    store, night = Store(Hosting(keep_hours=10, max_memory_mb=1)), 9 * 3600
    work = store.visit("browser", "tab", 0, Work({"table": Table()}, findable=True))
    store.hold(work, work.kept["table"], 2**20)
    with refused("app.server_full"):
        store.hold(store.visit("other", "its tab", 0, Work()), Table(), 1)
    assert store.sweep(5 * night, lambda tab: tab == "tab", 60) == ["its tab"]
    assert store.sweep(6 * night, lambda tab: False, 60) == ["tab"] and work.kept
    store.sweep(7 * night, lambda tab: False, 60)
    assert store.visit("browser", "new tab", 7 * night, Work()).lapsed
    assert not work.kept and store.held() == 0


def test_garbage_is_collected_when_sliders_rest_or_after_a_minute():
    assert collection_is_due(11, quiet_seconds=5) and collection_is_due(61, quiet_seconds=0)
    assert not collection_is_due(59, quiet_seconds=1) and not collection_is_due(5, quiet_seconds=5)
