"""Twenty visitors at once, each with a file of their own, on one local server (Linux only).

python -m benchmarks.classroom [--visitors 20] [--rows 4139]
"""

import argparse
import os
import time
from dataclasses import replace
from pathlib import Path
from urllib.parse import urlparse

from playwright.sync_api import Browser, FilePayload, expect

from benchmarks.targets import CASE_STUDY, met
from benchmarks.worlds import simulate
from rrpolicy.settings.hosting import KEEP_HOURS
from tests.browser.driver import App, chromium, server_process

KEEP_SECONDS = 60
# The browsers share the server's cores, so a first fit can take minutes.
PATIENCE_MS = 300_000


def resident_mb(pid: int) -> float:
    return int(Path(f"/proc/{pid}/status").read_text().split("VmRSS:")[1].split()[0]) / 1024


def own_file(visitor: int, rows: int) -> FilePayload:
    """Outcome names carry the visitor's number, so that a leak would show on the page."""
    frame = simulate(replace(CASE_STUDY, rows=rows), visitor).frame.iloc[:, :-3]
    frame = frame.rename(columns=lambda c: f"{c}_v{visitor:02}v_end" if c[0] == "y" else c)
    content = frame.to_csv(index=False, float_format="%.5f").encode()
    return {"name": f"v{visitor:02}v.csv", "mimeType": "text/csv", "buffer": content}


def lesson(browser: Browser, address: str, visitors: range, rows: int, pid: int) -> float:
    """Everyone uploads, confirms and moves a slider together. Gives the server's memory."""
    hosts: set[str] = set()
    apps = {}
    for visitor in visitors:
        context = browser.new_context(viewport={"width": 1280, "height": 720})
        context.set_default_timeout(PATIENCE_MS)
        context.on("request", lambda request: hosts.add(urlparse(request.url).netloc))
        apps[visitor] = App(context.new_page())
        apps[visitor].page.goto(f"{address}/data")
    for visitor, app in apps.items():
        app.page.locator('input[type="file"]').first.set_input_files(own_file(visitor, rows))
    for app in apps.values():
        app.page.get_by_role("textbox", name="What is each row").fill("household")
        app.click("unanswered").page.get_by_role("button", name="Confirm and analyse").click()
    for app in apps.values():
        expect(app.page.get_by_role("slider").first).to_be_attached()
        app.page.get_by_role("link", name="Compare", exact=True).locator("visible=true").click()
    for app in apps.values():
        expect(app.page.get_by_text("Compared with treating nobody")).to_be_visible()
        app.slider("y0").press("End")

    errors, leaks, answers = 0, 0, set()
    for visitor, app in apps.items():
        shown = app.settle().page.locator("body").inner_text()
        errors += len(app.errors()) + (f"v{visitor:02}v" not in shown)
        leaks += any(f"v{other:02}v" in shown for other in range(100) if other != visitor)
        answers.add(app.answer)
    others = hosts - {urlparse(address).netloc, ""}
    sound = not (errors or leaks or others)
    print(
        f"{len(apps)} visitors: {errors} errors, {leaks} saw another's data, {len(answers)} "
        f"different answers, {len(others)} other hosts asked: {met(sound)}"
    )
    busy = resident_mb(pid)
    for app in apps.values():
        app.page.context.close()
    return busy


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--visitors", type=int, default=20, choices=range(1, 100), metavar="N")
    parser.add_argument("--rows", type=int, default=CASE_STUDY.rows)
    args = parser.parse_args()
    expect.set_options(timeout=PATIENCE_MS)
    os.environ[KEEP_HOURS] = str(KEEP_SECONDS / 3600)
    with server_process() as (address, process), chromium() as browser:
        # One visitor first, so that loading the libraries does not count as the class's memory.
        before = lesson(browser, address, range(1), args.rows, process.pid)
        busy = lesson(browser, address, range(1, args.visitors + 1), args.rows, process.pid)
        time.sleep(KEEP_SECONDS + 20)
        after = resident_mb(process.pid)
    returned = (busy - after) / (busy - before)
    print(
        f"server memory: {before:.0f} MB with one visitor, {busy:.0f} MB with all, {after:.0f} MB "
        f"once their work lapsed; {returned:.0%} of the growth given back"
    )


if __name__ == "__main__":
    main()
