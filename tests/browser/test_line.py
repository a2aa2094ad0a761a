"""Heavy work takes turns, and light work does not wait."""

import threading
import time
from concurrent.futures import ThreadPoolExecutor

import pytest
from streamlit.testing.v1 import AppTest

from rrpolicy.cache import cached_property
from rrpolicy.ui.line import Line


class WaitedError(Exception):
    pass


def place_of(line, tab):
    """As it is told. The tab gives up waiting at once, as a run does when it is cut short."""

    def tell(place):
        raise WaitedError(place)

    try:
        line.wait(tab, tell)
    except WaitedError as waited:
        return waited.args[0]
    return 0


def test_tabs_are_served_in_order_and_a_download_goes_next():
    line = Line()
    with line.joined("a"), line.joined("b"), line.joined("c"):
        assert [place_of(line, tab) for tab in "abc"] == [0, 1, 2]
        with line.joined("d", as_next=True):
            assert [place_of(line, tab) for tab in "adbc"] == [0, 1, 2, 3]
        assert place_of(line, "c") == 2


def test_a_tabs_new_run_has_the_place_of_the_one_that_it_replaces():
    line = Line()
    (old := line.joined("a")).__enter__()
    with line.joined("b"), line.joined("a"):
        assert place_of(line, "a") == 0
        old.__exit__(None, None, None)
        assert [place_of(line, tab) for tab in "ab"] == [0, 1]


def test_work_that_fails_gives_up_its_turn():
    line = Line()
    with pytest.raises(MemoryError), line.joined("a"):
        raise MemoryError
    with line.joined("b"):
        assert place_of(line, "b") == 0


def test_long_work_makes_way_even_if_it_never_reports():
    line = Line(turn_seconds=0.05)
    with line.joined("long"):
        with line.joined("short"):
            line.wait("short")
            line._turn_seconds = 60
            assert place_of(line, "long") == 1
        assert place_of(line, "long") == 0


def test_no_two_work_at_once():
    line, working, seen = Line(), [], []

    def work(tab):
        with line.joined(tab):
            line.wait(tab)
            working.append(tab)
            time.sleep(0.01)
            seen.append(len(working))
            working.remove(tab)

    with ThreadPoolExecutor(8) as threads:
        [*threads.map(work, range(8))]
    assert seen == [1] * 8


def test_one_visitors_slow_property_does_not_hold_up_anothers():
    both = threading.Barrier(2, timeout=30)

    class Result:
        @cached_property
        def slow(self):
            return both.wait()

    with ThreadPoolExecutor(2) as threads:
        assert {*threads.map(lambda result: result.slow, [Result(), Result()])} == {0, 1}


def test_a_bar_that_has_gone_takes_no_more_turns():
    def page():
        import streamlit as st

        from rrpolicy.ui.line import LINE
        from rrpolicy.ui.waiting import progress_bar

        with progress_bar(heavy=True) as used, progress_bar(heavy=True) as unused:
            used(0.5, "Working")
            st.text(len(LINE._tabs))
        used(0.9, "Late")
        unused(0.9, "Late")
        st.text(len(LINE._tabs))

    ran = AppTest.from_function(page, default_timeout=90).run()
    assert not ran.exception and [each.value for each in ran.text] == ["1", "0"]
