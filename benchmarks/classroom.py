"""A class against one visitor, each with a file of their own, on one local server (Linux only).

python -m benchmarks.classroom [--visitors 20] [--rows 4139]

Pupils have computers of their own, so here they are played without browsers, which would take the
server's cores. All start at the same moment. Meanwhile a teacher keeps moving a slider.
"""

import argparse
import re
import time
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from contextlib import ExitStack
from dataclasses import replace
from itertools import cycle
from pathlib import Path

import numpy as np

from benchmarks.targets import CASE_STUDY, met
from benchmarks.worlds import simulate
from rrpolicy.settings.hosting import KEEP_HOURS
from rrpolicy.text.wording import say
from tests.browser.driver import server_process
from tests.browser.wire import Tab

KEEP_SECONDS, REST_SECONDS, IDLE_MOVES = 5, 0.25, 20


def resident_mb(pid: int) -> float:
    return int(Path(f"/proc/{pid}/status").read_text().split("VmRSS:")[1].split()[0]) / 1024


def own_file(visitor: int, rows: int) -> bytes:
    """Outcome names carry the visitor's number, so that a leak would show on the page."""
    frame = simulate(replace(CASE_STUDY, rows=rows), visitor).frame.iloc[:, :-3]
    frame = frame.rename(columns=lambda c: f"{c}_v{visitor:02}v_end" if c[0] == "y" else c)
    return frame.to_csv(index=False, float_format="%.5f").encode()


def lesson(tab: Tab, file: bytes) -> float:
    """The seconds from an upload to the answer on Compare."""
    began = time.perf_counter()
    tab.go("data").upload(say("data.survey_file"), "survey.csv", file)
    tab.fill("What is each row", "household").click("unanswered").click(say("data.confirm"))
    tab.go("compare")
    return time.perf_counter() - began


def slider_moves(teacher: Tab, go_on: Callable[[int], bool]) -> list[float]:
    """The seconds until the server has sent the whole page, for each move."""
    seconds: list[float] = []
    positions = cycle(range(20, 100))
    while go_on(len(seconds)):
        began = time.perf_counter()
        teacher.slide("y0", next(positions))
        seconds.append(time.perf_counter() - began)
        time.sleep(REST_SECONDS)
    return seconds


def report_soundness(pupils: list[Tab]) -> None:
    errors = sum(len(tab.errors) + ("treating nobody" not in tab.text) for tab in pupils)
    seen = [{*re.findall(r"v(\d\d)v", tab.text)} for tab in pupils]
    leaks = sum(numbers != {f"{own:02}"} for own, numbers in enumerate(seen, 1))
    places = [place for tab in pupils for place in tab.places]
    print(f"{errors} errors, {leaks} saw another's data: {met(not errors and not leaks)}")
    print(f"the furthest place in line that was shown: {max(places, default=0)}")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--visitors", type=int, default=20, choices=range(1, 100), metavar="N")
    parser.add_argument("--rows", type=int, default=CASE_STUDY.rows)
    args = parser.parse_args()
    first, *files = (own_file(visitor, args.rows) for visitor in range(args.visitors + 1))
    keeping = {KEEP_HOURS: str(KEEP_SECONDS / 3600)}
    with server_process(environment=keeping) as (address, process), Tab(address) as teacher:
        # First, so that loading the libraries counts for nobody.
        lesson(teacher, first)
        idle = slider_moves(teacher, lambda moves: moves < IDLE_MOVES)
        before, alone = resident_mb(process.pid), []
        for file in files:
            with Tab(address) as tab:
                alone.append(lesson(tab, file))
        time.sleep(KEEP_SECONDS + 5)
        with ExitStack() as stack, ThreadPoolExecutor(len(files)) as threads:
            pupils = [stack.enter_context(Tab(address)) for _ in files]
            lessons = [threads.submit(lesson, *each) for each in zip(pupils, files, strict=True)]
            busy = slider_moves(teacher, lambda _: not all(each.done() for each in lessons))
            together, full = [each.result() for each in lessons], resident_mb(process.pid)
        time.sleep(KEEP_SECONDS + 5)
        after = resident_mb(process.pid)

    one, last, slower = np.mean(alone), max(together), np.median(busy) / np.median(idle)
    print(
        f"1 visitor: {one:.1f} s. {len(files)} at once: the first has an answer in "
        f"{min(together):.0f} s, half in {np.median(together):.0f} s, and all in {last:.0f} s, "
        f"{last / one:.1f} times as long"
    )
    print(
        f"a slider: {1000 * np.median(idle):.0f} ms alone, and meanwhile "
        f"{1000 * np.median(busy):.0f} ms, {slower:.1f} times as long; "
        f"nine in ten of {len(busy)} moves within "
        f"{1000 * np.quantile(busy, 0.9):.0f} ms, and the slowest {1000 * max(busy):.0f} ms"
    )
    report_soundness(pupils)
    print(
        f"server memory: {before:.0f} MB with one visitor, {full:.0f} MB with all, {after:.0f} MB "
        "once their work lapsed"
    )


if __name__ == "__main__":
    main()
