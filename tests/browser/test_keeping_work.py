"""A browser gets its own work back, and no other does, until it is forgotten."""

import re
import socket
import threading
from contextlib import contextmanager, suppress
from pathlib import Path
from urllib.parse import urlparse

from playwright.sync_api import expect

from rrpolicy.notes import Note
from rrpolicy.text.wording import say
from tests.browser.driver import App, server_process

COUNTING = Path(__file__).with_name("counting_app.py")


def another_tab(app, url):
    tab = App(app.page.context.new_page())
    tab.page.goto(url)
    tab.page.locator("h1").wait_for()
    return tab.settle()


def holds_nothing(counter):
    return any(counter.click("Count again").text.startswith("0 held") for _ in range(20))


@contextmanager
def cable(address):
    """A relay to the server, and a switch that breaks every connection while it is off."""
    listener, up, ends = socket.create_server(("127.0.0.1", 0)), threading.Event(), []

    def copy(source, target):
        with suppress(OSError):
            while data := source.recv(65536):
                target.sendall(data)
            target.shutdown(socket.SHUT_WR)

    def accept():
        with suppress(OSError):
            while near := listener.accept()[0]:
                if not up.is_set():
                    near.close()
                    continue
                far = socket.create_connection(("127.0.0.1", urlparse(address).port))
                ends.extend([near, far])
                for pair in ((near, far), (far, near)):
                    threading.Thread(target=copy, args=pair, daemon=True).start()

    def switch(on):
        up.set() if on else up.clear()
        while ends and not on:
            with ends.pop() as end, suppress(OSError):
                end.shutdown(socket.SHUT_RDWR)

    up.set()
    threading.Thread(target=accept, daemon=True).start()
    with listener:
        yield f"http://127.0.0.1:{listener.getsockname()[1]}", switch
        switch(False)
        listener.shutdown(socket.SHUT_RDWR)


def test_work_survives_a_reload_the_back_button_and_a_dropped_connection(browser, survey):
    with (
        server_process(COUNTING, ["--server.disconnectedSessionTTL=4"]) as (direct, _),
        cable(direct) as (address, switch),
    ):
        app = App.open(browser, f"{address}/data").upload(survey)
        app.page.get_by_role("textbox", name="What is each row?").fill("pupil")
        app.page.keyboard.press("Enter")
        app.settle().reload().confirm().go("Priorities").go("Targeting")
        answer = app.press("y0", "End").answer
        assert "pupils" in answer and app.reload().answer == answer

        app.page.go_back()
        expect(app.page.locator("h1")).to_have_text(say("page.priorities_question"))
        assert say("success.part", share=0.5, label="y0_end") in app.settle().answer

        # For longer than Streamlit keeps a session.
        switch(False)
        app.page.wait_for_timeout(6_000)
        switch(True)
        expect(app.slider("y0")).to_be_enabled()
        assert app.settle().go("Targeting").answer == answer

        assert not urlparse(app.page.url).query
        stranger = App.open(browser, app.page.url)
        assert say("app.no_data") in stranger.text
        # A page on another port is sent the cookie too.
        assert say("app.no_data") in another_tab(app, f"{direct}/targeting").text
        stranger.page.context.close()

        counter, second = App.open(browser, f"{direct}/?count"), another_tab(app, app.page.url)
        assert second.go("Report").answer == answer and "0 held" not in counter.text
        app.click("Forget my data").page.get_by_role("button", name="Forget them").click()
        for tab in (app, second):
            expect(tab.page.get_by_text(say("app.no_data"))).to_be_visible()
        assert holds_nothing(counter)
        for each in (app, counter):
            each.page.context.close()


def test_a_hosts_limits_are_kept_and_told(browser, survey, monkeypatch):
    monkeypatch.setenv("RRPOLICY_KEEP_HOURS", "0.0005")
    monkeypatch.setenv("RRPOLICY_MAX_MEMORY_MB", "30")
    with server_process(COUNTING) as (address, _):
        first = App.open(browser, f"{address}/data").upload(survey).confirm()
        newcomer = App.open(browser, address).click("The paper's simulation")
        assert say("app.server_full") in newcomer.errors()[0]
        assert first.go("Targeting").answer

        first.page.goto("about:blank")
        counter = App.open(browser, f"{address}/?count")
        assert holds_nothing(counter)
        assert newcomer.click("The paper's simulation").answer
        assert (
            say("forget.lapsed", time=Note("app.minutes", count=0.03))
            in another_tab(first, address).text
        )
        for each in (first, newcomer, counter):
            each.page.context.close()


def test_a_samples_address_is_a_link_that_replaces_nothing_unasked(visit, survey):
    teacher = visit().click("Health insurance").go("Targeting")
    steps = teacher.page.evaluate("history.length")
    teacher.press("Access", "End").choose("Budget", "A share of people")
    link = teacher.choose("Rank", "2").page.url
    assert all(part in link for part in ("sample=rand_hie", "Access:100", "rank=2", "budget=0.3"))
    assert teacher.page.evaluate("history.length") == steps
    assert visit(link.split("/", 3)[3]).answer == teacher.answer

    pupil = another_tab(visit("data").upload(survey).confirm(), link)
    assert "y0_end" in pupil.answer
    assert pupil.click("Open the link in its place").answer == teacher.answer
    assert say("address.refused") in visit("?sample=rand_hie&rank=99").errors()[0]


def test_a_pinned_answer_is_a_before_to_go_back_to(visit):
    app = visit("targeting?sample=anti_poverty_synthetic&budget=0.3")
    before, box = app.click("Pin this answer").answer, app.page.locator(".st-key-pinned")
    assert app.press("Wages", "End").reload().answer != before
    since = say("what_if.since", changes=[Note("what_if.priorities")])
    # The shares that gain a place and lose one follow.
    assert re.search(rf"{re.escape(since)} \D+(\d+%)\D+\1", box.inner_text())
    assert app.click("Go back to it").answer == before
    assert not app.click("Unpin").page.locator(".st-key-pinned").count()
