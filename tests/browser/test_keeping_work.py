"""A browser gets its own work back, and no other does, until it is forgotten."""

import re
import socket
import threading
import time
from contextlib import contextmanager, suppress
from pathlib import Path
from urllib.parse import urlparse

import pytest
from playwright.sync_api import expect

from rrpolicy.notes import Note
from rrpolicy.text.wording import say
from tests.browser.driver import App, free_port, server_process
from tests.browser.wire import Tab

COUNTING = Path(__file__).with_name("counting_app.py")
GRACE_SECONDS, KEEP_SECONDS = 1, 9
SAMPLE = "sample=paper_simulation_synthetic"


@pytest.fixture(scope="module")
def hosted():
    """A server under a path, with room for one study, that soon forgets."""
    options = [f"--server.disconnectedSessionTTL={2 * GRACE_SECONDS}", "--server.baseUrlPath=rr"]
    limits = {"RRPOLICY_KEEP_HOURS": str(KEEP_SECONDS / 3600), "RRPOLICY_MAX_MEMORY_MB": "35"}
    with server_process(COUNTING, options, limits, "/rr") as (address, _):
        yield address


@pytest.fixture(scope="module")
def roomy():
    """A server with the usual limits, whose libraries would take two cores each."""
    options = [f"--server.disconnectedSessionTTL={4 * GRACE_SECONDS}"]
    threads = {"OMP_NUM_THREADS": "2", "OPENBLAS_NUM_THREADS": "2"}
    with server_process(COUNTING, options, threads) as (address, _):
        yield address


def another_tab(app, url):
    tab = App(app.page.context.new_page())
    tab.page.goto(url)
    tab.page.locator("h1").wait_for()
    return tab.settle()


def held(address):
    with Tab(address) as counter:
        return int(counter.run("count").text.split()[0])


def seconds_until_nothing_is_held(address):
    began = time.monotonic()
    for _ in range(180):
        if not held(address):
            return time.monotonic() - began
        time.sleep(0.5)
    raise AssertionError("The work is never dropped")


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


def test_work_survives_a_reload_the_back_button_and_a_dropped_connection(browser, survey, roomy):
    with cable(roomy) as (address, switch):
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
        assert say("app.no_data") in another_tab(app, f"{roomy}/targeting").text
        stranger.page.context.close()

        second = another_tab(app, app.page.url)
        assert second.go("Report").answer == answer and held(roomy)
        app.click("Forget my data").page.get_by_role("button", name="Forget them").click()
        for tab in (app, second):
            expect(tab.page.get_by_text(say("app.no_data"))).to_be_visible()
        assert seconds_until_nothing_is_held(roomy) < 30
        app.page.context.close()


def test_work_is_kept_for_the_hours_set_and_then_makes_room(browser, survey, hosted):
    first = App.open(browser, f"{hosted}/data").upload(survey).confirm()
    with Tab(hosted) as newcomer:
        assert say("app.server_full") in newcomer.run(SAMPLE).text
        assert first.go("Targeting").answer

        # On a first visit, so the server has never been sent the cookie.
        first.page.goto("about:blank")
        assert seconds_until_nothing_is_held(hosted) > KEEP_SECONDS / 2
        assert not newcomer.click("The paper's simulation").errors and held(hosted)
    lapsed = say("forget.lapsed", time=Note("app.minutes", count=KEEP_SECONDS / 60))
    assert lapsed in another_tab(first, hosted).text
    first.page.context.close()


def test_work_that_no_browser_can_find_goes_with_its_tab(roomy):
    with Tab(roomy) as cookieless:
        cookieless.run(SAMPLE)
        assert held(roomy)
    # It would otherwise stay for a day.
    assert seconds_until_nothing_is_held(roomy) < 100


def test_a_fit_uses_one_core(roomy):
    with Tab(roomy) as tab:
        tab.run(SAMPLE)
        assert {*re.findall(r"'(\w+)', (\d+)", tab.run("threads").text)} == {
            ("blas", "1"),
            ("openmp", "1"),
        }


def key_of(tab):
    return re.search(r"rrpolicy_work=([\w-]+)", tab.run().text)[1]


def test_only_a_key_that_the_server_gave_is_taken(hosted):
    with Tab(hosted, f"rrpolicy_work={'a' * 43}") as tab:
        key = key_of(tab)
        assert key != "a" * 43
        # Another app's cookie, from further up the path or from another port, does not hide it.
        for cookies in ("{0}={1}; {0}={2}", "1{0}={2}; 2{0}={1}"):
            with Tab(hosted, cookies.format("rrpolicy_work", key, "b" * 43)) as same:
                assert key_of(same) == key


def test_cookies_stay_on_the_apps_path_and_two_servers_keep_their_own(browser, hosted, address):
    app = App.open(browser, f"{address}/compare?{SAMPLE}").go("Data")
    other = another_tab(app, hosted).choose(say("app.language"), "Français")
    ours = {c["name"]: c["path"] for c in other.page.context.cookies() if "rrpolicy" in c["name"]}
    first, second = (f"{urlparse(each).port}rrpolicy_work" for each in (address, hosted))
    assert ours == {first: "/", second: "/rr", "rrpolicy_language": "/rr"}
    assert say("app.no_data") not in another_tab(app, f"{address}/compare").text
    app.page.context.close()


def test_a_tab_that_outlasts_the_server_does_not_take_the_new_key_away(browser, survey):
    port = free_port()
    with server_process(port=port) as (address, _):
        old = App.open(browser, f"{address}/data").upload(survey)
    with server_process(port=port):
        new = another_tab(old, f"{address}/data").upload(survey)
        old.settle().go("Rank")
        assert survey.name in new.reload().text
    old.page.context.close()


@contextmanager
def line_held(browser, address):
    with browser.new_page() as busy:
        busy.goto(f"{address}/?busy")
        busy.get_by_text("Busy").wait_for()
        yield


def test_a_visitor_sees_their_place_in_line_while_sliders_go_on(browser, survey, roomy):
    with Tab(roomy) as teacher:
        before, pupil = teacher.go("compare", SAMPLE).text, App.open(browser, f"{roomy}/data")
        waiting = pupil.page.get_by_text(say("app.in_line", place=1))
        with line_held(browser, roomy):
            pupil.page.locator('input[type="file"]').first.set_input_files(survey)
            waiting.wait_for()
            assert teacher.slide("Outcome 1", 100).text != before
        expect(waiting).to_have_count(0)
        pupil.settle().fill("What is each row", "pupil").click("unanswered")
        with line_held(browser, roomy):
            pupil.page.get_by_role("button", name=say("data.confirm")).click()
            expect(waiting).to_be_in_viewport()
            # Impatient clicks and keys must not cut the waiting run short.
            pupil.page.get_by_text(say("data.more")).first.click()
            pupil.page.get_by_role("textbox", name="What is each row").press("Enter")
            pupil.page.get_by_role("button", name="Undo").press("Enter")
            pupil.page.wait_for_timeout(1_000)
        expect(pupil.page.locator(".st-key-answer")).to_be_visible()
        pupil.settle().click("Forget my data")
        # Chromium can hang if it is closed while the page reloads.
        with pupil.page.expect_event("load"):
            pupil.page.get_by_role("button", name="Forget them").click()
        pupil.page.locator("h1").wait_for()
        assert not pupil.settle().page.locator(".st-key-answer").count()
        pupil.page.context.close()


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


@pytest.mark.slow
def test_a_pinned_answer_is_a_before_to_go_back_to(visit):
    app = visit("targeting?sample=anti_poverty_synthetic&budget=0.3")
    before, box = app.click("Pin this answer").answer, app.page.locator(".st-key-pinned")
    assert app.press("Wages", "End").reload().answer != before
    since = say("what_if.since", changes=[Note("what_if.priorities")])
    # The shares that gain a place and lose one follow.
    assert re.search(rf"{re.escape(since)} \D+(\d+%)\D+\1", box.inner_text())
    assert app.click("Go back to it").answer == before
    assert not app.click("Unpin").page.locator(".st-key-pinned").count()
