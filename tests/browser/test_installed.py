"""The wheel, unpacked elsewhere and started in another folder, is the whole app."""

import os
import socket
import subprocess
import sys
import zipfile

from hatchling.builders.wheel import WheelBuilder

from tests.browser.driver import ROOT, App, free_port, running


def test_the_wheel_has_its_pages_theme_and_samples(browser, tmp_path):
    (wheel,) = WheelBuilder(str(ROOT)).build(directory=str(tmp_path), versions=["standard"])
    with zipfile.ZipFile(wheel) as archive:
        archive.extractall(tmp_path / "site")
    (folder := tmp_path / "elsewhere").mkdir()
    elsewhere = {"cwd": folder, "env": os.environ | {"PYTHONPATH": str(tmp_path / "site")}}
    where = [
        sys.executable,
        "-c",
        "from rrpolicy.settings.study_file import APP_FOLDER as f; print(f)",
    ]
    assert str(tmp_path) in subprocess.check_output(where, text=True, **elsewhere)

    analyze = [sys.executable, "-m", "rrpolicy", "analyze", "rand_hie"]
    assert "Visits to a doctor" in subprocess.check_output(analyze, text=True, **elsewhere)

    port = free_port()
    command = [sys.executable, "-m", "rrpolicy", "app", f"--port={port}", "--no-browser"]
    with running(command, port, **elsewhere) as (address, _):
        app = App.open(browser, f"{address}/compare", color_scheme="light")
        button = app.page.get_by_role("button", name="Anti-poverty").first
        assert button.evaluate("e => getComputedStyle(e).backgroundColor") == "rgb(11, 102, 163)"
        assert "the learned rule" in app.click("Health insurance").answer
        app.page.context.close()
        # Another loopback address reaches a server that listens on every interface.
        with socket.socket() as other:
            other.settimeout(2)
            assert other.connect_ex(("127.0.0.2", port)) != 0
    assert not list(folder.iterdir())
