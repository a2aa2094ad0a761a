"""Start the app, and work it in Chromium as a visitor would."""

import os
import re
import shutil
import socket
import subprocess
import sys
import time
import urllib.request
from contextlib import contextmanager, suppress
from dataclasses import dataclass
from pathlib import Path

from playwright.sync_api import Page, expect, sync_playwright
from playwright.sync_api import TimeoutError as PlaywrightTimeout

from rrpolicy.text.wording import say

ROOT = Path(__file__).resolve().parents[2]
TIMEOUT_MS = 90_000
IDLE = '[data-testid="stApp"][data-test-script-state="notRunning"]'
# A click misses while a panel is still unfolding. Spinners, which never end, do not count.
# A skeleton stands for a widget whose code is still loading, and which will at first look empty.
STILL = """() => !document.getAnimations().some(
    a => a.playState === "running" && a.effect.getComputedTiming().endTime < Infinity)
    && ![...document.querySelectorAll('[data-testid="stSkeleton"]')].some(e => e.offsetWidth)"""
TABS = {
    "targeting": [
        "Each outcome",
        "The rule",
        "Who gets it",
        "Who gains",
        "Value for money",
        "By estimator",
    ],
    "priorities": ["Presets", "Money values", "Groups", "Factors"],
    "tradeoffs": ["Frontier", "Who is chosen", "Tipping points", "Scenarios", "Safeguards"],
}
DIRECT = urllib.request.build_opener(urllib.request.ProxyHandler({}))

expect.set_options(timeout=TIMEOUT_MS)


def chromium_path():
    names = ("chromium", "chromium-browser", "google-chrome")
    return os.environ.get("CHROMIUM") or next(filter(None, map(shutil.which, names)), None)


@contextmanager
def chromium():
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(
            executable_path=chromium_path(), args=["--disable-gpu"]
        )
        yield browser
        browser.close()


def free_port():
    with socket.socket() as probe:
        probe.bind(("127.0.0.1", 0))
        return probe.getsockname()[1]


@contextmanager
def running(command, port, path="", **options):
    """The address and process of a server, once it answers."""
    process = subprocess.Popen(command, stdout=subprocess.DEVNULL, **options)
    address = f"http://127.0.0.1:{port}{path}"
    try:
        wait_until_up(address, process)
        yield address, process
    finally:
        process.terminate()
        process.wait()


def server_process(script=ROOT / "app.py", options=(), environment=(), path="", port=None):
    """`streamlit run` in the checkout, on a free loopback port."""
    port = port or free_port()
    command = [sys.executable, "-m", "streamlit", "run", str(script), f"--server.port={port}"]
    command += ["--server.headless=true", "--server.fileWatcherType=none", *options]
    return running(command, port, path, cwd=ROOT, env=os.environ | dict(environment))


@contextmanager
def server():
    with server_process() as (address, _):
        yield address


def wait_until_up(address, process):
    for _ in range(600):
        try:
            DIRECT.open(f"{address}/_stcore/health", timeout=5).close()
            return
        except OSError:
            if process.poll() is not None:
                break
            time.sleep(0.1)
    raise RuntimeError("The app did not start")


@dataclass
class App:
    page: Page

    @classmethod
    def open(cls, browser, url, width=1280, height=720, **options):
        context = browser.new_context(viewport={"width": width, "height": height}, **options)
        context.set_default_timeout(TIMEOUT_MS)
        app = cls(context.new_page())
        app.page.goto(url)
        app.page.locator("h1").wait_for()
        return app.settle()

    def settle(self):
        """Wait until the script has stayed finished, and the page still, for a moment."""
        calm = 0
        while calm < 4:
            self.page.wait_for_timeout(100)
            calm = calm + 1 if self.page.locator(IDLE).count() and self.page.evaluate(STILL) else 0
            self.page.locator(IDLE).wait_for(state="attached")
        return self

    def reload(self):
        self.page.reload()
        self.page.locator("h1").wait_for()
        return self.settle()

    def go(self, name):
        link = self.page.get_by_role("link", name=name, exact=True).locator("visible=true")
        if not link.count():
            self.page.get_by_text(re.compile(r"^\d+ more$")).locator("visible=true").first.click()
        before = self.page.locator("h1").inner_text()
        link.first.click()
        expect(self.page.locator("h1")).not_to_have_text(before)
        return self.settle()

    def click(self, name):
        self.page.get_by_role("button", name=name).locator("visible=true").first.click()
        return self.settle()

    def choose(self, label, option):
        box = self.page.get_by_role("combobox", name=label).first
        wanted = self.page.get_by_role("option", name=option, exact=True)
        for _ in range(10):
            # An open menu closes when the page scrolls, as it may while the box comes into view.
            if not wanted.count():
                box.click()
            with suppress(PlaywrightTimeout):
                wanted.click(timeout=4_000)
                return self.settle()
            self.page.keyboard.press("Escape")
        raise AssertionError(f"{label} does not offer {option}")

    def fill(self, label, text):
        box = self.page.get_by_role("textbox", name=label)
        box.fill(text)
        box.press("Enter")
        return self.settle()

    def undo(self):
        return self.click(say("app.undo"))

    def find_variables(self, search):
        return self.fill("Find variables", search)

    def give_role_in_table(self, row, role):
        """The table is drawn on a canvas, so its Role cell is found by position."""
        table = self.page.locator('[data-testid="stDataFrame"]').first
        summary = self.page.locator("p", has_text="Survey weight:")
        before = summary.text_content()
        cell = table.locator(f'td[aria-selected="true"][data-testid$="-{row}"]')
        options = self.page.get_by_role("option")
        # A busy machine drops clicks on the canvas, and takes a double click for two single ones.
        for _ in range(30):
            if options.count():
                break
            if cell.count():
                self.page.keyboard.press("Enter")
            else:
                table.click(position={"x": 230, "y": 35 * row + 52}, delay=100)
            self.page.wait_for_timeout(1_000)
        self.page.get_by_role("option", name=role, exact=True).click()
        # The table waits a moment before it sends an edit.
        expect(summary).not_to_have_text(before)
        return self.settle()

    def upload(self, path, nth=0):
        self.page.locator('input[type="file"]').nth(nth).set_input_files(path)
        self.page.wait_for_timeout(500)
        return self.settle()

    def confirm(self, unit="household"):
        """Takes every guess, and "higher is better" and `unit` where there is none."""
        if not self.page.get_by_role("textbox", name="What is each row").input_value():
            self.fill("What is each row", unit)
        if self.page.get_by_role("button", name="unanswered").count():
            self.click("unanswered")
        return self.click("Confirm and analyse")

    def tabs(self, name=None):
        tabs = self.page.locator('[data-variant="segmented_control"]')
        return tabs.and_(self.page.get_by_role("radio", name=name))

    def open_tab(self, name):
        self.tabs(name).click()
        return self.settle()

    def download(self, label, path):
        # A table that loads late can move the button from under the pointer.
        for wait in (15_000, 30_000, TIMEOUT_MS):
            with suppress(PlaywrightTimeout):
                with self.settle().page.expect_download(timeout=wait) as started:
                    self.page.get_by_role("button", name=label).click()
                started.value.save_as(path)
                return path
        raise AssertionError(f"{label} downloads nothing")

    def slider(self, label):
        return self.page.get_by_role("slider", name=label).first

    def press(self, label, key):
        """Move a slider by keyboard: "End", "Home", "PageUp" or an arrow."""
        self.slider(label).press(key)
        self.page.wait_for_timeout(300)
        return self.settle()

    @property
    def answer(self):
        """With the reasons, which on Targeting follow the options and the settings."""
        reasons = self.page.locator(".st-key-reasons").all_inner_texts()
        return "\n\n".join([self.page.locator(".st-key-answer").first.inner_text(), *reasons])

    @property
    def text(self):
        return self.page.locator('[data-testid="stMain"]').inner_text()

    def errors(self):
        shown = '[data-testid="stException"], [data-testid="stAlertContentError"]'
        return self.page.locator(shown).all_inner_texts()

    def screenshot(self, path, whole=True):
        """The main area scrolls by itself, so the window grows to show the whole of it."""
        size = self.page.viewport_size
        if whole:
            height = self.page.locator('[data-testid="stMain"]').evaluate("e => e.scrollHeight")
            self.page.set_viewport_size({**size, "height": max(height, size["height"])})
        self.page.wait_for_timeout(700)
        self.page.screenshot(path=path)
        self.page.set_viewport_size(size)
